import type { Rules } from '../admission/rules-spec';
import type { DataProfile } from '../market/data-profile';
import { duration } from '../text/format';
import { adviseOnMethods } from './advice';
import type { EstimatorName, ModelSpec } from './model-spec';
import { DEFAULT_MINUTES } from './two-sided/spec';

/** For a million pairs of a student and a school, from docs/benchmarks.md. Only the order of magnitude carries over. */
const SECONDS: Record<Exclude<EstimatorName, 'recommended'>, number> = {
  'within-reach': 20,
  'truth-telling': 2,
  stability: 2,
  undominated: 900,
  'two-sided': 350,
  'average-derivative': 100,
  strategic: 3000,
  'paid-seats': 270,
};
const LONG = 600;

/** What to tell the analyst before a fit that is likely to take over ten minutes. */
export function longFitNotice(model: ModelSpec, profile: DataProfile, rules: Rules | undefined): string | undefined {
  const method =
    model.estimator === 'recommended'
      ? adviseOnMethods(profile, rules).filter(({ available }) => available)[1]?.estimator
      : model.estimator;
  if (!method || method === 'recommended') return undefined;
  const pairs = profile.pairs ?? (profile.students * profile.schools) / (profile.segments ?? 1);
  const seconds = (SECONDS[method] * pairs) / 1e6;
  const budgeted = method === 'two-sided' || method === 'strategic';
  const budget = budgeted ? 60 * (('minutes' in model && model.minutes) || DEFAULT_MINUTES) : Infinity;
  if (Math.min(seconds, budget) <= LONG) return undefined;
  const stops = seconds > budget ? ` It stops at its time budget of ${duration(budget)}, and can be resumed.` : '';
  return `This fit is likely to take over ten minutes: very roughly ${duration(seconds)}.${stops}`;
}
