import type { Interval } from '../numerics/summary';
import type { Warning } from '../text/errors';
import type { Text } from '../text/message';
import { COST_PARTS } from './costs';
import type { Measure } from './measures/measure';
import type { ScenarioSpec } from './scenario-spec';

export interface BeforeAndAfter {
  today: Interval;
  scenario: Interval;
  /** Taken within each draw, so it is narrower than the two levels suggest. */
  change?: Interval;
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

/** How some students fare. Those who apply on only one side of the comparison neither win nor lose. */
export interface Gains {
  students: number;
  /** Shares of the group. */
  winners: Interval;
  losers: Interval;
  /** The mean gain, in the scenario's unit. Absent where the model cannot put a finite value on some moves. */
  welfare?: Interval;
}

/** How unevenly a group's gains fall, in the scenario's unit. */
export interface Spread {
  sd: Interval;
  /** The 5th and 95th percentiles among the group's students. */
  p5: Interval;
  p95: Interval;
  meanWin?: Interval;
  meanLoss?: Interval;
}

export interface GroupOutcome extends Gains {
  /** Where their number changes. */
  applicants?: BeforeAndAfter;
  indifferent?: Interval;
  spread?: Spread;
  /** Where a school opens: `welfare` if it were a branch of its model. The rest is only the worth of variety. */
  welfareAsBranch?: Interval;
  /** Each measure has a key of its own name. Every group has these two. */
  firstChoice: BeforeAndAfter;
  unplaced: BeforeAndAfter;
  /** Where schools have types: the share of the group at each. */
  enrolment?: ({ level: Text } & BeforeAndAfter)[];
  /** An attribute's mean among the students at one's school, averaged over the group's placed students. */
  peers?: ({ attribute: string } & BeforeAndAfter)[];
  appeal?: Appeal[];
}

export function measured(group: GroupOutcome, { name }: Pick<Measure, 'name'>): BeforeAndAfter | undefined {
  return Reflect.get(group, name);
}

export interface AreaOutcome extends Gains {
  area: Text;
  /** The middle of the area's homes, or of its square. */
  lat?: number;
  lon?: number;
}

/** A figure is absent on a side where the school is closed, empty or, for a cutoff, never full. */
export interface SchoolOutcome {
  school: string;
  lat?: number;
  lon?: number;
  seats: { today?: number; scenario?: number };
  intake: BeforeAndAfter;
  /** The standing of the last student admitted, in the draws where the school is full. */
  cutoff: Partial<BeforeAndAfter>;
  /** The share of draws in which it is full. */
  full: { today: number; scenario: number };
  /** The share of the intake in each group. */
  composition: ({ group: string } & Partial<BeforeAndAfter>)[];
  peers?: { attribute: string; mean: Partial<BeforeAndAfter>; sd: Partial<BeforeAndAfter> }[];
  revenue?: BeforeAndAfter;
  /** Whether the model misses the demand for it badly. */
  poorFit?: boolean;
}

/** Students who change school, by the types that they leave and join. `null` is no place. */
export interface Flow {
  from: Text | null;
  to: Text | null;
  students: Interval;
}

/** How the search for something that feeds back on itself ended. */
export interface Settling {
  /** The share of draws in which it settled. */
  settled: number;
  rounds: number;
}

export type CutoffKind = 'priority' | 'order' | 'criterion' | 'lottery';

/** Yearly costs. A change below 0 is a saving. `carried` counts the pupils whose transport is paid. */
export type CostOutcome = { currency?: string } & Record<(typeof COST_PARTS)[number] | 'carried', BeforeAndAfter>;

/** Counts of students, once families have answered their offers. `enrolled` is `accepted` and `moved` together. */
export type EnrolmentOutcome = Record<'accepted' | 'moved' | 'lost' | 'enrolled', BeforeAndAfter> & {
  schools?: { school: string; enrolment: BeforeAndAfter }[];
};

export interface ScenarioResult {
  name: string;
  /** The scenario as it was run. */
  spec: ScenarioSpec;
  /** Today's rules that the scenario's own lists leave out. */
  droppedRules?: ScenarioSpec['rules'];
  draws: number;
  /** False when the model's chains had not converged, or an equilibrium did not settle, so that none of this can be used. */
  converged?: boolean;
  /** Whether the model cannot answer the question at all. `converged` is then false, and a warning says which method can. */
  unanswered?: boolean;
  /** `places` are moves up the submitted list, where there is no model. */
  unit: 'km' | 'money' | 'utility' | 'places';
  /** What families are assumed to list. */
  behaviour: 'submitted-lists' | 'truthful-lists' | 'adapted-lists';
  /** Where a limit on lists is all that rewards tactics: the share of families who list their favourites all the same. */
  listFavourites?: number;
  /** Under `adapted-lists`. `regret` is what the average family could still gain, as a share of what it has at stake. */
  equilibrium?: Settling & { regret: number };
  peerEffects?: Settling;
  /** The share of students whose simulated school under today's rules is the observed, or else the replayed, one. */
  baseline?: { against: 'observed' | 'replay'; agreement: Interval };
  groups: Record<string, GroupOutcome>;
  /** Poorest first. Equal incomes stay together, so a decile can be missing. */
  deciles?: ({ decile: number } & Gains)[];
  areas?: AreaOutcome[];
  /** The side of each area in km, where they are squares laid over the homes. */
  squareKm?: number;
  /** Where some families list honestly and others adapt. */
  sincere?: Gains;
  strategic?: Gains;
  /** What `cutoff` measures. */
  cutoffs?: { today: CutoffKind; scenario: CutoffKind };
  schools?: SchoolOutcome[];
  flows?: Flow[];
  /** All fees that schools receive. */
  revenue?: BeforeAndAfter;
  /** What it costs to lower the fees of some students alone. */
  voucherCost?: Interval;
  costs?: CostOutcome;
  enrolment?: EnrolmentOutcome;
  warnings: Warning[];
}
