import type { Identification } from '../common/identification-result';
import type { FitResult } from '../result';

/** The equations for one variable's coefficients. */
export interface DerivativeSystem {
  terms: string[];
  /** How many numbers about a student the kernel smooths over. */
  dimensions: number;
  bandwidth: number;
  /** How many others each student is compared with, on average. */
  neighbours: number;
  equations: number;
  /** The shifters' derivatives against their own noise, in the weakest direction. It reads like a first-stage F. */
  strength: number;
}

export interface AverageDerivativeDetails {
  excluded: { student?: string; school?: string };
  resamples: number;
  systems: DerivativeSystem[];
}

export interface AverageDerivativeResult extends FitResult {
  averageDerivative: AverageDerivativeDetails;
  identification: Identification;
}
