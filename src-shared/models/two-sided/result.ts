import type { Interval } from '../../numerics/summary';
import type { Identification } from '../common/identification-result';
import type { FitResult } from '../result';
import type { SamplingResult } from '../sampling/result';

/** A measure of fit for the model, and for a market in which every utility is random. */
export interface Benchmarked {
  model: number;
  random: number;
}

/** Markets simulated afresh at the posterior means, against the observed one (He, Sinha and Sun, Appendix F). */
export interface FitMeasures {
  simulations: number;
  /** The share of students placed where they were observed. */
  school: Benchmarked;
  /** The same for the level of `by`. */
  level?: Benchmarked;
  /** Root-mean-square errors: of a student attribute's mean at each school, and of each student's school's attribute. */
  errors: ({ attribute: string; of: 'student' | 'school' } & Benchmarked)[];
}

/** What a typical difference in one term is worth, with its interactions taken at the other side's average. */
export interface AverageEffect {
  side: 'student' | 'school';
  term: string;
  level?: string;
  /** The difference: 1 for a yes-or-no term, else its standard deviation to one digit. */
  step: number;
  binary: boolean;
  /** Whether the term has interactions. */
  averaged: boolean;
  utility: Interval;
  /** For families, where distance clearly deters at this level. */
  km?: Interval;
}

/** A coefficient when the shifter `per` has -1 for families, or 1 for schools. */
export interface Ratio extends Interval {
  side: 'student' | 'school';
  term: string;
  level?: string;
  per: string;
}

/** A preview has only the levels. */
export interface TwoSidedDetails {
  /** The values of `by`. */
  levels?: string[];
  effects?: AverageEffect[];
  ratios?: Ratio[];
  /** The share of students that a selecting school would take rather than leave a seat empty. */
  acceptable?: ({ level?: string } & Interval)[];
  fit?: FitMeasures;
}

export interface TwoSidedResult extends FitResult {
  twoSided: TwoSidedDetails;
  /** A preview has not been sampled. */
  sampling?: SamplingResult;
  /** Whether the data can tell the two sides apart. The oldest saved results do not say. */
  identification?: Identification;
}
