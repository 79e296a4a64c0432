import { InputError } from '@shared/contract/errors';
import Sqlite, { type Database } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { APPLICATION_ID, migrate } from './migrations';

export const IN_MEMORY = ':memory:';

function refusal(file: string, code: string, cause: string, remedy: string): InputError {
  return new InputError({ code, place: { file }, cause, remedy });
}

function notAProject(file: string): InputError {
  return refusal(file, 'not-a-project', 'This is not a Seatwise project.', 'Choose a file that ends in .seatwise.');
}

function explain(file: string, error: unknown, passphrase: string | undefined): unknown {
  const code = String((error as { code?: unknown }).code);
  if (code.startsWith('SQLITE_BUSY')) {
    return refusal(file, 'project-in-use', 'This project is open in another Seatwise.', 'Close it there first.');
  }
  if (code === 'SQLITE_NOTADB') {
    const cause = passphrase
      ? 'The passphrase does not open this file.'
      : 'This file is encrypted, or is not a project.';
    return refusal(file, 'needs-passphrase', cause, 'Enter the passphrase that it was saved with.');
  }
  if (code.startsWith('SQLITE_CORRUPT'))
    return refusal(file, 'damaged-project', 'This file is damaged.', 'Open a backup.');
  if (/^SQLITE_(CANTOPEN|READONLY|PERM|IOERR)/.test(code)) {
    return refusal(
      file,
      'cannot-open',
      'This file cannot be opened for saving.',
      'Use a folder that you can write to.',
    );
  }
  return error;
}

/** Opens a project file for this process alone, and brings its format up to date. */
export function openDatabase(file: string, options: { create: boolean; passphrase?: string }): Database {
  const { create, passphrase } = options;
  if (!create && !existsSync(file)) throw refusal(file, 'missing-file', 'There is no such file.', 'Check the path.');
  let database: Database | undefined;
  try {
    database = new Sqlite(file, { timeout: 200 });
    if (passphrase) database.pragma(`key = '${passphrase.replaceAll("'", "''")}'`);
    if (!create && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) throw notAProject(file);
    // Replaced pupil files must not linger in free pages, or in temporary files.
    database.pragma('secure_delete = ON');
    database.pragma('temp_store = MEMORY');
    database.pragma('locking_mode = EXCLUSIVE');
    database.exec('BEGIN EXCLUSIVE; COMMIT');
    migrate(database, file);
    return database;
  } catch (error) {
    database?.close();
    throw explain(file, error, passphrase);
  }
}
