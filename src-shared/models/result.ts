import type { Warning } from '../text/errors';
import type { AverageDerivativeDetails } from './average-derivative/result';
import type { FirstChoiceFit } from './common/school-fit-result';
import type { ModelChecks } from './logit/checks/result';
import type { EstimatorName } from './model-spec';
import type { PaidSeatsDetails } from './paid-seats/result';
import type { SamplingResult } from './sampling/result';
import type { StrategicDetails } from './strategic/details';
import type { Identification } from './two-sided/identification/result';
import type { TwoSidedDetails } from './two-sided/result';
import type { WithinReachDetails } from './within-reach/result';

export interface Coefficient {
  side: 'student' | 'school' | 'scale';
  /** As written in the study. */
  term: string;
  level?: string;
  estimate: number;
  se: number;
  low: number;
  high: number;
  rhat?: number;
  ess?: number;
}

/** The extra km that a family would travel for one more unit of a term, with a 95% interval. */
export interface WillingnessToTravel {
  term: string;
  level?: string;
  estimate: number;
  low: number;
  high: number;
}

/** What is needed to put a term into words. */
export interface TermSummary {
  term: string;
  /** Whether the term is only ever 0 or 1. */
  binary: boolean;
  /** Its standard deviation among a student's schools. */
  spread?: number;
  /** The levels that were dropped, against which the others are measured. */
  references?: string[];
}

/** Schools' constants regressed on their attributes. `perKm` is the utility of 1 km less, on the same scale. */
export interface SchoolAttributes {
  schools: number;
  degreesOfFreedom: number;
  /** Of what the attributes leave unexplained. */
  residualSd: number;
  perKm?: number;
  coefficients: Omit<Coefficient, 'side'>[];
}

export interface ModelResult {
  name: string;
  estimator: EstimatorName;
  /** Under `recommended`: the estimator that was picked, and two sentences on what it is and why. */
  method?: EstimatorName;
  recommendation?: string;
  converged: boolean;
  /** One sentence on whether the estimates can be used. */
  verdict: string;
  /** How many students the fit rests on. */
  students: number;
  logLikelihood?: number;
  coefficients: Coefficient[];
  terms: TermSummary[];
  willingnessToTravel?: WillingnessToTravel[];
  /** From an estimator that runs Markov chains. */
  sampling?: SamplingResult;
  twoSided?: TwoSidedDetails;
  /** Whether the data can tell the two sides apart, for a model of both. */
  identification?: Identification;
  averageDerivative?: AverageDerivativeDetails;
  strategic?: StrategicDetails;
  paidSeats?: PaidSeatsDetails;
  schoolAttributes?: SchoolAttributes;
  withinReach?: WithinReachDetails;
  firstChoices?: FirstChoiceFit;
  /** Under `"outsideOption": "auto"`: the mean utility of going elsewhere, where the data can tell it. */
  outsideWorth?: number;
  /** How many addresses cannot be right. */
  farHomes?: number;
  /** From a logit. */
  checks?: ModelChecks;
  warnings: Warning[];
}

/** The estimator that made a result. */
export function methodOf({ method, estimator }: Pick<ModelResult, 'method' | 'estimator'>): EstimatorName {
  return method ?? estimator;
}
