import binary from './gram.as.ts?wasm';

// Every host has WebAssembly, but its types come only with the DOM's.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { gram(...args: number[]): void } };
};

const PAGE = 65_536;
const memory = new WebAssembly.Memory({ initial: 1 });
const kernel = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } }).exports;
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
