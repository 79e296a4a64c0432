import { InputError } from '@shared/contract/errors';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';

const LEGACY = ['windows-1252', 'gb18030', 'windows-1250', 'windows-1251', 'macintosh', 'cp850', 'shift_jis'];

function refuseBinary(file: string, bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 4);
  const workbook = start === 'PK\x03\x04' || start === '\xd0\xcf\x11\xe0';
  if (!workbook && start !== '%PDF') return;
  throw new InputError({
    code: 'not-text',
    place: { file },
    cause: workbook
      ? 'This is a workbook or an archive, and Seatwise reads text tables.'
      : 'This is a PDF, not a table.',
    remedy: 'Save the table as CSV and use that.',
  });
}

/** Chinese text is runs of byte pairs with both high bits set. Accented Latin letters stand alone between plain ones. */
function looksChinese(bytes: Buffer): boolean {
  const runs = bytes.toString('latin1', 0, 1 << 20).match(/[\x80-\xff]+/g) ?? [];
  const long = runs.filter((run) => run.length >= 4).reduce((sum, run) => sum + run.length, 0);
  const even = runs.filter((run) => run.length % 2 === 0).length;
  return long > 0 && even >= 0.9 * runs.length;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The encodings that fit a file, likeliest first. */
export function encodingsFor(file: string, content: Uint8Array): string[] {
  const bytes = asBuffer(content);
  refuseBinary(file, bytes);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return ['utf-16le'];
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return ['utf-16be'];
  const zeros = [0, 0];
  bytes.subarray(0, 400).forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) > Math.min(bytes.length, 400) / 8) return [zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'];
  if (isUtf8(bytes)) return ['utf-8'];
  const fitting = LEGACY.filter((encoding) => !iconv.decode(bytes, encoding).includes('\ufffd'));
  if (fitting.includes('gb18030') && looksChinese(bytes)) return [...new Set(['gb18030', ...fitting])];
  return fitting.length > 0 ? fitting : [LEGACY[0]];
}

export function decode(file: string, bytes: Uint8Array, encoding: string): string {
  if (iconv.encodingExists(encoding)) return iconv.decode(asBuffer(bytes), encoding).normalize();
  throw new InputError({
    code: 'unknown-encoding',
    place: { file },
    cause: `"${encoding}" is not an encoding that Seatwise knows.`,
    remedy: 'Use a name such as utf-8, windows-1252 or gb18030.',
  });
}
