import type { Market } from '../../market/market';
import type { Warning } from '../../text/errors';
import { mechanismOf, mechanismSettings, needsBands, reads } from '../mechanisms/registry';
import { RULE_NAMES } from '../rule-names';
import type { Rules } from '../rules-spec';
import { contradiction } from './formulas';

/** Refuses rules that cannot hold together, whatever the data. */
export function checkRules(rules: Rules): void {
  const { bands, paidSeats, priorities } = rules;
  const mechanism = mechanismOf(rules);
  const refuse = (key: keyof Rules, why: string): never => {
    const remedy = `Choose another mechanism, or remove this rule (in a scenario, "${key}": null).`;
    throw contradiction(key, `${mechanism.label} ${why}.`, remedy);
  };
  if (!mechanism.arrange) {
    if (rules.reserves?.length) refuse('reserves', 'cannot keep reserves');
    if (rules.caps?.length) refuse('caps', 'cannot keep caps');
    if (rules.sharedCapacity) refuse('sharedCapacity', "cannot keep programmes inside a school's capacity");
  }
  const refusal = mechanism.refuses?.(rules);
  if (refusal) refuse(...refusal);
  if (needsBands(rules) && !bands)
    throw contradiction('bands', 'The sizes of the bands are missing.', 'Give them, as in "bands": [2, 8].');

  const everywhere = (rules.reserves ?? []).filter(({ schools }) => !schools);
  const share = everywhere.reduce((sum, reserve) => sum + (reserve.share ?? 0), 0);
  if (share > 1 + 1e-9) {
    const names = everywhere.map(({ name, students }) => `"${name ?? students}"`).join(' and ');
    throw contradiction(
      'reserves',
      `${names} would reserve ${Math.round(100 * share)}% of the seats.`,
      'Make them smaller.',
    );
  }

  if (!paidSeats || !reads(rules, 'paidSeats')) return;
  if (paidSeats.feeStep && !paidSeats.fees)
    throw contradiction('paidSeats', '"feeStep" has no fees to step through.', 'Give "fees" too.');
  if (paidSeats.feeStep && priorities?.some(({ criteria }) => (criteria?.length ?? 0) > 1)) {
    throw contradiction(
      'paidSeats',
      'A fee that rises with the points below the cutoff needs one score.',
      'Give priorities as points.',
    );
  }
}

/** Rules that run, but probably not as the analyst meant. */
export function ruleWarnings(market: Market, rules: Rules): Warning[] {
  const { label, idle } = mechanismOf(rules);
  const paid = reads(rules, 'paidSeats');
  const messages = [
    ...mechanismSettings().map(
      (key) =>
        rules[key] && !reads(rules, key) && `${label} does not use the ${RULE_NAMES[key]}, so that setting is ignored.`,
    ),
    paid && !rules.paidSeats && 'No paid seats are set, so every seat is a normal one.',
    paid && rules.paidSeats && !market.offers && 'The choices table has no fee column, so no family offers to pay.',
    idle?.(rules),
  ];
  return messages.flatMap((message) => (message ? [{ code: 'unused-rule', message }] : []));
}
