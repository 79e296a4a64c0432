import type { Database } from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { connectToProject, keyOf } from './connection';
import { backupPath, copyDatabase } from './copies';
import { damaged, explained } from './failures';
import { removeUnfinishedCopy, sweepDrafts } from './leftovers';
import { formatOf, migrate, MIGRATIONS } from './migrations';

export function sha256Of(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function checksumOf(...contents: (string | Uint8Array)[]): number {
  return contents.reduce((sum, content) => (content.length > 0 ? crc32(content, sum) : sum), 0);
}

/** SQLite checks the structure of a file. A changed digit in an unencrypted one is caught only by checksums. */
function isIntact(database: Database, encrypted: boolean): boolean {
  if (database.pragma('quick_check(1)', { simple: true }) !== 'ok') return false;
  if (encrypted) return true;
  const rows = <Row>(table: string): Iterable<Row> =>
    database.prepare(`SELECT * FROM ${table}`).iterate() as Iterable<Row>;
  for (const { bytes, sha256 } of rows<{ bytes: Buffer; sha256: string }>('files'))
    if (sha256Of(bytes) !== sha256) return false;
  for (const { result, detail, checksum } of rows<{ result: string; detail: string; checksum?: number | null }>(
    'results',
  ))
    if (typeof checksum === 'number' && checksumOf(result, detail) !== checksum) return false;
  return true;
}

/** Opens a project and brings its format up to date, after a backup. A file that is refused is left as it was. */
export function openProject(file: string, passphrase?: string): Database {
  const key = keyOf(file, passphrase);
  const database = connectToProject(file, key);
  try {
    const format = formatOf(database, file);
    if (!isIntact(database, !!passphrase)) throw damaged(file);
    // The backup keeps the project's own key, so that the Seatwise that wrote it can open it.
    if (format < MIGRATIONS.length) copyDatabase(database, backupPath(file, `.format-${format}`), key);
    migrate(database, file);
    removeUnfinishedCopy(file);
    sweepDrafts(file);
    return database;
  } catch (error) {
    database.close();
    throw explained(file, error);
  }
}
