import type { ProjectListing } from '@shared/contract/api';
import { PROJECT_EXTENSION } from '@shared/contract/commands';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const EXTENSION = PROJECT_EXTENSION;
/** Lists the projects that were opened from other folders. */
const RECENT_FILE = '.recent.json';
const RECENT_KEPT = 20;

/** Whether a name is that of a project, or of its backup. */
export function isProjectPath(path: string): boolean {
  return /\.seatwise(\.[\w.-]*bak)?$/i.test(path);
}

/** A title as a file name that every system accepts. */
export function fileNameFor(title: string | undefined): string {
  const name = (title ?? '')
    .replace(/[^\p{L}\p{N} _,()-]+/gu, ' ')
    .trim()
    .slice(0, 60)
    .trim();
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
