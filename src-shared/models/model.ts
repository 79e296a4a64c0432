import type { Rules } from '../admission/rules-spec';
import type { DataProfile } from '../market/data-profile';
import type { Lists, Market } from '../market/market';
import type { Random } from '../numerics/random';
import type { Warning } from '../text/errors';
import type { PlainFit } from './logit/school-attributes/effects';
import type { ModelSpec } from './model-spec';
import type { ModelResult } from './result';

/** A worker keeps one such object for a whole job, so set-up work can be remembered in a WeakMap. */
export interface ModelInput<Spec = ModelSpec> {
  market: Market;
  rules?: Rules;
  /** The study's groups, as formulas by name. Only a fit that `readsGroups` can count on them. */
  groups?: Record<string, string>;
  model: Spec;
  seed: number;
}

/** How far the work is, from 0 to 1. */
export type Progress = (fraction: number, message?: string) => void;

/** Heavy work, which runs in a worker. Its arguments and result must be plain data. */
export interface Step<Spec, Args, Result> {
  name: string;
  run(input: ModelInput<Spec>, args: Args, progress: Progress): Result;
}

/** What the host lends to a fit. */
export interface FitRuntime<Spec = ModelSpec> {
  /** How many steps can run at once. Results must not depend on it. */
  workers: number;
  /** Rejects with CancelledError when the analyst cancels. */
  run<Args, Result>(step: Step<Spec, Args, Result>, args: Args, progress?: Progress): Promise<Result>;
  progress: Progress;
  /** Shows a provisional result while the fit goes on. */
  preview(result: ModelResult): void;
  /** The last checkpoint of an unfinished fit of the same input. */
  resumeFrom?: unknown;
  checkpoint(state: unknown): void;
}

export interface Fit<State = unknown> {
  result: ModelResult;
  /** Plain data from which utilities can be drawn. It is saved in the project. */
  state: State;
}

/** One draw's version of the scenario result's `Appeal`. */
export interface AppealDraw {
  level: string;
  favourite: number;
  gap: number;
  attributes: { attribute: string; removed: number; matched?: number }[];
}

/** What one draw's utilities are made of, in the source's unit, so that a scenario can change a school or open one. */
export interface Tastes {
  /** Formulas. A school's utility is the sum of each one's value times its slope, plus a shock. */
  terms: string[];
  /** The model's own utility in one of the source's units, where they differ. */
  perUnit?: number;
  /** Where slopes differ between classes of family: each student's class. */
  classOf?: Uint8Array;
  /** `level` is the term's own level, where it has levels. A dropped level gives 0, and one never seen gives NaN. */
  slope(term: number, level: string | undefined, school: number, tasteClass?: number): number;
  /** A shock for a new school like this one, unrelated to anything that was observed. */
  freshShock(school: number, random: Random): number;
  /** What a student's utility has beyond the terms and the shock, at any school like this one. */
  residual?(student: number, school: number): number;
}

/** One draw of parameters, and of utilities that agree with what was observed. */
export interface UtilityDraw {
  /** What each family would list if it were honest and lists had no limit. */
  lists: Lists;
  /** A student's utility at a school in their choice set, or when UNPLACED, in the source's unit. */
  value(student: number, school: number): number;
  tastes?: Tastes;
  /** Where the model values money: the utility that a student loses for each unit of extra fee. */
  feeCost?(student: number): number;
  /** Where the model tells them apart: 1 for a family that lists honestly whatever the rules. */
  sincere?: Uint8Array;
  /**
   * Where the model knows how families meet a limit on lists: 1 for one that lists its favourites however few it may.
   * The others weigh their chances.
   */
  ignoresLimit?: Uint8Array;
  /** Where the model also covers schools: how each application ranks (highest first), and whether it is acceptable. */
  schoolSide?: { priority: Float64Array; acceptable: Uint8Array };
  /** The same for a pair that is not on `lists`. With `fresh`, it is the view of a new school like this one. */
  regard?(student: number, school: number, fresh?: Random): { priority: number; acceptable: boolean };
  /** Where utilities come from a search: the share of families whose own do not quite explain what they did. */
  astray?: number;
  /** Where the model's capacities differ from the seats in the data. */
  seats?: Int32Array;
  /** What draws some students to each type of school, or keeps them away. */
  appeal?(members: Uint8Array): AppealDraw[];
}

export interface UtilitySource {
  unit: 'km' | 'money' | 'utility';
  warnings: Warning[];
  /** Whether having no place has a utility of its own, so that a family lists only the schools that beat it. */
  outsideOption?: boolean;
  /** Rules to use when the study has none, for a model that implies them. */
  impliedRules?: Rules;
  /** A limit that the submitted lists show, and today's rules lack. */
  impliedLimit?: number;
  /** Whether the model cannot tell who is held back by today's limit on lists, or by today's eligibility rules. */
  blindToLimit?: boolean;
  blindToMenus?: boolean;
  /** Whether it cannot tell whom schools turned away, since ties went to a lottery that is not in the data. */
  blindToRefusals?: boolean;
  /** Whether families are taken to misjudge their chances, so that their lists need not be their best. */
  misjudges?: boolean;
  /** From a sampler. */
  converged?: boolean;
  /** The students whose outcomes count, where the model knows some only as rivals for seats. */
  counted?: Uint8Array;
  /** The source for a scenario that rests on what a school's attributes are worth, where that is another. */
  forAttributes?(): UtilitySource;
  /** Types of school, and student attributes, by which to describe who goes where. */
  schoolTypes?: { levels: string[]; levelOf: Int32Array };
  peerAttributes?: { attribute: string; values: Float64Array }[];
  /** Valid until the next call. The same index always gives the same draw. */
  draw(index: number): UtilityDraw;
}

export interface Estimator<Spec = ModelSpec, State = unknown> {
  /** Whether the fit depends on today's rules. Otherwise it is not given them, and outlives a change to them. */
  readsRules?: boolean;
  /** Whether it depends on who may apply where, and on no other rule. */
  readsMenus?: boolean;
  /** The same for the study's groups, where the result is given by group. */
  readsGroups?: boolean;
  /** Every step that `fit` runs, so that a worker can find it by name. */
  steps: Step<Spec, never, unknown>[];
  /** Throws what `fit` would throw about bad input, without estimating. */
  check?(input: ModelInput<Spec>): void;
  /** What the analyst should know before a long run starts. The input must have passed `check`. */
  foresee?(input: ModelInput<Spec>): Warning[];
  /** Runs in the main process, so it only directs: heavy work goes through `runtime.run`. */
  fit(input: ModelInput<Spec>, runtime: FitRuntime<Spec>): Promise<Fit<State>>;
  utilities(input: ModelInput<Spec>, state: State): UtilitySource;
  /** Where the model is a logit: a fit with no checks, from which schools' constants can be read. */
  plainFit?: PlainFit;
}

/** What the window and the report say about an estimator. It is kept apart so that they need none of the numerics. */
export interface EstimatorGuide {
  label: string;
  assumes: string;
  /** A paragraph for the report's methods, with its citation. */
  method: string;
  /** Why the data at hand is not enough, if it is not. */
  unavailable(has: DataProfile['has']): string | undefined;
}

/** Runs steps on the calling thread, for use outside the app. */
export function inlineRuntime<Spec>(input: ModelInput<Spec>): FitRuntime<Spec> {
  const ignore = (): void => {};
  return {
    workers: 1,
    run: async (step, args, progress = ignore) => step.run(input, args, progress),
    progress: ignore,
    preview: ignore,
    checkpoint: ignore,
  };
}
