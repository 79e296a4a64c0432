import type { Interval } from '../numerics/summary';
import type { Warning } from './errors';
import type { ScenarioSpec } from './scenario-spec';

export interface BeforeAndAfter {
  today: Interval;
  scenario: Interval;
}

export interface GroupOutcome {
  students: number;
  /** Shares of the group. */
  winners: Interval;
  losers: Interval;
  /** The mean gain, in the scenario's unit. Absent where the model cannot put a finite value on some moves. */
  welfare?: Interval;
  firstChoice: BeforeAndAfter;
  unplaced: BeforeAndAfter;
}

export interface ScenarioResult {
  name: string;
  /** The scenario as it was run. */
  spec: ScenarioSpec;
  draws: number;
  /** `places` are moves up the submitted list, where there is no model. */
  unit: 'km' | 'utility' | 'places';
  /** What families are assumed to list. */
  behaviour: 'submitted-lists' | 'truthful-lists';
  /** The share of students whose simulated school under today's rules is the observed, or else the replayed, one. */
  baseline?: { against: 'observed' | 'replay'; agreement: Interval };
  groups: Record<string, GroupOutcome>;
  warnings: Warning[];
}
