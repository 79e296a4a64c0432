import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import type { Database } from 'better-sqlite3';

/** "SEAT", in the SQLite header, marks a file as a Seatwise project. */
export const APPLICATION_ID = 0x53454154;

/** Migration n takes a project from format n - 1 to format n. A released one is never edited. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE study (id INTEGER PRIMARY KEY CHECK (id = 1), json TEXT NOT NULL) STRICT;
   CREATE TABLE files (name TEXT PRIMARY KEY, sha256 TEXT NOT NULL, size INTEGER NOT NULL, bytes BLOB) STRICT;
   CREATE TABLE results (
     kind TEXT NOT NULL, name TEXT NOT NULL, inputs TEXT NOT NULL, version TEXT NOT NULL,
     converged INTEGER NOT NULL, result TEXT NOT NULL, detail TEXT NOT NULL, PRIMARY KEY (kind, name)
   ) STRICT;
   CREATE TABLE checkpoints (
     kind TEXT NOT NULL, name TEXT NOT NULL, inputs TEXT NOT NULL, state TEXT NOT NULL, PRIMARY KEY (kind, name)
   ) STRICT;`,
  `CREATE TABLE log (id INTEGER PRIMARY KEY, time TEXT NOT NULL, action TEXT NOT NULL, detail TEXT NOT NULL) STRICT;
   CREATE TABLE snapshot (part INTEGER PRIMARY KEY, inputs TEXT NOT NULL, checksum INTEGER NOT NULL, bytes BLOB NOT NULL) STRICT;
   ALTER TABLE results ADD COLUMN checksum INTEGER;`,
  `CREATE TABLE draft (id INTEGER PRIMARY KEY CHECK (id = 1), json TEXT NOT NULL) STRICT;
   CREATE TABLE draft_files (name TEXT PRIMARY KEY, sha256 TEXT NOT NULL, bytes BLOB NOT NULL) STRICT;`,
  `ALTER TABLE results ADD COLUMN engine INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE results ADD COLUMN spec TEXT;
   ALTER TABLE checkpoints ADD COLUMN spec TEXT;`,
];

export function formatOf(database: Database, file: string, migrations = MIGRATIONS): number {
  const format = database.pragma('user_version', { simple: true }) as number;
  if (format > migrations.length) {
    throw new InputError({
      code: 'newer-project',
      place: { file },
      cause: `A newer Seatwise saved this project (format ${format}; this one reads up to ${migrations.length}).`,
      remedy: msg('store.updateToOpen'),
    });
  }
  return format;
}

/** Brings a project up to date in one transaction, so a failure leaves it as it was. */
export function migrate(database: Database, file: string, migrations = MIGRATIONS): void {
  const format = formatOf(database, file, migrations);
  if (format === migrations.length) return;
  database.transaction(() => {
    for (const migration of migrations.slice(format)) database.exec(migration);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}
