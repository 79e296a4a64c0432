import type { DataSpec } from '../market/input/data-spec';
import type { AreaCentre, SmallTable, WantedColumns } from '../market/input/small-table';
import type { SourceSpec } from '../market/input/source-spec';
import type { LateChanges } from '../market/late-changes';
import type { Market } from '../market/market';
import type { Progress } from '../text/progress';
import type { Key, Plan } from './plan';

/** Heavy work. A worker keeps `input` while it stays the same object. All that goes in or out is plain data. */
export type Task<Input = never, Args = never, Result = unknown> = (
  input: Input,
  args: Args,
  progress: Progress,
) => Result;

export interface TaskOptions {
  signal?: AbortSignal;
  progress?: Progress;
  /** Someone is waiting on it, so it may have a worker beyond the pool's size instead of queueing behind long work. */
  interactive?: boolean;
  /** How long it may take to end by itself once cancelled. Stopping it costs its worker, and all that it has ready. */
  graceMs?: number;
}

export interface Saved<Result> {
  result: Result;
  /** Changes whenever the result does. */
  version: string;
  detail(): unknown;
}

/** Reads the files of an analysis's `sources` in a worker. */
export interface OtherData {
  market(data: DataSpec): Promise<Market>;
  columns(source: SourceSpec, wanted: WantedColumns): Promise<SmallTable>;
  /** The study's table of areas, where it has one. */
  areas(): Promise<AreaCentre[]>;
}

/** What the runner lends to an analysis. */
export interface Job {
  market: Market;
  /** As it was when the job started. */
  study: Plan;
  read: OtherData;
  /** How many tasks can run at once. Results must not depend on it. */
  workers: number;
  signal: AbortSignal;
  progress: Progress;
  /** Shows a provisional result until the job ends. */
  preview(result: unknown): void;
  /** The last checkpoint of an unfinished run on the same inputs. */
  resumeFrom?: unknown;
  checkpoint(state: unknown): void;
  /** Runs one of some analysis's `tasks` in a worker. It rejects with CancelledError when the analyst cancels. */
  run<Input extends object, Args, Result>(
    task: Task<Input, Args, Result>,
    input: Input,
    args: Args,
    options?: TaskOptions,
  ): Promise<Result>;
  /** The second round's file of declines and late applicants, if the project holds the one that the study names. */
  lateChanges(): LateChanges | undefined;
  /** Another result, which is computed first unless it is up to date. */
  need<Result>(key: Key): Promise<Saved<Result>>;
}
