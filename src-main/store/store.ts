import { ENGINE, type AnyResult } from '@shared/analyses/analysis';
import type { Key } from '@shared/analyses/plan';
import { resultName, type ResultKey, type ResultKind, type Results } from '@shared/analyses/registry';
import type { FileInfo } from '@shared/study/api';
import type { LogEntry } from '@shared/study/api/project-api';
import { parseStudy, type Study } from '@shared/study/study';
import { withTemplates } from '@shared/text/catalogues';
import { msg, phrase, type Text } from '@shared/text/message';
import { inEnglish } from '@shared/text/printer';
import type { Database } from 'better-sqlite3';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { decode, encode } from './codec';
import { connect } from './connection';
import { copyDatabase, encryptBackups } from './copies';
import { createDatabase, IN_MEMORY, openDatabase } from './database';
import { damaged, explaining, refusal } from './failures';
import { checksumOf, sha256Of } from './opening';
import { moveProject } from './project-folder';

export interface ResultHeader extends ResultKey {
  /** A hash of everything that the result was computed from. */
  inputs: string;
  version: string;
  /** 0 for a result that did not converge. */
  converged: number;
  engine: number;
}

/** The rows of a result and of its checkpoint, as they are stored. */
export type SavedWork = { table: (typeof WORK)[number]; row: unknown[] };

/** Starts the stored name of a file that is no part of the data. No name of a data file has a slash. */
export const OTHER_FILE = 'other/';
const IS_OTHER = `name GLOB '${OTHER_FILE}*'`;
const SAVE_STUDY = 'REPLACE INTO study VALUES (1, @json)';
const WORK = ['results', 'checkpoints'] as const;
const AT_KEY = 'WHERE kind = @kind AND name = @name';

/** One project file. Every method saves at once; `transaction` makes several changes all or nothing. */
export class Store {
  private constructor(
    public path: string,
    private database: Database,
    private passphrase?: string,
  ) {}

  static create(path: string, study: Study, passphrase?: string): Store {
    const database = createDatabase(path, passphrase, (made) =>
      made.prepare(SAVE_STUDY).run({ json: JSON.stringify(study) }),
    );
    return new Store(path, database, path === IN_MEMORY ? undefined : passphrase);
  }

  static open(path: string, passphrase?: string): Store {
    return new Store(path, openDatabase(path, { create: false, passphrase }), passphrase);
  }

  /** A new, empty project under the same passphrase. A study's filters and recodes may name pupils. */
  successor(path: string, study: Study): Store {
    return Store.create(path, study, this.passphrase);
  }

  close(): void {
    this.database.close();
  }

  get encrypted(): boolean {
    return !!this.passphrase;
  }

  /** The file is rewritten beside itself and then swapped in, so it always opens with one of the two passphrases. */
  changePassphrase(current: string | undefined, next: string | undefined): string[] {
    const former = this.passphrase;
    if (former && current !== former)
      throw refusal(this.path, 'needs-passphrase', msg('store.currentPassphraseWrong'), msg('store.checkCapsLock'));
    try {
      copyDatabase(this.database, this.path, next, () => this.database.close());
      this.passphrase = next;
    } finally {
      if (!this.database.open) this.database = connect(this.path, this.passphrase);
    }
    const missed = next ? encryptBackups(this.path, next, former) : [];
    this.log('passphrase', next ? (former ? 'Changed' : 'Set') : 'Removed');
    return missed;
  }

  /** Renames the file, and its backups with it. */
  moveTo(path: string): void {
    this.database.close();
    try {
      explaining(this.path, () => moveProject(this.path, path));
    } finally {
      if (existsSync(path)) this.path = path;
      this.database = connect(this.path, this.passphrase);
    }
  }

  transaction(changes: () => void): void {
    explaining(this.path, this.database.transaction(changes));
  }

  private run(sql: string, values: object): void {
    explaining(this.path, () => this.database.prepare(sql).run(values));
  }

  private value<T>(sql: string, values: object = {}): T | undefined {
    return explaining(this.path, () => this.database.prepare(sql).pluck().get(values) as T | undefined);
  }

  private rows<Row>(sql: string, values: object = {}): Row[] {
    return explaining(this.path, () => this.database.prepare(sql).all(values) as Row[]);
  }

  private decoded<T>(sql: string, values: object): T | undefined {
    const text = this.value<string>(sql, values);
    return text === undefined ? undefined : decode<T>(text);
  }

  study(): Study {
    const json = this.value<string>('SELECT json FROM study WHERE json_valid(json)');
    if (json === undefined) throw damaged(this.path);
    return parseStudy(JSON.parse(json), this.path);
  }

  saveStudy(study: Study): void {
    this.run(SAVE_STUDY, { json: JSON.stringify(study) });
  }

  files(): FileInfo[] {
    return this.rows(`SELECT name, size, sha256 FROM files WHERE NOT ${IS_OTHER} ORDER BY name`);
  }

  otherFiles(): FileInfo[] {
    return this.rows(`SELECT name, size, sha256 FROM files WHERE ${IS_OTHER} ORDER BY name`);
  }

  addFile(name: string, bytes: Uint8Array): void {
    const sha256 = sha256Of(bytes);
    // A project that is never saved is never read back, so a second copy would only cost memory.
    const kept = this.path === IN_MEMORY ? null : bytes;
    this.run('INSERT INTO files VALUES (@name, @sha256, @size, @kept)', { name, sha256, size: bytes.length, kept });
    this.log('import', `${name}, SHA-256 ${sha256}`);
  }

  deleteFile(name: string): void {
    this.run('DELETE FROM files WHERE name = @name', { name });
  }

  file(name: string): Uint8Array | undefined {
    return this.value('SELECT bytes FROM files WHERE name = @name', { name }) ?? undefined;
  }

  /** Makes these the project's only data files. */
  replaceFiles(files: Map<string, Uint8Array>): void {
    this.transaction(() => {
      this.run(`DELETE FROM files WHERE NOT ${IS_OTHER}`, {});
      this.run('DELETE FROM snapshot', {});
      for (const [name, bytes] of files) this.addFile(name, bytes);
    });
  }

  /** An import that the analyst has not finished, with those of its files that are intact. */
  draft(): { json: string; files: Map<string, Uint8Array> } | undefined {
    const json = this.value<string>('SELECT json FROM draft WHERE json_valid(json)');
    if (json === undefined) return undefined;
    const rows = this.rows<{ name: string; sha256: string; bytes: Buffer }>('SELECT * FROM draft_files');
    const intact = rows.filter(({ sha256, bytes }) => sha256Of(bytes) === sha256);
    return { json, files: new Map(intact.map(({ name, bytes }) => [name, bytes])) };
  }

  /** `files` are those that have changed. One without its bytes is dropped. */
  saveDraft(json: string, files: Map<string, Uint8Array | undefined>): void {
    this.transaction(() => {
      this.run('REPLACE INTO draft VALUES (1, @json)', { json });
      for (const [name, bytes] of files) {
        this.run('DELETE FROM draft_files WHERE name = @name', { name });
        if (bytes)
          this.run('INSERT INTO draft_files VALUES (@name, @sha256, @bytes)', { name, sha256: sha256Of(bytes), bytes });
      }
    });
  }

  deleteDraft(): void {
    if (!this.value('SELECT 1 FROM draft')) return;
    this.transaction(() => ['draft', 'draft_files'].forEach((table) => this.run(`DELETE FROM ${table}`, {})));
  }

  /** What was built from the files, if it was built from these `inputs` and is intact. */
  snapshot<T>(inputs: string): T | undefined {
    const sql = 'SELECT checksum, bytes FROM snapshot WHERE inputs = @inputs ORDER BY part';
    const rows = this.rows<{ checksum: number; bytes: Buffer }>(sql, { inputs });
    if (rows.length === 0 || rows.some(({ checksum, bytes }) => checksumOf(bytes) !== checksum)) return undefined;
    const [text, ...parts] = rows.map(({ bytes }) => bytes);
    return decode<T>(text.toString(), parts);
  }

  saveSnapshot(inputs: string, value: unknown): void {
    if (this.path === IN_MEMORY) return;
    const parts: Buffer[] = [];
    const text = Buffer.from(encode(value, parts));
    this.transaction(() => {
      this.run('DELETE FROM snapshot', {});
      [text, ...parts].forEach((bytes, part) =>
        this.run('INSERT INTO snapshot VALUES (@part, @inputs, @checksum, @bytes)', {
          part,
          inputs,
          checksum: checksumOf(bytes),
          bytes,
        }),
      );
    });
  }

  log(action: LogEntry['action'], detail: Text): void {
    this.run('INSERT INTO log VALUES (NULL, @time, @action, @detail)', {
      time: new Date().toISOString(),
      action,
      detail: inEnglish(detail),
    });
  }

  entries(): LogEntry[] {
    return this.rows('SELECT time, action, detail FROM log ORDER BY id DESC');
  }

  header(key: Key): ResultHeader | undefined {
    const sql = `SELECT kind, name, inputs, version, converged, engine FROM results ${AT_KEY}`;
    return this.rows<ResultHeader>(sql, key).at(0);
  }

  result<Kind extends ResultKind>(key: ResultKey<Kind>): Results[Kind] | undefined {
    return this.decoded(`SELECT result FROM results ${AT_KEY}`, key);
  }

  /** What stays in the main process: placements, or a model's state. */
  detail<T>(key: Key): T | undefined {
    return this.decoded(`SELECT detail FROM results ${AT_KEY}`, key);
  }

  saveResult(key: Key, inputs: string, result: AnyResult, detail: unknown, spec?: object): void {
    const converged = Number(result.converged !== false);
    const row = {
      ...key,
      inputs,
      version: randomUUID(),
      converged,
      result: encode(withTemplates(result)),
      detail: encode(detail),
    };
    const values = '@kind, @name, @inputs, @version, @converged, @result, @detail, @checksum, @engine, @spec';
    const what = resultName(key);
    this.transaction(() => {
      this.run(`REPLACE INTO results VALUES (${values})`, {
        ...row,
        checksum: checksumOf(row.result, row.detail),
        engine: ENGINE,
        spec: encode(spec),
      });
      this.log('run', converged ? what : phrase`${what}, which did not converge`);
    });
  }

  workOn(key: Key): SavedWork[] {
    return WORK.flatMap((table) =>
      this.rows<object>(`SELECT * FROM ${table} ${AT_KEY}`, key).map((row) => ({ table, row: Object.values(row) })),
    );
  }

  restore(work: SavedWork[]): void {
    for (const { table, row } of work) this.run(`REPLACE INTO ${table} VALUES (${row.map(() => '?')})`, row);
  }

  markOutOfDate(key: Key): void {
    this.run(`UPDATE results SET inputs = '' ${AT_KEY}`, key);
  }

  /** The specs that its checkpoint and its result were made from. */
  specsOf(key: Key): object[] {
    return WORK.toReversed().flatMap(
      (table) => this.decoded<object>(`SELECT spec FROM ${table} ${AT_KEY} AND spec IS NOT NULL`, key) ?? [],
    );
  }

  /** Gives work that an earlier format saved under the hash `from` the present one. */
  rehash(key: Key, from: string, to: string, spec: object | undefined): void {
    const values = { ...key, from, to, spec: encode(spec) };
    for (const table of WORK)
      this.run(`UPDATE ${table} SET inputs = @to, spec = @spec ${AT_KEY} AND inputs = @from`, values);
  }

  hasReleasedHashes(): boolean {
    return WORK.some((table) => this.value(`SELECT 1 FROM ${table} WHERE spec IS NULL`));
  }

  rename(key: Key, to: string): void {
    for (const table of WORK) this.run(`UPDATE OR REPLACE ${table} SET name = @to ${AT_KEY}`, { ...key, to });
  }

  /** Changes a result's words, and nothing of how it was made. */
  reword(key: Key, change: (result: AnyResult) => AnyResult): void {
    const before = this.value<string>(`SELECT result FROM results ${AT_KEY}`, key);
    const result = before && encode(change(decode(before)));
    if (!result || result === before) return;
    const checksum = checksumOf(result, this.value<string>(`SELECT detail FROM results ${AT_KEY}`, key)!);
    this.run(`UPDATE results SET result = @result, checksum = @checksum, version = @version ${AT_KEY}`, {
      ...key,
      result,
      checksum,
      version: randomUUID(),
    });
  }

  deleteResult(key: Key): void {
    this.run(`DELETE FROM results ${AT_KEY}`, key);
    this.deleteCheckpoint(key);
  }

  hasCheckpoint(key: Key, inputs: string): boolean {
    return this.value(`SELECT 1 FROM checkpoints ${AT_KEY} AND inputs = @inputs`, { ...key, inputs }) !== undefined;
  }

  checkpoint(key: Key, inputs: string): unknown {
    return this.decoded(`SELECT state FROM checkpoints ${AT_KEY} AND inputs = @inputs`, { ...key, inputs });
  }

  saveCheckpoint(key: Key, inputs: string, state: unknown, spec?: object): void {
    this.run('REPLACE INTO checkpoints VALUES (@kind, @name, @inputs, @state, @spec)', {
      ...key,
      inputs,
      state: encode(state),
      spec: encode(spec),
    });
  }

  deleteCheckpoint(key: Key): void {
    this.run(`DELETE FROM checkpoints ${AT_KEY}`, key);
  }
}
