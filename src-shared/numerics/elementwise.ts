import binary from './elementwise.as.ts?wasm';
import { instantiate, PAGE } from './wasm';

type Exports = Record<'exp' | 'log', (start: number, count: number) => void>;

/** Exponentials and logarithms of many values at once, to full precision. JavaScript's own cost a call out of it each. */
export class Elementwise {
  readonly values: Float64Array;
  private readonly wasm: Exports;

  constructor(size: number) {
    const { exports, memory } = instantiate<Exports>(binary);
    // The first page holds the kernel's tables.
    memory.grow(Math.ceil((8 * size) / PAGE));
    [this.wasm, this.values] = [exports, new Float64Array(memory.buffer, PAGE, size)];
  }

  /** Replaces the first `count` values. */
  exp(count: number): void {
    this.wasm.exp(PAGE, count);
  }

  log(count: number): void {
    this.wasm.log(PAGE, count);
  }
}

let scratch: Elementwise | undefined;

/** One kept for brief work, with room for at least `size` values. */
export function scratchFor(size: number): Elementwise {
  if (!scratch || scratch.values.length < size) scratch = new Elementwise(2 * size);
  return scratch;
}
