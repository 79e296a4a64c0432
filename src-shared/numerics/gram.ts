import binary from './gram.as.ts?wasm';
import { instantiate, PAGE, type WasmMemory } from './wasm';

/** Made on first use, since the window loads this file and may not compile WebAssembly. */
let loaded: { exports: { gram(...args: number[]): void }; memory: WasmMemory } | undefined;
let heap = new Float64Array();

/**
 * Multiplies rows, each `width` long (an even number), with each other, by SIMD. The product of rows i and j,
 * for j up to i, is at `products[start + i * stride + j]` until the next call.
 */
export function gram(
  rows: Float64Array,
  count: number,
  width: number,
): { products: Float64Array; start: number; stride: number } {
  const { exports: kernel, memory } = (loaded ??= instantiate(binary));
  const stride = 4 * Math.ceil(count / 4);
  const start = stride * width;
  if (start + stride * stride > heap.length) {
    memory.grow(Math.max(0, Math.ceil((8 * (start + stride * stride) - memory.buffer.byteLength) / PAGE)));
    heap = new Float64Array(memory.buffer);
  }
  heap.set(rows.subarray(0, count * width));
  heap.fill(0, count * width, start);
  kernel.gram(0, 8 * start, stride, width);
  return { products: heap, start, stride };
}
