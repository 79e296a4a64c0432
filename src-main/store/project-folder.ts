import type { ProjectListing } from '@shared/study/api';
import { PROJECT_EXTENSION } from '@shared/study/api/commands';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkNotInUse } from './connection';
import { backupsOf } from './copies';
import { explaining } from './failures';
import { sweepDrafts } from './leftovers';

export const EXTENSION = PROJECT_EXTENSION;
/** Lists the projects that were opened from other folders. */
const RECENT_FILE = '.recent.json';
const RECENT_KEPT = 20;
const LONGEST_NAME = 60;

/** Whether a name is that of a project, or of its backup. */
export function isProjectPath(path: string): boolean {
  return /\.seatwise(\.[\w.-]*bak)?$/i.test(path);
}

/** A title as a file name that every system accepts. */
export function fileNameFor(title: string | undefined): string {
  const plain = (title ?? '').replace(/[^\p{L}\p{M}\p{N} _,()-]+/gu, ' ').trim();
  // Cut between letters, so that none loses its marks.
  let name = '';
  for (const { segment } of new Intl.Segmenter().segment(plain)) {
    if (name.length + segment.length > LONGEST_NAME) break;
    name += segment;
  }
  name = name.trim();
  return name === '' || /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name) ? 'Project' : name;
}

/** A path in the folder that no file has yet. */
export function newProjectPath(folder: string, title: string | undefined): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${fileNameFor(title)}${copy > 1 ? ` ${copy}` : ''}${EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}

/** The projects in a folder that `newProjectPath` could have named after a title. */
export function projectsTitled(folder: string, title: string | undefined): string[] {
  const stem = fileNameFor(title);
  return listProjects(folder)
    .filter(
      ({ path, name }) =>
        dirname(path) === folder && name.startsWith(stem) && /^( \d+)?$/.test(name.slice(stem.length)),
    )
    .map(({ path }) => path);
}

/** For a project that is closed. Its backups follow, so that a new passphrase still reaches them. */
export function moveProject(from: string, to: string): void {
  const backups = backupsOf(from);
  renameSync(from, to);
  for (const name of backups) {
    const [before, after] = [join(dirname(from), name), to + name.slice(basename(from).length)];
    for (const end of existsSync(after) ? [] : ['', '-journal'])
      if (existsSync(before + end)) renameSync(before + end, after + end);
  }
}

/** Its backups and drafts hold the same pupils' records, so they go too. */
export function deleteProject(path: string): void {
  checkNotInUse(path);
  sweepDrafts(path);
  const files = [...backupsOf(path).map((name) => join(dirname(path), name)), `${path}-new`, path];
  explaining(path, () =>
    files.flatMap((file) => [file, `${file}-journal`]).forEach((file) => rmSync(file, { force: true })),
  );
}

function recentPaths(folder: string): string[] {
  try {
    return (JSON.parse(readFileSync(join(folder, RECENT_FILE), 'utf8')) as unknown[]).map(String);
  } catch {
    return [];
  }
}

export function rememberProject(folder: string, path: string): void {
  if (dirname(path) === folder) return;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const paths = [...new Set([path, ...recentPaths(folder)])].slice(0, RECENT_KEPT);
    writeFileSync(join(folder, RECENT_FILE), JSON.stringify(paths));
  } catch {
    // The list is a convenience, and the project is open either way.
  }
}

export function listProjects(folder: string): ProjectListing[] {
  const own = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(EXTENSION)) : [];
  return [...own.map((name) => join(folder, name)), ...recentPaths(folder)]
    .filter((path) => existsSync(path))
    .map((path) => ({ path, name: basename(path, EXTENSION), modified: statSync(path).mtimeMs }))
    .sort((a, b) => b.modified - a.modified);
}
