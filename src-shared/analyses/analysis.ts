import { z } from 'zod';
import { warningBlocks, type Block } from '../document/blocks';
import type { SectionName, TemplateName } from '../document/report-spec';
import type { DataProfile } from '../market/data-profile';
import type { Market } from '../market/market';
import type { ScenarioSpec } from '../policy/scenario-spec';
import type { Fields } from '../settings/fields';
import type { Warning } from '../text/errors';
import type { Text } from '../text/message';
import { OLDER_ENGINE_NOTICE, OUT_OF_DATE_NOTICE } from '../text/notices';
import type { Job, Task } from './job';
import type { Key, Plan } from './plan';

/**
 * Raise this with any change that moves a figure. Results from before stay visible, say that they are older, and are
 * computed again when another needs them. Checkpoints outlive it, so a change to what they hold needs a migration.
 */
export const ENGINE = 1;

export type StepId = 'data' | 'rules' | 'preferences' | 'policies' | 'compare' | 'report';

export interface AnyResult {
  name?: string;
  /** False when its figures cannot be used. */
  converged?: boolean;
  warnings: Warning[];
}

export interface Finding<Result = AnyResult> {
  result: Result;
  outOfDate: boolean;
  olderEngine?: boolean;
}

/** How much a brief has room for. */
export interface Allowance {
  charts: number;
  findingsEach: number;
  assumptions: boolean;
  warnings: number;
}

export interface ReportView {
  study: Plan;
  profile: DataProfile;
  template: TemplateName;
  /** Only a brief has this. */
  room?: Allowance;
  /** Whether some result answers a question of policy, so that others are only its background. */
  answered: boolean;
}

/** Some blocks for one section of the report. With a `title`, they are a section of their own in its place. */
export interface Part {
  section: SectionName;
  title?: Text;
  blocks: Block[];
  /** Whether it follows the parts that are not. */
  background?: boolean;
}

/** One way of adding a spec in the window. A draft is a spec that may not be complete. */
export interface SpecForm<Draft = object> {
  title: Text;
  /** The button that opens it. */
  action: Text;
  help: Text;
  /** Whether the study has what it needs. */
  available?(study: Plan): boolean;
  /** Whether it is the form for a spec, where an analysis has several. */
  edits?(spec: Draft): boolean;
  start(study: Plan, profile: DataProfile): Draft;
  fields(draft: Draft, study: Plan, profile: DataProfile): Fields;
}

/** A form for one key of the study. */
export interface Settings {
  key: 'costs' | 'offers';
  title: Text;
  fields(study: Plan, profile: DataProfile): Fields;
}

export type KeysOf<Shape> = { [Name in keyof Shape]?: z.infer<Shape[Name]> };

/** Tables of pupils' records by file name, each with its header first. */
export type PupilFiles = Record<string, string[][]>;

/** One kind of result. The runner starts, saves, cancels and resumes them all. */
export interface Analysis<
  Name extends string = string,
  Spec extends { name: string } = { name: string },
  Result extends AnyResult = AnyResult,
  Shape extends z.ZodRawShape = Record<never, never>,
> {
  name: Name;
  /** The step of the window whose state follows it. */
  step: StepId;
  /** Its own keys in a study, beyond the plan. */
  keys?: Shape;
  /** Where a study lists its specs. */
  list?: string;
  /** One spec for each result that a study asks for. */
  specsIn(study: Plan & KeysOf<Shape>): Spec[];
  /** For a name that is not among those: a spec all the same, or an error that says what is missing. */
  unlisted?(study: Plan, name: string): Spec | undefined;
  /** The groups that a spec names. */
  groups?(spec: Spec): string[];
  /** All that affects its numbers, beyond the data, the seed and the results that it `needs`. */
  inputs(spec: Spec, study: Plan): unknown;
  needs?(spec: Spec, study: Plan): Key[];
  /** The parts of the study that name the files which it reads beyond the data. Their contents count among its inputs. */
  sources?(spec: Spec, study: Plan): { file: string }[];
  /** Finds the mistakes in those files, before any long work. */
  review?(spec: Spec, job: Pick<Job, 'market' | 'study' | 'read'>): Promise<unknown>;
  /** Finds the mistakes that are cheap to find, so that none ends a run after a long estimation. It runs in a worker. */
  check?(market: Market, study: Plan & KeysOf<Shape>): void;
  /** Whether the data leaves nothing to compute, and that is no fault. */
  pointless?(study: Plan, profile: DataProfile): boolean;
  /** Whether it is quick enough to follow an edit unasked. `earlier` is the spec before it. */
  follows?(spec: Spec, earlier: Spec | undefined, study: Plan, market: Market): boolean;
  /** What is worth knowing before a long run starts. */
  notices?(spec: Spec, job: Pick<Job, 'market' | 'study' | 'run'>, profile: DataProfile): Promise<Text[]>;
  /** Every task that it runs, so that a worker can find it. */
  tasks: Record<string, Task>;
  /** It only directs: heavy work goes through `job.run`. The `detail` is saved too, and stays in the main process. */
  run(spec: Spec, job: Job): Promise<{ result: Result; detail?: unknown }>;
  /** Whether its `detail` is PupilFiles, which the command line writes and the window can save. */
  pupilFiles?: boolean;
  /** Whether it answers a question of policy. One that is impossible is then a finding, and the others still run. */
  answers?: boolean;
  /** A result, at the start of a sentence; and its run, for the command line. */
  title(name: string): Text;
  doing(name: string): Text;
  /** A tab in the Compare step, which lists its specs and their results. */
  tab?: {
    label: Text;
    forms: SpecForm[];
    blocks(result: Result): Block[];
    /** A part of the study that all of its specs rest on. */
    settings?: Settings;
    /** What a result found, each as a scenario that the analyst may keep. */
    scenarios?(result: Result): (Omit<ScenarioSpec, 'name'> & { name: Text })[];
  };
  /** Its keys in results.json. */
  publish(results: Result[]): object;
  report(found: Finding<Result>[], view: ReportView): Part[];
}

/** Gives an analysis the types of its parts. */
export function analysis<
  Name extends string,
  Spec extends { name: string },
  Result extends AnyResult,
  Shape extends z.ZodRawShape = Record<never, never>,
>(own: Analysis<Name, Spec, Result, Shape>): Analysis<Name, Spec, Result, Shape> {
  return own;
}

export function staleness(...found: Finding[]): Block[] {
  if (found.some(({ outOfDate }) => outOfDate)) return warningBlocks([{ message: OUT_OF_DATE_NOTICE }]);
  return found.some(({ olderEngine }) => olderEngine) ? warningBlocks([{ message: OLDER_ENGINE_NOTICE }]) : [];
}
