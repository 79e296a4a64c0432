import { honestyRisk, mechanismOf } from '../admission/mechanisms/registry';
import type { Rules } from '../admission/rules-spec';
import type { DataProfile } from '../market/data-profile';
import { duration } from '../text/format';
import { msg, type Text } from '../text/message';
import type { ModelSpec } from './keys';
import { estimatorFor, MODELS } from './registry';

export interface MethodAdvice {
  estimator: string;
  available: boolean;
  recommended: boolean;
  /** Why it is recommended, why it is second best, or why it cannot be used. */
  reason: Text;
}

/** What the data has, counting priorities that the rules work out. */
export function dataAtHand({ has }: DataProfile, rules: Rules | undefined): DataProfile['has'] {
  return { ...has, priorities: has.priorities || Boolean(rules?.priorities?.length || rules?.orderBy) };
}

/** Every estimator, best first for this data and these rules. */
export function adviseOnMethods(profile: DataProfile, rules: Rules | undefined): MethodAdvice[] {
  const has = dataAtHand(profile, rules);
  const situation = {
    profile,
    rules,
    has,
    risk: rules && honestyRisk(rules),
    orderIsTrue: !rules || mechanismOf(rules).honestyIsSafe,
  };
  const ranked = MODELS.all
    .map((model) => ({ estimator: model.name, lacking: model.unavailable(has), ...model.advise(situation) }))
    .sort((a, b) => a.rank - b.rank);
  const best = ranked.find(({ lacking }) => !lacking)?.estimator;
  return ranked.map(({ estimator, lacking, reason }) => ({
    estimator,
    available: !lacking,
    recommended: estimator === best,
    reason: lacking ?? reason,
  }));
}

const LONG_SECONDS = 600;

/** What to tell the analyst before a fit that is likely to take over ten minutes. */
export function longFitNotice(model: ModelSpec, profile: DataProfile, rules: Rules | undefined): Text | undefined {
  const method = [model, ...adviseOnMethods(profile, rules).filter(({ available }) => available)]
    .map(estimatorFor)
    .find(({ seconds, resolve }) => seconds || !resolve);
  const pairs = profile.pairs ?? (profile.students * profile.schools) / (profile.segments ?? 1);
  const seconds = ((method?.seconds ?? 0) * pairs) / 1e6;
  const budget = 60 * (method?.budget?.(model) ?? Infinity);
  if (Math.min(seconds, budget) <= LONG_SECONDS) return undefined;
  const stops = seconds > budget ? msg('models.stopsTimeBudget', { budget: duration(budget) }) : '';
  return msg('models.fitLikelyTake', { seconds: duration(seconds), stops });
}
