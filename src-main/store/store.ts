import type { FileInfo, ResultKey, ResultKind, Results } from '@shared/contract/api';
import { parseStudy, type Study } from '@shared/contract/study';
import type { Database } from 'better-sqlite3';
import { createHash, randomUUID } from 'node:crypto';
import { decode, encode } from './codec';
import { IN_MEMORY, openDatabase } from './database';

export interface ResultHeader extends ResultKey {
  /** A hash of everything that the result was computed from. */
  inputs: string;
  version: string;
  /** 0 for a result that did not converge. */
  converged: number;
}

const AT_KEY = 'WHERE kind = @kind AND name = @name';

/** One project file. Every method saves at once; `transaction` makes several changes all or nothing. */
export class Store {
  private constructor(
    readonly path: string,
    private readonly database: Database,
  ) {}

  static create(path: string, study: Study, passphrase?: string): Store {
    const store = new Store(path, openDatabase(path, { create: true, passphrase }));
    store.saveStudy(study);
    return store;
  }

  static open(path: string, passphrase?: string): Store {
    return new Store(path, openDatabase(path, { create: false, passphrase }));
  }

  close(): void {
    this.database.close();
  }

  transaction(changes: () => void): void {
    this.database.transaction(changes)();
  }

  private run(sql: string, values: object): void {
    this.database.prepare(sql).run(values);
  }

  private value<T>(sql: string, values: object = {}): T | undefined {
    return this.database.prepare(sql).pluck().get(values) as T | undefined;
  }

  private decoded<T>(sql: string, values: object): T | undefined {
    const text = this.value<string>(sql, values);
    return text === undefined ? undefined : decode<T>(text);
  }

  study(): Study {
    return parseStudy(JSON.parse(this.value<string>('SELECT json FROM study') ?? 'null'), this.path);
  }

  saveStudy(study: Study): void {
    this.run('REPLACE INTO study VALUES (1, @json)', { json: JSON.stringify(study) });
  }

  files(): FileInfo[] {
    const sql = 'SELECT name, size, sha256 FROM files ORDER BY name';
    return this.database.prepare(sql).all() as FileInfo[];
  }

  file(name: string): Uint8Array | undefined {
    return this.value('SELECT bytes FROM files WHERE name = @name', { name }) ?? undefined;
  }

  /** Makes these the project's only files. */
  replaceFiles(files: Map<string, Uint8Array>): void {
    this.transaction(() => {
      this.run('DELETE FROM files', {});
      for (const [name, bytes] of files) {
        const sha256 = createHash('sha256').update(bytes).digest('hex');
        // A project that is never saved is never read back, so a second copy would only cost memory.
        const kept = this.path === IN_MEMORY ? null : bytes;
        this.run('INSERT INTO files VALUES (@name, @sha256, @size, @kept)', { name, sha256, size: bytes.length, kept });
      }
    });
  }

  header(key: ResultKey): ResultHeader | undefined {
    const sql = `SELECT kind, name, inputs, version, converged FROM results ${AT_KEY}`;
    return this.database.prepare(sql).get(key) as ResultHeader | undefined;
  }

  result<Kind extends ResultKind>(key: ResultKey<Kind>): Results[Kind] | undefined {
    return this.decoded(`SELECT result FROM results ${AT_KEY}`, key);
  }

  /** What stays in the main process: placements, or a model's state. */
  detail<T>(key: ResultKey): T | undefined {
    return this.decoded(`SELECT detail FROM results ${AT_KEY}`, key);
  }

  saveResult(key: ResultKey, inputs: string, result: Results[ResultKind], detail: unknown): void {
    const converged = Number(!('converged' in result) || result.converged !== false);
    const row = { ...key, inputs, version: randomUUID(), converged, result: encode(result), detail: encode(detail) };
    this.run('REPLACE INTO results VALUES (@kind, @name, @inputs, @version, @converged, @result, @detail)', row);
  }

  markOutOfDate(key: ResultKey): void {
    this.run(`UPDATE results SET inputs = '' ${AT_KEY}`, key);
  }

  renameResult(key: ResultKey, to: string): void {
    this.run(`UPDATE OR REPLACE results SET name = @to ${AT_KEY}`, { ...key, to });
  }

  deleteResult(key: ResultKey): void {
    this.run(`DELETE FROM results ${AT_KEY}`, key);
    this.deleteCheckpoint(key);
  }

  hasCheckpoint(key: ResultKey, inputs: string): boolean {
    return this.value(`SELECT 1 FROM checkpoints ${AT_KEY} AND inputs = @inputs`, { ...key, inputs }) !== undefined;
  }

  checkpoint(key: ResultKey, inputs: string): unknown {
    return this.decoded(`SELECT state FROM checkpoints ${AT_KEY} AND inputs = @inputs`, { ...key, inputs });
  }

  saveCheckpoint(key: ResultKey, inputs: string, state: unknown): void {
    this.run('REPLACE INTO checkpoints VALUES (@kind, @name, @inputs, @state)', {
      ...key,
      inputs,
      state: encode(state),
    });
  }

  deleteCheckpoint(key: ResultKey): void {
    this.run(`DELETE FROM checkpoints ${AT_KEY}`, key);
  }
}
