import type { Warning } from './errors';
import type { Rules } from './rules-spec';

export interface SchoolOutcome {
  school: string;
  seats: number;
  applicants: number;
  firstChoices: number;
  placed: number;
  /** The priority (or order) of the last student admitted to a full school. Absent if they had none. */
  cutoff?: number;
}

export interface ReplayResult {
  rules: Rules;
  students: number;
  placed: number;
  firstChoice: number;
  blockingPairs: number;
  /** The share of students whose replayed school is the observed one. */
  agreement?: number;
  /** How many got their first choice, their second, and so on. */
  byChoice: number[];
  /** What a cutoff is: a priority (highest first), an order (1 first), or nothing where a lottery alone decides. */
  cutoffKind: 'priority' | 'order' | 'lottery';
  schools: SchoolOutcome[];
  warnings: Warning[];
}
