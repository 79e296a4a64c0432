// JSON with typed arrays and non-finite numbers. V8's own format would be simpler, but Node cannot read
// what the newer V8 in Electron writes, and a project must open in both.

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array, Uint8Array };
const TAG = '$seatwise';

/** With `parts`, the bytes of each array go there, once, instead of into the text. That is far quicker for large ones. */
export function encode(value: unknown, parts?: Buffer[]): string {
  const places = new Map<object, string>();
  return JSON.stringify(value ?? null, (_, item: unknown) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return { [TAG]: 'number', data: String(item) };
    if (!ArrayBuffer.isView(item)) return item;
    const bytes = Buffer.from(item.buffer, item.byteOffset, item.byteLength);
    if (parts && !places.has(item)) places.set(item, String(parts.push(bytes) - 1));
    return { [TAG]: item.constructor.name, data: places.get(item) ?? bytes.toString('base64') };
  });
}

export function decode<T>(text: string, parts?: Buffer[]): T {
  const made = new Map<string, unknown>();
  return JSON.parse(text, (_, item) => {
    const type = item?.[TAG];
    if (typeof type !== 'string' || typeof item.data !== 'string') return item;
    if (type === 'number') return Number(item.data);
    if (!Object.hasOwn(ARRAYS, type)) return item;
    const array = (bytes: Buffer): unknown => new ARRAYS[type as keyof typeof ARRAYS](new Uint8Array(bytes).buffer);
    if (!parts) return array(Buffer.from(item.data, 'base64'));
    if (!made.has(item.data)) made.set(item.data, array(parts[Number(item.data)]));
    return made.get(item.data);
  });
}
