import { InputError } from '@shared/contract/errors';
import { accessSync, constants, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

function unwritable(path: string, why: unknown): InputError {
  const cause = `Seatwise cannot write here (${why}).`;
  return new InputError({ code: 'cannot-write', place: { file: path }, cause, remedy: 'Choose another place.' });
}

/** Checked before the work starts, so that a long run is not lost to a bad path. It creates nothing. */
export function checkWritableFolder(folder: string): void {
  let existing = resolve(folder);
  while (!existsSync(existing)) existing = dirname(existing);
  if (!statSync(existing).isDirectory()) throw unwritable(folder, 'it is a file, not a folder');
  try {
    accessSync(existing, constants.W_OK);
  } catch {
    throw unwritable(folder, 'no permission');
  }
}

export function checkWritableFile(path: string): void {
  checkWritableFolder(dirname(path));
  if (existsSync(path) && statSync(path).isDirectory()) throw unwritable(path, 'it is a folder');
}

/** Each file appears whole or not at all. */
export function writeOutputs(folder: string, outputs: Map<string, string | Uint8Array>): void {
  for (const [name, content] of outputs) {
    const path = join(folder, name);
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(`${path}.partial`, content);
      renameSync(`${path}.partial`, path);
    } catch (error) {
      throw unwritable(path, (error as NodeJS.ErrnoException).code);
    }
  }
}

/** Puts a finished project in place. One that was there may hold an analyst's work, so it is kept beside it. */
export function replaceProject(finished: string, path: string): string | undefined {
  let backup: string | undefined;
  if (existsSync(path)) {
    backup = `${path}.bak`;
    for (let copy = 2; existsSync(backup); copy++) backup = `${path}.${copy}.bak`;
    renameSync(path, backup);
  }
  renameSync(finished, path);
  return backup;
}
