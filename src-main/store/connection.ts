import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import Sqlite, { type Database } from 'better-sqlite3';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdtempSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { damaged, explained, explaining, refusal } from './failures';
import { keyFor, newKey, SALT_BYTES, unlock, type Key } from './keys';
import { APPLICATION_ID } from './migrations';

export const IN_MEMORY = ':memory:';

/** A passphrase, the key made from one, or nothing for a plain file. */
export type Secret = string | Key | undefined;

const PLAIN_HEADER = 'SQLite format 3\0';
/** An encrypted file is made of whole pages, of a size between these. */
const [SMALLEST_PAGE, LARGEST_PAGE] = [512, 65_536];

/** Never call this on a file that this process has open: closing any handle to it would drop SQLite's lock. */
function startOf(file: string, length: number): Buffer {
  const [start, descriptor] = [Buffer.alloc(length), openSync(file, 'r')];
  try {
    return start.subarray(0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

export function isPlain(file: string): boolean {
  return startOf(file, PLAIN_HEADER.length).toString('latin1') === PLAIN_HEADER;
}

const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

export function isEncrypted(file: string): boolean {
  return sizeOf(file) > 0 && sizeOf(file) % SMALLEST_PAGE === 0 && !isPlain(file);
}

function notAProject(file: string): Error {
  return refusal(file, 'not-a-project', msg('store.notSeatwiseProject'), msg('store.chooseFileEnds'));
}

function unreadable(file: string, key: Key | undefined): Error {
  if (isPlain(file))
    return key
      ? refusal(file, 'not-encrypted', msg('store.projectNoPassphrase'), msg('store.openWithoutOne'))
      : damaged(file);
  if (!isEncrypted(file)) return notAProject(file);
  return key
    ? refusal(file, 'needs-passphrase', msg('store.passphraseWrongProject'), msg('store.checkCapsLock'))
    : refusal(file, 'needs-passphrase', msg('store.projectEncrypted'), msg('store.enterPassphrase'));
}

const isUnreadable = (error: unknown): boolean => (error as { code?: string }).code === 'SQLITE_NOTADB';

/** An existing file's key. Like `startOf`, it is for a file that this process does not have open. */
export function keyOf(file: string, secret: Secret): Key | undefined {
  if (typeof secret !== 'string') return secret;
  if (secret === '' || file === IN_MEMORY) return undefined;
  if (!sizeOf(file)) return newKey(secret);
  if (!sizeOf(`${file}-journal`)) checkNotInUse(file);
  return explaining(file, () => keyFor(secret, startOf(file, SALT_BYTES)));
}

/**
 * After a crash, SQLite plays back the journal before it looks at the key. With a wrong key it would take the journal
 * for rubbish and delete it, leaving the project half written. So the key is first tried on a copy of the first page.
 */
function guardJournal(file: string, key: Key | undefined): void {
  if (file === IN_MEMORY || !sizeOf(`${file}-journal`)) return;
  if (isPlain(file) === !!key) throw unreadable(file, key);
  if (!key) return;
  const folder = mkdtempSync(join(tmpdir(), 'seatwise-'));
  let trial: Database | undefined;
  try {
    writeFileSync(join(folder, 'page'), startOf(file, LARGEST_PAGE));
    unlock((trial = new Sqlite(join(folder, 'page'))), key);
    trial.pragma('user_version');
  } catch (error) {
    if (isUnreadable(error)) throw unreadable(file, key);
    // That the rest of the file is missing can be seen only with the right key.
    if ((error as { code?: string }).code !== 'SQLITE_CORRUPT') throw error;
  } finally {
    trial?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Opens a file for this process alone. */
export function connect(file: string, secret?: Secret): Database {
  const key = keyOf(file, secret);
  let database: Database | undefined;
  try {
    guardJournal(file, key);
    unlock((database = new Sqlite(file, { timeout: 200 })), key);
    database.pragma('locking_mode = EXCLUSIVE');
    database.exec('BEGIN EXCLUSIVE; COMMIT');
    // Replaced pupil files must not linger in free pages, in the journal, or in temporary files.
    database.pragma('secure_delete = ON');
    database.pragma('journal_size_limit = 0');
    database.pragma('temp_store = MEMORY');
    database.pragma('synchronous = FULL');
    return database;
  } catch (error) {
    database?.close();
    throw isUnreadable(error) ? unreadable(file, key) : explained(file, error);
  }
}

/** Replacing or deleting a project that a window has open would lose whatever is done there next. */
export function checkNotInUse(file: string): void {
  try {
    // The lock is met before the contents, so no passphrase is needed to find it.
    if (sizeOf(file) >= SMALLEST_PAGE) connect(file).close();
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.code === 'project-in-use') throw error;
  }
}

export function connectToProject(file: string, secret?: Secret): Database {
  if (!existsSync(file)) throw refusal(file, 'missing-file', msg('store.thereNoSuch'), msg('store.checkPath'));
  // SQLite would make a database of an empty file.
  if (sizeOf(file) < SMALLEST_PAGE) throw notAProject(file);
  const database = connect(file, secret);
  if (database.pragma('application_id', { simple: true }) === APPLICATION_ID) return database;
  database.close();
  throw notAProject(file);
}

/** So that a power cut cannot undo a rename. Windows cannot do this, and needs it less. */
export function syncFolder(folder: string): void {
  try {
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // The file itself is already on the disk.
  }
}

/**
 * Makes a database that appears whole or not at all, and that only its owner can read. It is filled under another
 * name, already encrypted. `beforeRename` can close a file that it replaces.
 */
export function buildDatabase(
  file: string,
  secret: Secret,
  fill: (database: Database) => void,
  beforeRename?: () => void,
): void {
  const draft = `${file}-new`;
  const discard = (): void => [draft, `${draft}-journal`].forEach((one) => rmSync(one, { force: true }));
  explaining(file, () => {
    try {
      discard();
      closeSync(openSync(draft, 'wx', 0o600));
      const database = connect(draft, secret);
      try {
        database.transaction(fill)(database);
      } finally {
        database.close();
      }
      beforeRename?.();
      // A journal left by an earlier file of this name would be played into the new one.
      rmSync(`${file}-journal`, { force: true });
      renameSync(draft, file);
      syncFolder(dirname(file));
    } finally {
      discard();
    }
  });
}
