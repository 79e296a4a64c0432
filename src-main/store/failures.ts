import { InputError } from '@shared/text/errors';
import { msg, type Text } from '@shared/text/message';

export function refusal(file: string, code: string, cause: Text, remedy: Text): InputError {
  return new InputError({ code, place: { file }, cause, remedy });
}

export function damaged(file: string): InputError {
  const remedy = msg('store.seatwiseNotChanged');
  return refusal(file, 'damaged-project', msg('store.projectDamaged'), remedy);
}

/** What SQLite or the file system said, in the analyst's terms. Anything else is returned as it is. */
export function explained(file: string, error: unknown): unknown {
  const code = String((error as { code?: unknown }).code);
  if (code.startsWith('SQLITE_BUSY'))
    return refusal(file, 'project-in-use', msg('store.projectOpenAnother'), msg('store.closeThereFirst'));
  if (code.startsWith('SQLITE_CORRUPT')) return damaged(file);
  if (/^(SQLITE_FULL|SQLITE_IOERR_(WRITE|FSYNC)|ENOSPC|EDQUOT|EFBIG)$/.test(code)) {
    const cause = msg('store.diskFullCannot');
    return refusal(file, 'disk-full', cause, msg('store.freeSomeSpace'));
  }
  if (/^(SQLITE_(CANTOPEN|READONLY|PERM|IOERR)|EACCES|EPERM|EROFS)/.test(code))
    return refusal(file, 'cannot-open', msg('store.fileCannotOpened'), msg('store.useFolderYou'));
  return error;
}

export function explaining<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explained(file, error);
  }
}
