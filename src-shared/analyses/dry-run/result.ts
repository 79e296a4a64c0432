import type { Coefficient } from '../../models/result';
import type { ScenarioResult } from '../../policy/scenario-result';
import type { Warning } from '../../text/errors';
import type { Text } from '../../text/message';

/** How one number came out over the simulated markets. */
export interface Recovery {
  /** The markets in which it had an estimate. */
  markets: number;
  /** Means over them. A policy's true effect differs a little from one market to the next. */
  truth: number;
  estimate: number;
  /** The root-mean-square error. */
  error: number;
  /** The markets whose 95% interval held the truth, and whose interval lay on the truth's side of 0. */
  covered: number;
  signed: number;
  /** `off` if intervals miss too often, `doubtful` if that could be chance, and `vague` if the sign is mostly left open. */
  grade: 'recovered' | 'vague' | 'doubtful' | 'off';
}

export type EffectMeasure = 'winners' | 'losers' | 'welfare';

export interface DryRunResult {
  /** The model's. */
  name: string;
  estimator: string;
  verdict: Text;
  /** How many were simulated, and how many of them gave a usable fit. */
  markets: number;
  fitted: number;
  /** Where the known preferences came from, and how many were set in the study. */
  basis: 'estimates' | 'best-fit';
  given: number;
  /** How families behaved and how the markets were fitted, in words. */
  setting: Text;
  coefficients: (Pick<Coefficient, 'side' | 'term' | 'level'> & Recovery)[];
  policy?: {
    scenario: string;
    unit: ScenarioResult['unit'];
    effects: ({ group: string; students: number; measure: EffectMeasure } & Recovery)[];
  };
  warnings: Warning[];
}
