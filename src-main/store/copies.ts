import { InputError } from '@shared/text/errors';
import type { Database } from 'better-sqlite3';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { buildDatabase, connectToProject, isPlain, type Secret } from './connection';
import { sweepDrafts } from './leftovers';

/** Row by row, because SQLite's own copies cannot change the key, and changing it in place journals pages in the clear. */
export function copyDatabase(source: Database, file: string, secret: Secret, beforeRename?: () => void): void {
  const fill = (copy: Database): void => {
    const parts = source.prepare('SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL').all();
    for (const { type, name, sql } of parts as Record<string, string>[]) {
      copy.exec(sql);
      if (type !== 'table') continue;
      const table = `"${name.replaceAll('"', '""')}"`;
      const rows = source.prepare(`SELECT * FROM ${table}`).raw();
      const insert = copy.prepare(`INSERT INTO ${table} VALUES (${rows.columns().map(() => '?')})`);
      for (const row of rows.iterate()) insert.run(row);
    }
    for (const pragma of ['application_id', 'user_version'])
      copy.pragma(`${pragma} = ${source.pragma(pragma, { simple: true })}`);
  };
  buildDatabase(file, secret, fill, beforeRename);
}

/** A name beside a project that no file has yet. */
export function backupPath(file: string, tag = ''): string {
  let backup = `${file}${tag}.bak`;
  for (let copy = 2; existsSync(backup); copy++) backup = `${file}${tag}.${copy}.bak`;
  return backup;
}

/** The names of the backups beside a project, with any that was never finished. */
export function backupsOf(file: string): string[] {
  const own = basename(file);
  return readdirSync(dirname(file)).filter(
    (name) => name.startsWith(own) && /^(\.format-\d+)?(\.\d+)?\.bak(-new)?$/.test(name.slice(own.length)),
  );
}

/** Puts a project's backups under its new passphrase, and returns those that it could not open. */
export function encryptBackups(file: string, passphrase: string, former?: string): string[] {
  sweepDrafts(file);
  return backupsOf(file).filter((name) => {
    const backup = join(dirname(file), name);
    if (name.endsWith('-new')) return void rmSync(backup, { force: true });
    const plain = isPlain(backup);
    if (!plain && !former) return false;
    let source: Database | undefined;
    try {
      source = connectToProject(backup, plain ? undefined : former);
      copyDatabase(source, backup, passphrase, () => source?.close());
      return false;
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    } finally {
      source?.close();
    }
  });
}
