import { PROJECT_EXTENSION } from '@shared/study/api/commands';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkNotInUse, isEncrypted, isPlain } from './connection';

// A run builds its project under another name. Such a draft holds pupils' records, so none may outlive its run.

const DRAFT = /^((.+)-draft-(\d+))(-new)?(-journal)?$/;
/** A live run's draft is unlocked for moments only. After that, its number belongs to some other process. */
const LONGEST_UNLOCKED_MS = 60_000;

export function draftPath(project: string): string {
  return `${project}-draft-${process.pid}`;
}

/** The copy that a change of passphrase leaves if it is killed. It may be in the clear. */
export function removeUnfinishedCopy(file: string): void {
  for (const end of ['-new', '-new-journal']) rmSync(file + end, { force: true });
}

export function removeDraft(draft: string): void {
  for (const end of ['', '-journal']) rmSync(draft + end, { force: true });
  removeUnfinishedCopy(draft);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes the drafts that killed runs left beside a project, and gives their names. */
export function sweepDrafts(project: string): string[] {
  const folder = dirname(project);
  return (existsSync(folder) ? readdirSync(folder) : []).filter((name) => {
    const [, draft, of, pid] = DRAFT.exec(name) ?? [];
    if (!draft || (of !== basename(project) && !of.endsWith(PROJECT_EXTENSION)) || draft === basename(project))
      return false;
    try {
      const [age, path] = [Date.now() - statSync(join(folder, name)).mtimeMs, join(folder, draft)];
      if (age < LONGEST_UNLOCKED_MS && Number(pid) !== process.pid && isRunning(Number(pid))) return false;
      checkNotInUse(path);
      // A document of the analyst's own may happen to have such a name.
      if (existsSync(path) && !isPlain(path) && !isEncrypted(path)) return false;
      removeDraft(path);
      return true;
    } catch {
      // It is in use, has just gone, or is someone else's.
      return false;
    }
  });
}
