import type { Market } from '../../market/market';
import { asTyped } from '../../text/cells';
import type { Warning } from '../../text/errors';
import { listed, msg, phrase, type Text } from '../../text/message';
import { mechanismOf, mechanismSettings, needsBands, reads } from '../mechanisms/registry';
import { RULE_NAMES } from '../rule-names';
import type { Rules } from '../rules-spec';
import { contradiction } from './formulas';
import { hasImportedLottery } from './lottery';

/** Refuses rules that cannot hold together, whatever the data. */
export function checkRules(rules: Rules): void {
  const { bands, paidSeats, priorities } = rules;
  const mechanism = mechanismOf(rules);
  const refuse = (key: keyof Rules, why: Text): never => {
    const remedy = msg('rules.chooseAnotherMechanism', { key });
    throw contradiction(key, phrase`${mechanism.label} ${why}.`, remedy);
  };
  if (!mechanism.arrange) {
    if (rules.reserves?.length) refuse('reserves', msg('rules.cannotKeepReserves'));
    if (rules.caps?.length) refuse('caps', msg('rules.cannotKeepCaps'));
    if (rules.sharedCapacity) refuse('sharedCapacity', msg('rules.cannotKeepProgrammes'));
  }
  const refusal = mechanism.refuses?.(rules);
  if (refusal) refuse(...refusal);
  if (needsBands(rules) && !bands)
    throw contradiction('bands', msg('rules.sizesBandsMissing'), msg('rules.giveThemBands'));

  const everywhere = (rules.reserves ?? []).filter(({ schools }) => !schools);
  const share = everywhere.reduce((sum, reserve) => sum + (reserve.share ?? 0), 0);
  if (share > 1 + 1e-9) {
    const names = listed(everywhere.map(({ name, students }) => phrase`"${name ?? asTyped(students)}"`));
    throw contradiction(
      'reserves',
      msg('rules.wouldReserveSeats', { names, share: Math.round(100 * share) }),
      msg('rules.makeThemSmaller'),
    );
  }

  if (!paidSeats || !reads(rules, 'paidSeats')) return;
  if (paidSeats.feeStep && !paidSeats.fees)
    throw contradiction('paidSeats', msg('rules.feestepNoFees'), msg('rules.giveFeesToo'));
  if (paidSeats.feeStep && priorities?.some(({ criteria }) => (criteria?.length ?? 0) > 1)) {
    throw contradiction('paidSeats', msg('rules.feeRisesPoints'), msg('rules.givePrioritiesPoints'));
  }
}

/** Rules that run, but probably not as the analyst meant. */
export function ruleWarnings(market: Market, rules: Rules): Warning[] {
  const { label, idle } = mechanismOf(rules);
  const paid = reads(rules, 'paidSeats');
  const messages = [
    ...mechanismSettings().map(
      (key) => rules[key] && !reads(rules, key) && msg('rules.doesNotUse', { label, ruleName: RULE_NAMES[key] }),
    ),
    paid && !rules.paidSeats && msg('rules.noPaidSeats'),
    paid && rules.paidSeats && !market.offers && msg('rules.choicesTableNo'),
    idle?.(rules),
    rules.lotterySeed && rules.lotteryNumbers !== 'by-id' && msg('rules.seedLotteryOnly'),
    rules.lotteryNumbers === 'by-id' && hasImportedLottery(market, rules) && msg('rules.lotteryNumbersWorked'),
  ];
  return messages.flatMap((message) => (message ? [{ code: 'unused-rule', message }] : []));
}
