import type { Rules } from '../../admission/rules-spec';
import type { AdmissionChances } from '../../behaviour/chances/result';
import type { Interval } from '../../numerics/summary';
import type { Warning } from '../../text/errors';
import type { Text } from '../../text/message';

export interface SchoolOutcome {
  school: string;
  name?: string;
  seats: number;
  applicants: number;
  firstChoices: number;
  placed: number;
  /** Whether no open seat is left. */
  full: boolean;
  /** The priority (or order) of the last student to get an open seat at a full school, where it is one number. */
  cutoff?: number;
  /** That student's standing in words, where one number does not say it all. */
  cutoffText?: Text;
  /** How many of its applicants rank at or above that student. */
  meetingCutoff?: number;
  /** Students who listed it above their own school, and rank above someone that it admitted. */
  envy: number;
  /** Empty seats that such a student could have had. */
  wasted: number;
}

export type DifferenceCause =
  'over-capacity' | 'not-listed' | 'not-eligible' | 'seats-left-empty' | 'priorities' | 'lottery' | 'knock-on';

export interface SchoolDifference {
  school: string;
  seats: number;
  official: number;
  replayed: number;
  /** Students who are here in one result and not in the other. */
  differing: number;
  cause: DifferenceCause;
}

export interface OfficialComparison {
  agreeing: number;
  differing: number;
  /** Most differences first. */
  schools: SchoolDifference[];
}

export interface ChancesSummary {
  lotteries: number;
  /** Counts of students, over the lotteries. */
  placed: Interval;
  firstChoice: Interval;
  /** Students who get the same school, or none, in every lottery. */
  certain: number;
  /** Students by their chance of their first choice: none, then each fifth, then certain. */
  byChance: number[];
}

export interface ReplayResult {
  rules: Rules;
  students: number;
  placed: number;
  firstChoice: number;
  blockingPairs: number;
  /** Students with justified envy: in a blocking pair with a school that has no seat to spare. */
  envious: number;
  wastedSeats: number;
  /** The share of students whose replayed school is the observed one. */
  agreement?: number;
  official?: OfficialComparison;
  /** How many got their first choice, their second, and so on. */
  byChoice: number[];
  /** Placed at a school that they did not list, or listed beyond the limit: their current one, or the fallback. */
  unlisted: number;
  /** What a cutoff is: a priority (highest first), an order (1 first), or nothing where a lottery alone decides. */
  cutoffKind: 'priority' | 'order' | 'lottery';
  schools: SchoolOutcome[];
  reserves?: { name: string; seats: number; filled: number }[];
  siblings?: { families: number; together: number; nothingShared: number; unsettled: number };
  fees?: { fee: number; students: number }[];
  chances?: ChancesSummary;
  admissionChances?: AdmissionChances;
  warnings: Warning[];
}

/** One listed school, and what decided it. */
export interface ChoiceAccount {
  /** From 1. Absent for a school that the student did not list. */
  choice?: number;
  school: string;
  outcome: 'placed' | 'refused' | 'not-needed';
  standing: Text;
  cutoff: Text;
  reason: Text;
  /** Over many lotteries. */
  chance?: number;
}

export interface Explanation {
  student: string;
  rules: Rules;
  school?: string;
  /** The official school, where the data has one and it differs: empty for none. */
  official?: string;
  fee?: number;
  seededLottery: boolean;
  choices: ChoiceAccount[];
}
