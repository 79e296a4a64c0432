import type { Rules } from '../../admission/rules-spec';
import { equalsAmong } from '../../settings/versions';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';
import type { ScenarioSpec } from '../scenario-spec';
import { describeRule } from './describe';
import { COMPOUND_RULES, isRuleList, RULE_LISTS, type CompoundRule, type RuleChange } from './spec';

export type RuleLevers = Pick<ScenarioSpec, 'rules' | 'addRules' | 'changeRules'>;

/** One of a scenario's rules. `from` is its place among the rules that the scenario starts from, unless it is added. */
export interface Entry {
  rule: object;
  from?: number;
}

export function rulesAt(rules: Partial<Rules> | undefined, key: CompoundRule): object[] {
  return [rules?.[key] ?? []].flat();
}

export function changesAt({ changeRules }: RuleLevers, key: CompoundRule): RuleChange[] {
  return changeRules?.[key] ?? [];
}

/** Where a new rule goes. A school follows the first priority rule that covers it, so one for all must stay last. */
export function placeFor(key: string, rules: object[], added: object): number {
  const isGeneral = (rule: { schools?: string }): boolean => !rule.schools;
  const general = ['priorities', 'schoolSorts'].includes(key) && !isGeneral(added) ? rules.findIndex(isGeneral) : -1;
  return general < 0 ? rules.length : general;
}

/** Whether the scenario has rules of this kind in place of today's. */
export function replaces(scenario: RuleLevers, key: keyof Rules): boolean {
  return scenario.rules?.[key] !== undefined;
}

/** The rules that a scenario starts from, and for each of its changes, the place of the one that it is about. */
function targetsOf(today: Rules | undefined, scenario: RuleLevers, key: CompoundRule): [object[], number[]] {
  const base = rulesAt(replaces(scenario, key) ? scenario.rules : today, key);
  return [
    base,
    equalsAmong(
      base,
      changesAt(scenario, key).map(({ from }) => from),
    ),
  ];
}

export function entriesOf(today: Rules | undefined, scenario: RuleLevers, key: CompoundRule): Entry[] {
  const [base, targets] = targetsOf(today, scenario, key);
  const entries = base.flatMap((rule, from): Entry[] => {
    if (!targets.includes(from)) return [{ rule, from }];
    const { to } = changesAt(scenario, key)[targets.indexOf(from)];
    return to ? [{ rule: to, from }] : [];
  });
  for (const rule of rulesAt(scenario.addRules, key))
    entries.splice(
      placeFor(
        key,
        entries.map((one) => one.rule),
        rule,
      ),
      0,
      { rule },
    );
  return entries;
}

/** Today's rules under a scenario's `rules`, then its `changeRules`, then its `addRules`. */
export function rulesOfScenario(today: Rules, scenario: RuleLevers): Rules {
  const given = Object.entries(scenario.rules ?? {}).filter(([, value]) => value !== undefined);
  const edited = COMPOUND_RULES.filter(
    (key) => changesAt(scenario, key).length + rulesAt(scenario.addRules, key).length > 0,
  );
  const results = edited.map((key) => {
    const rules = entriesOf(today, scenario, key).map(({ rule }) => rule);
    return [key, isRuleList(key) ? rules : rules[0]];
  });
  return { ...today, ...Object.fromEntries([...given, ...results]) };
}

/** A change to a rule that is not there must not pass for no change. */
export function checkRuleChanges(today: Rules, scenario: RuleLevers): void {
  for (const key of COMPOUND_RULES) {
    const lost = targetsOf(today, scenario, key)[1].indexOf(-1);
    if (lost < 0) continue;
    throw impossible(
      msg('ruleChanges.changesRuleTodays', { rule: describeRule(key, changesAt(scenario, key)[lost].from) }),
      msg('ruleChanges.giveTodaysRule'),
    );
  }
}

/** Those of today's rules that go because the scenario gives a list of its own without them. */
export function droppedRules(today: Rules | undefined, scenario: RuleLevers): Partial<Rules> | undefined {
  const dropped = RULE_LISTS.flatMap((key) => {
    const [todays, own] = [rulesAt(today, key), rulesAt(scenario.rules, key)];
    const places = equalsAmong(own, todays);
    return own.length > 0 && places.includes(-1) ? [[key, todays.filter((_, at) => places[at] < 0)]] : [];
  });
  return dropped.length > 0 ? Object.fromEntries(dropped) : undefined;
}
