import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { DataProblems } from '../problems';

const LEGACY = ['windows-1252', 'gb18030', 'windows-1250', 'windows-1251', 'macintosh', 'cp850', 'shift_jis'];
/** Small, so that the rows made from one piece are collected young. */
const PIECE = 1 << 15;
const SAMPLE = 1 << 22;

/** Chinese text is runs of byte pairs with both high bits set. Accented Latin letters stand alone between plain ones. */
function looksChinese(bytes: Buffer): boolean {
  const runs = bytes.toString('latin1', 0, 1 << 20).match(/[\x80-\xff]+/g) ?? [];
  const long = runs.filter((run) => run.length >= 4).reduce((sum, run) => sum + run.length, 0);
  const even = runs.filter((run) => run.length % 2 === 0).length;
  return long > 0 && even >= 0.9 * runs.length;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whole lines from the first that is not plain ASCII, which is where encodings differ. */
function linesBeyondAscii(bytes: Buffer): Buffer {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const end = bytes.indexOf('\n', first + SAMPLE);
  return bytes.subarray(first, end < 0 ? undefined : end);
}

/** The encodings that fit a file, likeliest first. */
export function encodingsFor(content: Uint8Array): string[] {
  const bytes = asBuffer(content);
  if (bytes.toString('latin1', 0, 4) === '\xff\xfe\0\0') return ['utf-32le'];
  if (bytes.toString('latin1', 0, 4) === '\0\0\xfe\xff') return ['utf-32be'];
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return ['utf-16le'];
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return ['utf-16be'];
  const zeros = [0, 0];
  bytes.subarray(0, 400).forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) > Math.min(bytes.length, 400) / 8) return [zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'];
  if (isUtf8(bytes)) return ['utf-8'];
  const sample = linesBeyondAscii(bytes);
  const fitting = LEGACY.filter((encoding) => !iconv.decode(sample, encoding).includes('\ufffd'));
  if (fitting.includes('gb18030') && looksChinese(sample)) return [...new Set(['gb18030', ...fitting])];
  return fitting.length > 0 ? fitting : [LEGACY[0]];
}

/** A UTF-8 file with a few broken bytes fits a code page too, which would garble all its other accents. */
export function refuseDamagedUtf8(file: string, content: Uint8Array): void {
  const text = asBuffer(content).toString('utf8', 0, 8 * SAMPLE);
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  const broken = count(/\ufffd/g);
  if (broken === 0 || count(/[\u0080-\ufffc]/g) < 3 * broken) return;
  const [cause, remedy] = [msg('import.fileUtfBut'), msg('import.retypeCellRead')];
  const place = { file, row: text.slice(0, text.indexOf('\ufffd')).split('\n').length };
  const fixes = [{ label: msg('import.readUtf'), source: { file, encoding: 'utf-8' } }];
  throw new DataProblems([{ code: 'mixed-encoding', place, cause, remedy, fixes }]);
}

/** The text in pieces, each with the share of the file that has been read. The last has exactly 1. */
export function* decodeInPieces(file: string, bytes: Uint8Array, encoding: string): Generator<[string, number]> {
  if (!iconv.encodingExists(encoding)) {
    const cause = msg('import.notEncodingSeatwise', { encoding });
    const remedy = msg('import.useNameSuch');
    throw new InputError({ code: 'unknown-encoding', place: { file }, cause, remedy });
  }
  const decoder = iconv.getDecoder(encoding);
  let at = 0;
  for (; at + PIECE < bytes.length; at += PIECE)
    yield [decoder.write(asBuffer(bytes.subarray(at, at + PIECE))), (at + PIECE) / bytes.length];
  yield [decoder.write(asBuffer(bytes.subarray(at))) + (decoder.end() ?? ''), 1];
}

export function decode(file: string, bytes: Uint8Array, encoding = encodingsFor(bytes)[0]): string {
  const pieces = Array.from(decodeInPieces(file, bytes, encoding), ([text]) => text);
  return pieces.join('').normalize();
}
