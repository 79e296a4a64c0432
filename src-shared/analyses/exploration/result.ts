import type { Interval } from '../../numerics/summary';
import type { ScenarioResult } from '../../policy/scenario-result';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Warning } from '../../text/errors';
import type { Text } from '../../text/message';
import type { GoalSpec, Outcome, RobustnessSpec, SeatsSpec, SweepSpec } from './spec';

/** One version of the scenario. It has its figures, one for each outcome asked for, or else the reason why not. */
export interface Trial {
  figures?: Interval[];
  /** For each figure: the fewest pupils that it rests on, other than none, and those that a share is of. */
  fewest?: number[];
  students?: number[];
  problem?: Text;
}

export interface Point extends Trial {
  value: number;
}

interface Explored {
  name: string;
  /** The scenario that was varied, with today's rules where they hold the lever. */
  scenario: ScenarioSpec;
  draws: number;
  warnings: Warning[];
}

interface UnderOneModel extends Explored {
  unit: ScenarioResult['unit'];
  behaviours: ScenarioResult['behaviour'][];
  today: Trial;
}

export interface SweepResult extends UnderOneModel {
  kind: 'sweep';
  spec: SweepSpec;
  points: Point[];
}

export interface GoalResult extends UnderOneModel {
  kind: 'goal';
  spec: GoalSpec;
  step: number;
  points: Point[];
  /** The first value, going from `from`, whose mean meets the target. */
  onAverage?: number;
  /** The first whose whole interval does. */
  surely?: number;
}

export interface SeatsResult extends UnderOneModel {
  kind: 'seats';
  spec: SeatsSpec;
  /** How many schools turn students away, and how many of them were tried. */
  oversubscribed: number;
  tried: number;
  /** The seats were given out this many at a time. */
  lot: number;
  allocation: { school: string; seats: number }[];
  /** The scenario without the seats, with them as allocated, and with them spread by size over the schools tried. */
  without: Trial;
  best: Trial;
  spread: Trial;
  /** With all the seats at one school, for the most promising schools. */
  alone: ({ school: string } & Trial)[];
}

/** How one figure changes from today, under each model. */
export interface Conclusion extends Required<Outcome> {
  changes: (Interval | null)[];
  fewest: number;
  /** Under each model: the figure today, and the students that a share is of. */
  today?: ({ mean: number; students: number } | null)[];
  /** `reversed`: models are sure of opposite signs. `differs`: only their means are of opposite signs. */
  verdict: 'rises' | 'falls' | 'unchanged' | 'unclear' | 'differs' | 'reversed';
}

export interface RobustnessResult extends Explored {
  kind: 'robustness';
  spec: RobustnessSpec;
  models: ({ model: string; problem?: Text } & Partial<Pick<ScenarioResult, 'unit' | 'behaviour'>>)[];
  conclusions: Conclusion[];
}

export type ExplorationResult = SweepResult | GoalResult | SeatsResult | RobustnessResult;
