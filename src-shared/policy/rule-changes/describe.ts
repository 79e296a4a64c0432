import { describeRules } from '../../admission/describe-rules';
import type { Rules } from '../../admission/rules-spec';
import type { ScenarioSpec } from '../scenario-spec';
import { COMPOUND_RULES, isRuleList, type CompoundRule, type RuleChange } from './spec';

export function describeRule(key: CompoundRule, rule: object): string {
  return describeRules({ [key]: isRuleList(key) ? [rule] : rule })[0];
}

function describeChange(key: CompoundRule, { from, to }: RuleChange): string {
  return to
    ? `${describeRule(key, to)}, in place of ${describeRule(key, from)}`
    : `no longer ${describeRule(key, from)}`;
}

/** How a scenario's rules differ from today's. `dropped` are those of today's that its own lists leave out. */
export function describeRuleChanges(
  { rules = {}, changeRules = {}, addRules = {} }: Pick<ScenarioSpec, 'rules' | 'addRules' | 'changeRules'>,
  dropped: Partial<Rules> = {},
): string[] {
  return [
    ...describeRules(rules),
    ...describeRules(dropped).map((phrase) => `no longer ${phrase}`),
    ...COMPOUND_RULES.flatMap((key) => (changeRules[key] ?? []).map((change) => describeChange(key, change))),
    ...describeRules(Object.fromEntries(Object.entries(addRules).filter(([, added]) => added?.length))),
  ];
}
