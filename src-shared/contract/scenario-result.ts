import type { Interval } from '../numerics/summary';
import type { Warning } from './errors';
import type { ScenarioSpec } from './scenario-spec';

export interface BeforeAndAfter {
  today: Interval;
  scenario: Interval;
}

/** Why a group does or does not want one type of school. All are in the scenario's unit, as means over the group. */
export interface Appeal {
  level: string;
  /** The utility of a student's favourite school of this type, where the outside option averages 0. */
  favourite: Interval;
  /** That, less the utility of their favourite school of any other type. */
  gap: Interval;
  /** How the favourite's utility changes when an attribute's terms are set to 0, or to their value at that other school. */
  attributes: { attribute: string; removed: Interval; matched?: Interval }[];
}

export interface GroupOutcome {
  students: number;
  /** Shares of the group. */
  winners: Interval;
  losers: Interval;
  indifferent?: Interval;
  /** The mean gain, in the scenario's unit. Absent where the model cannot put a finite value on some moves. */
  welfare?: Interval;
  firstChoice: BeforeAndAfter;
  unplaced: BeforeAndAfter;
  /** Where the model has types of school: the share of the group at each. */
  enrolment?: ({ level: string } & BeforeAndAfter)[];
  /** An attribute's mean among the students at one's school, averaged over the group's placed students. */
  peers?: ({ attribute: string } & BeforeAndAfter)[];
  appeal?: Appeal[];
}

export interface ScenarioResult {
  name: string;
  /** The scenario as it was run. */
  spec: ScenarioSpec;
  draws: number;
  /** False when the model's chains had not converged, so that none of this can be used. */
  converged?: boolean;
  /** `places` are moves up the submitted list, where there is no model. */
  unit: 'km' | 'money' | 'utility' | 'places';
  /** What families are assumed to list. */
  behaviour: 'submitted-lists' | 'truthful-lists';
  /** The share of students whose simulated school under today's rules is the observed, or else the replayed, one. */
  baseline?: { against: 'observed' | 'replay'; agreement: Interval };
  groups: Record<string, GroupOutcome>;
  warnings: Warning[];
}
