import { seatsOf } from '../../admission/clearing/prepare-round';
import { arranged, hasQueue, mechanismOf, PLAIN_RULES } from '../../admission/mechanisms/registry';
import { everyPair } from '../../admission/rules/lists';
import { Rulebook } from '../../admission/rules/rulebook';
import type { Rules } from '../../admission/rules-spec';
import type { Market } from '../../market/market';
import type { Warning } from '../../text/errors';
import { joined, lowerCase, msg } from '../../text/message';

export interface RuledMarket {
  market: Market;
  /** Aligned with `market.priorities`; 0 where the rules keep a student out. */
  acceptable?: Uint8Array;
  warnings: Warning[];
}

function unmodelled(rules: Rules): Warning[] {
  const { label, honestyIsSafe, oneCutoff } = mechanismOf(rules);
  const features = [
    !oneCutoff && msg('logit.whichRewardsTactical', { label: lowerCase(label), ifHonestyIsSafe: honestyIsSafe }),
    rules.reserves?.length && 'reserves',
    rules.caps?.length && 'caps',
    rules.sharedCapacity && msg('logit.sharedCapacity'),
    rules.siblings && msg('logit.linkedSiblings'),
    rules.currentSchool && msg('logit.guaranteedSeats'),
    rules.fallback && msg('logit.fallback'),
  ].filter(Boolean);
  const message = msg('logit.stabilityModelTakes', { features: joined(features, '; ') });
  return features.length > 0 ? [{ code: 'cutoffs-approximate', message }] : [];
}

/** The market with every student's priority at every school, where today's rules work priorities out. */
export function withRules(market: Market, rules: Rules | undefined): RuledMarket {
  if (!rules) return { market, warnings: [] };
  const queue = hasQueue(rules) && (rules.orderBy || market.priorities);
  if (!queue && !rules.priorities?.length && !rules.eligibility?.length && !rules.minimumScores?.length) {
    return { market, warnings: unmodelled(rules) };
  }
  const { mechanism, orderBy, priorities, eligibility, minimumScores } = rules;
  const own: Rules = {
    mechanism: queue ? mechanism : PLAIN_RULES.mechanism,
    orderBy,
    priorities,
    eligibility,
    minimumScores,
  };
  const rulebook = new Rulebook(market, own, 0);
  const round = rulebook.round(rulebook.assess(everyPair(market)), { seats: seatsOf(market) }, 0);
  const { lists, priority, acceptable } = arranged(round, own);
  const ruled = { ...market, priorities: { ...lists, values: priority, fromOrder: false } };
  return { market: ruled, acceptable, warnings: unmodelled(rules) };
}
