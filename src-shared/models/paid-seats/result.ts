import type { Interval } from '../../numerics/summary';
import { msg, type Text } from '../../text/message';
import type { FitResult } from '../result';

/** The names that the coefficients of step 2 go by. */
export const FEE_TERM = 'extra_fee';
export const OUTSIDE_TERM = 'outside_option';

/** The first group by which willingness to pay is given. */
export const ALL_STUDENTS = msg('paidSeats.allStudents');

export interface GroupWillingness {
  group: Text;
  students: number;
  /** The extra fee that is worth `step` more of each feature. Empty unless fees clearly deter the group. */
  features: { feature: Text; level?: string; step: number; binary: boolean; amount: Interval }[];
}

/** A cutoff in points. It is left out where everyone who asked for such a seat got one. */
export interface CutoffFit {
  school: string;
  seat: 'normal' | 'paid';
  observed?: number;
  /** Over the simulated rounds in which there was a cutoff, and the share of rounds that those are. */
  predicted?: Interval;
  filled: number;
}

/** The share of students who were placed in one way. With no `choice`, they got none of their choices. */
export interface PatternFit {
  choice?: number;
  /** Whether the row also holds every later choice. */
  orLater?: boolean;
  paid: boolean;
  observed: number;
  predicted: Interval;
}

export interface PaidSeatsDetails {
  /** How many students' survey rankings gave the tastes. Without it, they came from the lists. */
  surveyed?: number;
  beliefs: { centre: 'this-year' | 'past-years'; spread: number; spreadFrom: 'study' | 'past-years' | 'default' };
  /** What becomes of a student whom every choice rejects. */
  leftover: 'random' | 'nearest' | 'none';
  outsideOption: boolean;
  /** How many students have an unobserved tick that could have mattered. */
  unobserved: number;
  willingnessToPay: GroupWillingness[];
  /** Simulated rounds, each with fresh tastes. `longShots` counts the students who put a choice with no chance first, or above one with some. */
  fit?: { rounds: number; longShots: number; cutoffs: CutoffFit[]; patterns: PatternFit[] };
}

export interface PaidSeatsResult extends FitResult {
  paidSeats: PaidSeatsDetails;
}
