import { REPORT_FORMATS } from '@shared/document/report-spec';
import { InputError } from '@shared/text/errors';
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { checkNotInUse, syncFolder } from '../store/connection';
import { backupPath } from '../store/copies';
import { YEAR_OUTPUTS } from './year-files';

export { checkNotInUse };

/** All that a run may write. */
const OUTPUTS = [
  'results.json',
  'assignments.csv',
  'fees.csv',
  'chances.csv',
  ...YEAR_OUTPUTS,
  ...REPORT_FORMATS.map((one) => `report.${one}`),
];
/** Starts the name of the folder in which outputs wait until all are written. */
const STAGE = '.seatwise-writing-';

function reasonFor(error: unknown): string {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) return 'the disk is full';
  if (['EBUSY', 'EPERM'].includes(code)) return 'it is open in another program, or is protected';
  return ['EACCES', 'EROFS'].includes(code) ? 'no permission' : code === 'EISDIR' ? 'it is a folder' : code;
}

function unwritable(path: string, why: string, remedy = 'Choose another place.'): InputError {
  const cause = `Seatwise cannot write here (${why}).`;
  return new InputError({ code: 'cannot-write', place: { file: path }, cause, remedy });
}

/** Checked before the work starts, so that a long run is not lost to a bad path. It leaves nothing behind. */
export function checkWritableFolder(folder: string): void {
  let existing = resolve(folder);
  try {
    for (; !existsSync(existing); existing = dirname(existing)) {
      const brokenLink = existsSync(dirname(existing)) && lstatSync(existing, { throwIfNoEntry: false });
      if (brokenLink || existing === dirname(existing)) throw unwritable(folder, 'its drive is not there');
    }
    if (!statSync(existing).isDirectory()) throw unwritable(folder, 'it is a file, not a folder');
    // Permissions say nothing of a read-only or disconnected drive.
    rmdirSync(mkdtempSync(join(existing, '.seatwise-')));
  } catch (error) {
    throw error instanceof InputError ? error : unwritable(folder, reasonFor(error));
  }
}

export function checkWritableFile(path: string): void {
  checkWritableFolder(dirname(path));
  if (existsSync(path) && statSync(path).isDirectory()) throw unwritable(path, 'it is a folder');
}

/** The path with a number added, which nothing has yet. */
function freePath(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let copy = 1; ; copy++) {
    const free = join(dir, `${name}-${copy}${ext}`);
    if (!existsSync(free)) return free;
  }
}

/**
 * Replaces all of an earlier run's files or none. They all leave before any new one arrives, so that not even a kill
 * can leave a mixture. If one cannot leave, the new files are kept in a folder of their own.
 */
export function writeOutputs(folder: string, outputs: Map<string, string | Uint8Array>): void {
  const stage = join(folder, `${STAGE}${process.pid}`);
  const [fresh, earlier] = [join(stage, 'new'), join(stage, 'earlier')];
  try {
    rmSync(stage, { recursive: true, force: true });
    for (const one of [fresh, earlier]) mkdirSync(one, { recursive: true });
    for (const [name, content] of outputs) writeFileSync(join(fresh, name), content);
  } catch (error) {
    if (existsSync(stage)) rmSync(stage, { recursive: true, force: true });
    throw unwritable(folder, reasonFor(error));
  }
  const names = [...outputs.keys()];
  const moves = [
    ...names.filter((name) => existsSync(join(folder, name))).map((name) => ({ name, from: folder, to: earlier })),
    ...names.map((name) => ({ name, from: fresh, to: folder })),
  ];
  moves.forEach(({ name, from, to }, at) => {
    try {
      if (statSync(join(from, name)).isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
      renameSync(join(from, name), join(to, name));
    } catch (error) {
      for (const done of moves.slice(0, at).reverse()) renameSync(join(done.to, done.name), join(done.from, done.name));
      const kept = freePath(join(folder, 'new-results'));
      renameSync(fresh, kept);
      rmSync(stage, { recursive: true, force: true });
      const remedy = `No earlier file was replaced, and all of this run's are in ${kept}. Close it or move it away, and copy them over.`;
      throw unwritable(join(folder, name), reasonFor(error), remedy);
    }
  });
  // With those of runs that were killed.
  for (const name of readdirSync(folder))
    if (name.startsWith(STAGE)) rmSync(join(folder, name), { recursive: true, force: true });
}

/** The files of an earlier run that this one did not replace, and that could be taken for its own. */
export function earlierOutputs(folder: string, written: string[]): string[] {
  return OUTPUTS.filter((name) => !written.includes(name) && existsSync(join(folder, name)));
}

/**
 * Puts a finished project in place. One that was there may hold an analyst's work, so it is first copied beside it:
 * the path is then never without a project. If that fails, the finished one is kept under another name.
 */
export function replaceProject(finished: string, path: string): string | undefined {
  const backup = existsSync(path) ? backupPath(path) : undefined;
  try {
    checkNotInUse(path);
    if (backup) {
      copyFileSync(path, `${backup}-new`);
      if (existsSync(`${path}-journal`)) copyFileSync(`${path}-journal`, `${backup}-journal`);
      renameSync(`${backup}-new`, backup);
    }
    rmSync(`${path}-journal`, { force: true });
    renameSync(finished, path);
    syncFolder(dirname(path));
    return backup;
  } catch (error) {
    if (backup) rmSync(`${backup}-new`, { force: true });
    const kept = freePath(path);
    renameSync(finished, kept);
    const remedy = `It is as it was, and this run's project is ${kept}.`;
    throw error instanceof InputError
      ? new InputError({ ...error.problem, remedy })
      : unwritable(path, reasonFor(error), remedy);
  }
}
