import type { ScenarioResult } from '../../policy/scenario-result';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Problem, Warning } from '../../text/errors';
import type { Outcome } from './spec';

export type Attempt = ScenarioResult | { name: string; problem: Problem };

/** A school that turns students away. */
export interface Crowded {
  school: string;
  seats: number;
  waiting: number;
}

/** Ways to add seats to a scenario, each to be scored by its mean figure over some draws. */
export interface SeatTries {
  scenario: ScenarioSpec;
  outcome: Outcome;
  allocations: [school: string, seats: number][][];
  first: number;
  count: number;
}

/** What the host lends to an exploration. */
export interface Lab {
  /** Runs scenarios of one model on the same draws, from draw `first` on. An impossible one fails alone. */
  run(scenarios: ScenarioSpec[], draws: number, first?: number): Promise<Attempt[]>;
  /** Among the schools that a formula picks, the most wanted first. */
  crowded(scenario: ScenarioSpec, schools?: string): Promise<Crowded[]>;
  /** One figure for each allocation, far more quickly than `run`. */
  trySeats(tries: SeatTries): Promise<number[]>;
  /** Says that the runs until the next call make up this part of the work. */
  stage(from: number, to: number): void;
}

export function hasResult(attempt: Attempt): attempt is ScenarioResult {
  return 'groups' in attempt;
}

/** One warning of each kind, since versions of a scenario differ only in their figures. */
export function warningsAmong(attempts: Attempt[]): Warning[] {
  const all = attempts.filter(hasResult).flatMap(({ warnings }) => warnings);
  return all.filter(({ code }, at) => all.findIndex((other) => other.code === code) === at);
}
