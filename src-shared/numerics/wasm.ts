// Every host has WebAssembly, but its types come only with the DOM's.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => WasmMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

export const PAGE = 65_536;

export interface WasmMemory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

const compiled = new WeakMap<Uint8Array, object>();

/** A kernel's exports, with one page of memory of its own. */
export function instantiate<Exports>(binary: Uint8Array): { exports: Exports; memory: WasmMemory } {
  if (!compiled.has(binary)) compiled.set(binary, new WebAssembly.Module(binary));
  const memory = new WebAssembly.Memory({ initial: 1 });
  return { exports: new WebAssembly.Instance(compiled.get(binary)!, { env: { memory } }).exports as Exports, memory };
}
