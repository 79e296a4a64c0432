import type { Rules } from '../admission/rules-spec';
import type { Population } from '../behaviour/population';
import type { Market } from '../market/market';
import type { Warning } from '../text/errors';
import type { Progress } from '../text/progress';
import type { ModelSpec } from './keys';
import type { FitResult } from './result';

/** A worker keeps one such object for a whole job, so set-up work can be remembered in a WeakMap. */
export interface ModelInput<Spec = ModelSpec> {
  market: Market;
  rules?: Rules;
  /** The study's groups, as formulas by name. Only a fit that `readsGroups` can count on them. */
  groups?: Record<string, string>;
  model: Spec;
  seed: number;
}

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
  preview(result: FitResult): void;
  /** The last checkpoint of an unfinished fit of the same input. */
  resumeFrom?: unknown;
  checkpoint(state: unknown): void;
}

export interface Fit<State = unknown, Result = FitResult> {
  result: Result;
  /** Plain data from which utilities can be drawn. It is saved in the project. */
  state: State;
}

/** The numerical part of a model. */
export interface Estimator<Spec = ModelSpec, State = unknown, Result = FitResult> {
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
  fit(input: ModelInput<Spec>, runtime: FitRuntime<Spec>): Promise<Fit<State, Result>>;
  population(input: ModelInput<Spec>, state: State): Population;
}
