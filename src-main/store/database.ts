import type { Database } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { buildDatabase, connect, IN_MEMORY } from './connection';
import { newKey } from './keys';
import { migrate } from './migrations';
import { openProject } from './opening';

export { IN_MEMORY };

interface Options {
  /** Whether to make the file if it is not there. */
  create: boolean;
  passphrase?: string;
}

/** A new project, which has what `fill` puts in it from the moment that it appears on the disk. */
export function createDatabase(file: string, passphrase?: string, fill?: (database: Database) => void): Database {
  const prepare = (database: Database): Database => {
    migrate(database, file);
    fill?.(database);
    return database;
  };
  if (file === IN_MEMORY) return prepare(connect(file));
  const key = passphrase ? newKey(passphrase) : undefined;
  buildDatabase(file, key, prepare);
  return connect(file, key);
}

/** Opens a project file for this process alone, and brings its format up to date. */
export function openDatabase(file: string, { create, passphrase }: Options): Database {
  return create && !existsSync(file) ? createDatabase(file, passphrase) : openProject(file, passphrase);
}
