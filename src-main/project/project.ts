import { ENGINE } from '@shared/analyses/analysis';
import { modelKey, sameKey, type Key } from '@shared/analyses/plan';
import { resultKeysOf, specOf } from '@shared/analyses/registry';
import type { DataProfile } from '@shared/market/data-profile';
import type { DataProblem } from '@shared/market/input/data-problems';
import { filesOf, type DataSpec } from '@shared/market/input/data-spec';
import { checkFileSize } from '@shared/market/input/limits';
import type { Market } from '@shared/market/market';
import type { ModelSpec } from '@shared/models/keys';
import type { FileInfo, ProjectState, ResultState } from '@shared/study/api';
import { followingName, inOrderOf, renamingBetween, withOwnName, type Renaming } from '@shared/study/editing/names';
import type { Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { locale } from '@shared/text/locale';
import { msg, type Text } from '@shared/text/message';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { DataProblems } from '../import/problems';
import type { FileContents } from '../import/read-tables';
import type { Imported } from '../import/tasks';
import { Jobs } from '../jobs/jobs';
import type { WorkerPool } from '../jobs/pool';
import { IN_MEMORY } from '../store/connection';
import { sha256Of } from '../store/opening';
import type { SavedWork, Store } from '../store/store';
import { describeEdit, History, type Direction, type Earlier } from './history';
import { ImportDraft } from './import-draft';
import { fingerprint, inputsOf } from './keys';
import { OtherFiles } from './other-files';
import { releasedInputs } from './released-keys';
import { zoned } from './zoned';

const BULKY_BYTES = 50e6;

/** An open project: its file, the market built from it, and its running jobs. */
export class Project {
  readonly jobs: Jobs;
  /** Files that the analyst has dropped in and not yet confirmed. */
  readonly staged: FileContents = new Map();
  readonly draft: ImportDraft;
  readonly others: OtherFiles;
  study: Study;
  files: FileInfo[];
  /** What stopped the last import. */
  refusals: DataProblem[] = [];
  private readonly history = new History();
  private imported?: Imported;
  private held?: FileContents;

  constructor(
    readonly store: Store,
    readonly pool: WorkerPool,
    readonly changed: () => void,
  ) {
    this.jobs = new Jobs(changed);
    this.draft = new ImportDraft(store, this.staged);
    this.others = new OtherFiles(store);
    this.study = store.study();
    this.files = store.files();
    if (store.hasReleasedHashes()) store.transaction(() => this.rehash());
  }

  private rehash(): void {
    const { study, files, store } = this;
    for (const key of resultKeysOf(study))
      store.rehash(key, releasedInputs(study, files, key), this.inputsOf(key), specOf(study, key));
  }

  get profile(): DataProfile | undefined {
    return this.imported && zoned(this.imported, this.study).profile;
  }

  get remarks(): DataProblem[] {
    return this.imported?.remarks ?? [];
  }

  get market(): Market {
    if (this.imported) return zoned(this.imported, this.study).market;
    throw new InputError({
      code: 'missing-data',
      cause: msg('project.projectNoData'),
      remedy: msg('project.addFilesData'),
    });
  }

  stage(name: string, bytes: Uint8Array): void {
    checkFileSize(name, bytes.length);
    this.staged.set(name, bytes);
    this.held = undefined;
  }

  discardStaged(): void {
    this.staged.clear();
    this.draft.discard();
    this.held = undefined;
  }

  /** The saved and staged files. It stays one object while they are unchanged, so that a worker keeps what it has read. */
  allFiles(): FileContents {
    const names = [...this.files.map(({ name }) => name), ...this.staged.keys()];
    return (this.held ??= new Map(names.map((name) => [name, this.fileContents(name)])));
  }

  fileContents(name: string): Uint8Array {
    const bytes = this.staged.get(name) ?? this.held?.get(name) ?? this.store.file(name);
    if (bytes) return bytes;
    const place = { file: name };
    throw new InputError({
      code: 'missing-file',
      place,
      cause: msg('project.projectNoSuch'),
      remedy: msg('project.addAgain'),
    });
  }

  private read<T>(
    data: DataSpec,
    accept: (imported: Imported, files: FileContents) => T,
    given?: FileContents,
  ): Promise<T> {
    return this.jobs.run({ kind: 'import', name: '' }, randomUUID(), async (job) => {
      const files = new Map(filesOf(data).map((name) => [name, given?.get(name) ?? this.fileContents(name)]));
      const { held } = this;
      const shared = held && [...files].every(([name, bytes]) => held.get(name) === bytes) ? held : files;
      const bulky = [...files.values()].reduce((sum, { length }) => sum + length, 0) > BULKY_BYTES;
      const outcome = await this.pool.run('importData', shared, data, { ...job, interactive: true, bulky });
      if ('problems' in outcome) throw new DataProblems((this.refusals = outcome.problems));
      return accept(outcome, files);
    });
  }

  /** The worker's script names its parts by their hashes, so another build of Seatwise reads the files afresh. */
  private snapshotInputs(): string {
    return fingerprint([this.study.data, this.files, locale().tag, sha256Of(readFileSync(this.pool.script))]);
  }

  private keep(imported: Imported): void {
    this.imported = imported;
    try {
      this.store.saveSnapshot(this.snapshotInputs(), imported);
    } catch {
      // A snapshot only makes opening quicker. Without room for one, the files are read again.
    }
  }

  /** Takes the market from its snapshot, or builds it from the files that the project holds. */
  async load(): Promise<void> {
    if (this.files.length === 0) return;
    this.imported = this.store.snapshot<Imported>(this.snapshotInputs());
    if (!this.imported) await this.read(this.study.data, (imported) => this.keep(imported));
  }

  private replaceData(data: DataSpec, given?: FileContents): Promise<Earlier | undefined> {
    const accept = (imported: Imported, files: FileContents): Earlier | undefined => {
      const lost = this.files.flatMap(({ name, sha256 }) => {
        const next = files.get(name);
        const bytes = next && sha256Of(next) === sha256 ? undefined : this.store.file(name);
        return bytes ? [[name, bytes] as const] : [];
      });
      const earlier = this.imported && { data: this.study.data, files: new Map(lost) };
      const study = { ...this.study, data };
      this.store.transaction(() => {
        this.store.replaceFiles(files);
        this.store.saveStudy(study);
      });
      [this.study, this.files] = [study, this.store.files()];
      this.keep(imported);
      this.discardStaged();
      // A project that is never saved has no other copy, and another round may share a table with the data.
      if (this.store.path === IN_MEMORY) this.held = files;
      return earlier;
    };
    return this.read(data, accept, given);
  }

  /** Saves new data only once all of it has been read and checked, so a failure changes nothing. */
  async importData(data: DataSpec): Promise<void> {
    const earlier = await this.replaceData(data);
    if (earlier) this.history.record(msg('project.import'), earlier);
    this.changed();
  }

  /** Its own result, and those that refer to it, take the new name. */
  private rename(renaming: Renaming, keys: Key[], study: Study): void {
    const { from, to } = renaming;
    for (const key of keys) this.store.rename(key, to);
    for (const key of resultKeysOf(study)) {
      const isOwn = key.name === to && keys.some(({ kind }) => kind === key.kind);
      this.store.reword(key, (result) => followingName(isOwn ? withOwnName(result, from, to) : result, renaming));
    }
  }

  private replaceStudy(study: Study, regained: SavedWork[] = []): { label: Text; earlier: Earlier } {
    const [after, renaming] = [resultKeysOf(study), renamingBetween(this.study, study)];
    const removed = resultKeysOf(this.study).filter((key) => !after.some((other) => sameKey(key, other)));
    // A model's dry run goes by its name, and is renamed with it.
    const renamed = removed.filter(
      ({ kind, name }) => name === renaming?.from && specOf(study, { kind, name: renaming.to }),
    );
    const lost = removed.filter((key) => !renamed.includes(key));
    const earlier = { study: this.study, work: lost.flatMap((key) => this.store.workOn(key)) };
    this.store.transaction(() => {
      this.store.saveStudy(study);
      this.others.keepFor(study);
      if (renaming) this.rename(renaming, renamed, study);
      for (const key of lost) this.store.deleteResult(key);
      this.store.restore(regained);
    });
    this.study = study;
    for (const key of removed) this.jobs.cancel(key);
    return { label: describeEdit(earlier.study, study, lost), earlier };
  }

  /** A fit's state follows the order of its terms, so a term that is ticked again goes back to where it was. */
  private withSavedOrder(study: Study): Study {
    const models = study.models.map((model) =>
      this.store.specsOf(modelKey(model.name)[0]).reduceRight<ModelSpec>((own, saved) => inOrderOf(own, saved), model),
    );
    return { ...study, models };
  }

  /** Saves a changed study. A renamed model or scenario keeps its result, and a removed one loses it until an undo. */
  saveStudy(edited: Study): void {
    const study = this.withSavedOrder(edited);
    if (JSON.stringify(study) === JSON.stringify(this.study)) return;
    const { label, earlier } = this.replaceStudy(study);
    this.history.record(label, earlier);
    this.changed();
  }

  async step(direction: Direction): Promise<void> {
    await this.history.step(direction, async (earlier) => {
      if ('study' in earlier)
        return this.replaceStudy({ ...earlier.study, data: this.study.data }, earlier.work).earlier;
      // A file that was dropped in and not confirmed must not stand in for the one that is coming back.
      this.discardStaged();
      return (await this.replaceData(earlier.data, earlier.files)) ?? earlier;
    });
    this.changed();
  }

  /** The data's files, and those that only some analyses read. */
  get everyFile(): FileInfo[] {
    return [...this.files, ...this.store.otherFiles()];
  }

  inputsOf(key: Key): string {
    return inputsOf(this.study, this.everyFile, key);
  }

  isCurrent(key: Key): boolean {
    return this.store.header(key)?.inputs === this.inputsOf(key);
  }

  state(): ProjectState {
    const results = resultKeysOf(this.study).map((key): ResultState => {
      const [inputs, saved, preview] = [this.inputsOf(key), this.store.header(key), this.jobs.previewOf(key)];
      const resumable = this.store.hasCheckpoint(key, inputs);
      const cutOff = resumable && !this.jobs.isRunning(key) && !this.jobs.failureOf(key, inputs);
      return {
        ...key,
        version: preview?.version ?? saved?.version,
        provisional: preview !== undefined,
        outOfDate: !preview && saved !== undefined && saved.inputs !== inputs,
        olderEngine: (!preview && saved && saved.engine < ENGINE) || undefined,
        unsettled: saved?.converged === 0,
        resumable,
        stopped: (saved?.inputs !== inputs && (cutOff || this.jobs.wasStopped(key, inputs))) || undefined,
        error: this.jobs.failureOf(key, inputs),
      };
    });
    const { study, files, profile } = this;
    const { path, encrypted } = this.store;
    return { path, encrypted, study, files, profile, results, jobs: this.jobs.states(), ...this.history.labels() };
  }

  close(): void {
    this.jobs.cancelAll();
    this.draft.close();
    this.store.close();
  }
}
