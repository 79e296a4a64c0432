import { describeRules } from '../../admission/describe-rules';
import type { Rules } from '../../admission/rules-spec';
import { msg, type Text } from '../../text/message';
import type { ScenarioSpec } from '../scenario-spec';
import { COMPOUND_RULES, isRuleList, type CompoundRule, type RuleChange } from './spec';

export function describeRule(key: CompoundRule, rule: object): Text {
  return describeRules({ [key]: isRuleList(key) ? [rule] : rule })[0];
}

function describeChange(key: CompoundRule, { from, to }: RuleChange): Text {
  return to
    ? msg('ruleChanges.place', { rule: describeRule(key, to), describeRule2: describeRule(key, from) })
    : msg('ruleChanges.noLonger', { rule: describeRule(key, from) });
}

/** How a scenario's rules differ from today's. `dropped` are those of today's that its own lists leave out. */
export function describeRuleChanges(
  { rules = {}, changeRules = {}, addRules = {} }: Pick<ScenarioSpec, 'rules' | 'addRules' | 'changeRules'>,
  dropped: Partial<Rules> = {},
): Text[] {
  return [
    ...describeRules(rules),
    ...describeRules(dropped).map((phrase) => msg('ruleChanges.noLonger2', { phrase })),
    ...COMPOUND_RULES.flatMap((key) => (changeRules[key] ?? []).map((change) => describeChange(key, change))),
    ...describeRules(Object.fromEntries(Object.entries(addRules).filter(([, added]) => added?.length))),
  ];
}
