import { InputError } from '@shared/text/errors';

export function refusal(file: string, code: string, cause: string, remedy: string): InputError {
  return new InputError({ code, place: { file }, cause, remedy });
}

export function damaged(file: string): InputError {
  const remedy =
    'Seatwise has not changed it. Open a copy or a backup, or make a new project from the study and its files.';
  return refusal(file, 'damaged-project', 'This project is damaged.', remedy);
}

/** What SQLite or the file system said, in the analyst's terms. Anything else is returned as it is. */
export function explained(file: string, error: unknown): unknown {
  const code = String((error as { code?: unknown }).code);
  if (code.startsWith('SQLITE_BUSY'))
    return refusal(file, 'project-in-use', 'This project is open in another Seatwise window.', 'Close it there first.');
  if (code.startsWith('SQLITE_CORRUPT')) return damaged(file);
  if (/^(SQLITE_FULL|SQLITE_IOERR_(WRITE|FSYNC)|ENOSPC|EDQUOT|EFBIG)$/.test(code)) {
    const cause = 'The disk is full or cannot be written to, so this was not saved. Earlier work is safe.';
    return refusal(file, 'disk-full', cause, 'Free some space, and try again.');
  }
  if (/^(SQLITE_(CANTOPEN|READONLY|PERM|IOERR)|EACCES|EPERM|EROFS)/.test(code))
    return refusal(
      file,
      'cannot-open',
      'This file cannot be opened for saving.',
      'Use a folder that you can write to.',
    );
  return error;
}

export function explaining<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explained(file, error);
  }
}
