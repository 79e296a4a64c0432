import { seatsOf } from '../../admission/clearing/prepare-round';
import { arranged, hasQueue, mechanismOf, PLAIN_RULES } from '../../admission/mechanisms/registry';
import { everyPair } from '../../admission/rules/lists';
import { Rulebook } from '../../admission/rules/rulebook';
import type { Rules } from '../../admission/rules-spec';
import type { Market } from '../../market/market';
import type { Warning } from '../../text/errors';

export interface RuledMarket {
  market: Market;
  /** Aligned with `market.priorities`; 0 where the rules keep a student out. */
  acceptable?: Uint8Array;
  warnings: Warning[];
}

function unmodelled(rules: Rules): Warning[] {
  const { label, honestyIsSafe, oneCutoff } = mechanismOf(rules);
  const features = [
    !oneCutoff && `${label.toLowerCase()}${honestyIsSafe ? '' : ', which rewards tactical lists'}`,
    rules.reserves?.length && 'reserves',
    rules.caps?.length && 'caps',
    rules.sharedCapacity && 'shared capacity',
    rules.siblings && 'linked siblings',
    rules.currentSchool && 'guaranteed seats',
    rules.fallback && 'a fallback',
  ].filter(Boolean);
  const message =
    `The stability model takes each school to have one cutoff in priority, and today's rules also have ${features.join('; ')}. ` +
    'The schools that it counts as open to a student may be wrong, and its estimates with them.';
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
