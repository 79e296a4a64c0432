import type { Interval } from '../../numerics/summary';
import type { Text } from '../../text/message';

export interface ModelTest {
  /** `hausman` tests truthful lists against stability, and `stability` tests stability against the order of lists. */
  name: 'hausman' | 'stability';
  statistic: number;
  p: number;
  /** Hausman's degrees of freedom. */
  df?: number;
  /** The pairs of schools whose order the stability test looks at. */
  pairs?: number;
}

/** Whether students below a selective school's cutoff leave it off their lists. Positions are in percentile points. */
export interface Skipping {
  school: string;
  students: number;
  bins: { position: number; share: number; students: number }[];
  /** Regression A.9, in percentage points of listing for each percentile point. */
  regression?: Record<'below' | 'above' | 'jump', { estimate: number; se: number }> & { p: number };
}

export interface Orderings {
  students: number;
  /** The model's mean probability that a first choice beats the second, and of a list's whole order. */
  firstOverSecond: number;
  wholeOrder: number;
  wholeOrderByChance: number;
}

export interface HeldOut {
  /** The geometric mean probability of the observed pick: a first choice, or a placement. */
  fitted: number;
  heldOut: number;
  byChance: number;
  students: number;
}

export interface SimulatedFit {
  draws: number;
  /** The share of students at their observed school, under the model and under tastes that are all noise. */
  placements: Interval;
  placementsByChance: number;
  /** As the share of a school's possible applicants who miss its cutoff. */
  cutoffs: { school: string; observed: number; predicted: Interval; students?: number }[];
}

/** The checks that the data allows. They run unasked with every logit. */
export interface ModelChecks {
  tests: ModelTest[];
  /** Why a test or check that could apply was not run. */
  skipped: Text[];
  skipping?: Skipping[];
  orderings?: Orderings;
  heldOut?: HeldOut;
  simulated?: SimulatedFit;
}

/** A test rejects when its p-value is under this. */
export const LEVEL = 0.05;
