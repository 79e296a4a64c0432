// JSON with typed arrays and non-finite numbers. V8's own format would be simpler, but Node cannot read
// what the newer V8 in Electron writes, and a project must open in both.

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array, Uint8Array };
const TAG = '$seatwise';

export function encode(value: unknown): string {
  return JSON.stringify(value ?? null, (_, item: unknown) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return { [TAG]: 'number', data: String(item) };
    if (!ArrayBuffer.isView(item)) return item;
    const data = Buffer.from(item.buffer, item.byteOffset, item.byteLength).toString('base64');
    return { [TAG]: item.constructor.name, data };
  });
}

export function decode<T>(text: string): T {
  return JSON.parse(text, (_, item) => {
    const type = item?.[TAG];
    if (typeof type !== 'string' || typeof item.data !== 'string') return item;
    if (type === 'number') return Number(item.data);
    if (!Object.hasOwn(ARRAYS, type)) return item;
    return new ARRAYS[type as keyof typeof ARRAYS](new Uint8Array(Buffer.from(item.data, 'base64')).buffer);
  });
}
