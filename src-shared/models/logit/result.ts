import type { FitResult } from '../result';
import type { ModelChecks } from './check-results';
import type { SchoolAttributes } from './school-attributes/effects';

export interface LogitResult extends FitResult {
  /** Under `"outsideOption": "auto"`: the mean utility of going elsewhere, where the data can tell it. */
  outsideWorth?: number;
  schoolAttributes?: SchoolAttributes;
  /** A fit that did not converge has none. */
  checks?: ModelChecks;
}
