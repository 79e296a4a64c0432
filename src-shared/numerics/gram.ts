import binary from './gram.as.ts?wasm';
import { instantiate, PAGE } from './wasm';

const { exports: kernel, memory } = instantiate<{ gram(...args: number[]): void }>(binary);
let heap = new Float64Array(memory.buffer);

/**
 * Multiplies rows, each `width` long (an even number), with each other, by SIMD. The product of rows i and j,
 * for j up to i, is at `products[start + i * stride + j]` until the next call.
 */
export function gram(
  rows: Float64Array,
  count: number,
  width: number,
): { products: Float64Array; start: number; stride: number } {
  const stride = 4 * Math.ceil(count / 4);
  const start = stride * width;
  const lacking = Math.ceil((8 * (start + stride * stride - heap.length)) / PAGE);
  if (lacking > 0) {
    memory.grow(lacking);
    heap = new Float64Array(memory.buffer);
  }
  heap.set(rows.subarray(0, count * width));
  heap.fill(0, count * width, start);
  kernel.gram(0, 8 * start, stride, width);
  return { products: heap, start, stride };
}
