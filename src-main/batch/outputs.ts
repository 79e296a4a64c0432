import { InputError } from '@shared/contract/errors';
import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { backupPath } from '../store/copies';
import { connect } from '../store/connection';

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

/** No file takes the place of an earlier one until all have been written. */
export function writeOutputs(folder: string, outputs: Map<string, string | Uint8Array>): void {
  const partials: string[] = [];
  let path = folder;
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of outputs) {
      path = join(folder, name);
      partials.push(`${path}.partial`);
      writeFileSync(`${path}.partial`, content);
    }
    for (const name of outputs.keys()) {
      path = join(folder, name);
      renameSync(`${path}.partial`, path);
    }
  } catch (error) {
    for (const partial of partials) rmSync(partial, { force: true });
    const { code = '' } = error as NodeJS.ErrnoException;
    throw unwritable(path, ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code) ? 'the disk is full' : code);
  }
}

/** Replacing a project that a window has open would lose whatever is done there next. */
export function checkNotInUse(path: string): void {
  try {
    // The lock is met before the contents, so no passphrase is needed to find it.
    if (existsSync(path)) connect(path).close();
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.code === 'project-in-use') throw error;
  }
}

/** Puts a finished project in place. One that was there may hold an analyst's work, so it is kept beside it. */
export function replaceProject(finished: string, path: string): string | undefined {
  checkNotInUse(path);
  const backup = existsSync(path) ? backupPath(path) : undefined;
  if (backup) {
    renameSync(path, backup);
    if (existsSync(`${path}-journal`)) renameSync(`${path}-journal`, `${backup}-journal`);
  }
  rmSync(`${path}-journal`, { force: true });
  renameSync(finished, path);
  return backup;
}
