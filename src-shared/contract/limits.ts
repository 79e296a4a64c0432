import { InputError } from './errors';

const MB = 1_000_000;

/** Each is well above real use. docs/data.md states them. */
export const LIMITS = {
  fileBytes: 500 * MB,
  unpackedBytes: 400 * MB,
  columns: 16_384,
  rows: 15_000_000,
  cells: 200_000_000,
  formulaLength: 10_000,
  formulaDepth: 100,
};

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB)} MB`;
}

/** Call this before reading a file, so that a refusal is quick. */
export function checkFileSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError({
    code: 'too-large',
    place: { file },
    cause: `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}.`,
    remedy: 'Export only the columns that you need, or split it into several files and stack them.',
  });
}
