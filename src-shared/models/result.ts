import type { Warning } from '../text/errors';
import type { Text } from '../text/message';
import type { FirstChoiceFit } from './common/school-fit-result';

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

/** What every model's result has. Each adds its own, and the registry has their union. */
export interface FitResult {
  name: string;
  estimator: string;
  /** Under `recommended`: the estimator that was picked, and two sentences on what it is and why. */
  method?: string;
  recommendation?: Text;
  converged: boolean;
  /** One sentence on whether the estimates can be used. */
  verdict: Text;
  /** How many students the fit rests on. */
  students: number;
  logLikelihood?: number;
  coefficients: Coefficient[];
  terms: TermSummary[];
  willingnessToTravel?: WillingnessToTravel[];
  firstChoices?: FirstChoiceFit;
  /** How many addresses cannot be right. */
  farHomes?: number;
  warnings: Warning[];
}
