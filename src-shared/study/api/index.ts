import type { ExplorationSpec } from '../../analyses/exploration/spec';
import type { ResultKey, ResultKind, Results } from '../../analyses/registry';
import type { DataProfile } from '../../market/data-profile';
import type { Identification } from '../../models/common/identification-result';
import type { ModelSpec } from '../../models/keys';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Language } from '../../text/catalogues';
import type { Failure, Warning } from '../../text/errors';
import type { Text } from '../../text/message';
import type { Study } from '../study';
import type { WindowRequest } from './commands';
import type { DataApi } from './data-api';
import type { ProjectApi } from './project-api';
import type { ReportApi } from './report-api';
import type { RulesApi } from './rules-api';
import type { YearApi } from './year-api';

export interface JobKey {
  /** A kind of result, `import` or `report`. */
  kind: string;
  name: string;
}

export interface JobState extends JobKey {
  fraction: number;
  message?: Text;
  secondsLeft?: number;
}

export interface ResultState extends ResultKey {
  /** Changes whenever there is a new result or preview to fetch. Absent when there is neither. */
  version?: string;
  /** Whether what can be fetched is a preview from a job that is still running. */
  provisional: boolean;
  outOfDate: boolean;
  /** Whether it was computed before the last change to Seatwise's methods. */
  olderEngine?: boolean;
  /** Whether the saved result is a model with no usable estimate, or a scenario on one. */
  unsettled: boolean;
  /** Whether an unfinished run can be picked up. */
  resumable: boolean;
  /** Whether the last run was cancelled, or was cut off and can be picked up. */
  stopped?: boolean;
  /** Why the last run failed. */
  error?: Text;
}

export interface FileInfo {
  name: string;
  size: number;
  sha256: string;
}

export interface ProjectState {
  path: string;
  encrypted: boolean;
  /** What an undo or a redo would act on, in words. */
  undo?: Text;
  redo?: Text;
  study: Study;
  files: FileInfo[];
  profile?: DataProfile;
  results: ResultState[];
  jobs: JobState[];
}

export interface ProjectListing {
  path: string;
  name: string;
  modified: number;
}

export interface ExampleListing {
  id: string;
  title: Text;
  description: Text;
}

export interface SchoolListing {
  id: string;
  name?: string;
  seats?: number;
}

export interface AppState {
  revision: number;
  version: string;
  locale: string;
  /** Whether the host can show a file dialog. */
  canBrowse: boolean;
  /** Each is delivered once. */
  requests: WindowRequest[];
  project?: ProjectState;
}

export interface Download {
  name: string;
  bytes: Uint8Array;
}

/** Everything that the window can ask of the main process. Arguments and results are JSON, plus one `bytes` key. */
export interface Api extends DataApi, ProjectApi, ReportApi, RulesApi, YearApi {
  /** Answers once the state is newer than `after`, or after a while. */
  'app.state'(args: { after?: number }): AppState;
  'app.language'(args: object): { language: Language; locale: string };
  'app.setLanguage'(args: { language: Language }): void;
  'app.licences'(args: object): { text: string };
  'projects.list'(args: object): { folder: string; projects: ProjectListing[]; examples: ExampleListing[] };
  'projects.create'(args: { title: string; passphrase?: string }): void;
  /** Leaves the open project for a new one with its settings and passphrase, and none of its files or results. */
  'projects.nextYear'(args: { title: string }): void;
  /** Opens the copy that was made before, if there is one. */
  'projects.example'(args: { id: string }): void;
  'projects.browse'(args: object): { path?: string };
  'projects.open'(args: { path: string; passphrase?: string }): void;
  'projects.close'(args: object): void;
  /** Deletes a listed project for good, with its backups. */
  'projects.delete'(args: { path: string }): void;
  /** Replaces the given parts of the study. The data changes only through `data.confirm`. */
  'study.update'(args: Partial<Omit<Study, 'data' | 'format'>>): void;
  'study.export'(args: object): Download;
  /** Fails, with the remedy, if the model could not be estimated from this data and these rules. */
  'model.check'(args: { model: Study['models'][number] }): { notices: Warning[] };
  /** These refuse what a run would refuse before it needs a model's estimates. */
  'scenario.check'(args: { scenario: ScenarioSpec }): void;
  'exploration.check'(args: { exploration: ExplorationSpec }): void;
  /** `changes` are edits to the study that would come with the spec. */
  'analysis.check'(args: { kind: string; spec: object; changes?: Partial<Study> }): void;
  /** A file beyond the data, and the name by which a study may call it. It is saved once the study does. */
  'files.add'(args: { name: string; bytes: Uint8Array }): { name: string };
  'groups.count'(args: { formula: string }): { students: number };
  /** Whether the data can tell a model's two sides apart, without estimating it. */
  'identification.check'(args: { model: ModelSpec }): Identification;
  /** The first few schools whose id or name contains `search`. */
  'schools.find'(args: { search: string }): SchoolListing[];
  /** Starts a job, and any that it depends on. Its progress and outcome appear in the state. */
  'results.run'(args: ResultKey): void;
  'results.get'(args: ResultKey): { result?: Results[ResultKind] };
  'jobs.cancel'(args: JobKey): void;
}

export type Method = keyof Api;
export type ArgsOf<M extends Method> = Parameters<Api[M]>[0];
export type ResultOf<M extends Method> = ReturnType<Api[M]>;

/** What crosses from a host to the window. */
export type Reply = { value?: unknown; failure?: Failure };
