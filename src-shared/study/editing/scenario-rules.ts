import type { Rules } from '../../admission/rules-spec';
import { changesAt, entriesOf, replaces, rulesAt, rulesOfScenario } from '../../policy/rule-changes/changes';
import {
  COMPOUND_RULES,
  isCompound,
  isRuleList,
  type CompoundRule,
  type RuleChange,
} from '../../policy/rule-changes/spec';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { equalsAmong, merged, origins, same } from '../../settings/versions';

// The analyst edits a scenario's rules as a whole, and the scenario keeps only how they differ from today's.

interface Difference {
  replacement?: unknown;
  changed?: RuleChange[];
  added?: object[];
}

function withKey<Part extends object>(part: Part | undefined, key: string, value: unknown): Part | undefined {
  const entries = Object.entries({ ...part, [key]: value }).filter(([, one]) => one !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Part) : undefined;
}

/** With no difference, the scenario follows today in this kind of rule. */
export function withDifference(scenario: ScenarioSpec, key: keyof Rules, difference: Difference = {}): ScenarioSpec {
  const { replacement, changed, added } = difference;
  return {
    ...scenario,
    rules: withKey(scenario.rules, key, replacement),
    changeRules: withKey(scenario.changeRules, key, changed?.length ? changed : undefined),
    addRules: withKey(scenario.addRules, key, added?.length ? added : undefined),
  };
}

/** `from` is each wanted rule's place among today's, or -1. Nothing comes of an order that changes cannot give. */
function asChanges(today: Rules, key: CompoundRule, wanted: object[], from: number[]): Difference | undefined {
  const changed = rulesAt(today, key)
    .map((rule, at) => ({ from: rule, to: wanted[from.indexOf(at)] ?? null }))
    .filter((change) => !same(change.from, change.to));
  const difference = { changed, added: wanted.filter((_, at) => from[at] < 0) };
  const given = rulesOfScenario(today, withDifference({ name: '' }, key, difference));
  return same(rulesAt(given, key), wanted) ? difference : undefined;
}

function differenceOf(today: Rules, scenario: ScenarioSpec, wanted: Rules, key: keyof Rules): Difference {
  if (same(today[key], wanted[key])) return {};
  const whole = { replacement: wanted[key] ?? null };
  if (!isCompound(key)) return whole;
  const rules = rulesAt(wanted, key);
  if (!isRuleList(key)) return today[key] && wanted[key] ? { changed: [{ from: today[key], to: rules[0] }] } : whole;
  if (replaces(scenario, key)) return whole;
  const entries = entriesOf(today, scenario, key);
  const from = origins(
    entries.map(({ rule }) => rule),
    rules,
  ).map((at) => entries[at]?.from ?? -1);
  return asChanges(today, key, rules, from) ?? whole;
}

/** The scenario whose rules are `wanted`, which are its present ones after an edit. */
export function withRules(today: Rules, scenario: ScenarioSpec, wanted: Rules): ScenarioSpec {
  const present = rulesOfScenario(today, scenario);
  return (Object.keys({ ...present, ...wanted }) as (keyof Rules)[])
    .filter((key) => !same(present[key], wanted[key]))
    .reduce((next, key) => withDifference(next, key, differenceOf(today, scenario, wanted, key)), scenario);
}

/** The same rules, as changes to today's and no longer as a list of its own, if their order allows that. */
export function following(today: Rules, scenario: ScenarioSpec, key: CompoundRule): ScenarioSpec | undefined {
  const rules = rulesAt(rulesOfScenario(today, scenario), key);
  const difference = asChanges(today, key, rules, equalsAmong(rulesAt(today, key), rules));
  return difference && withDifference(scenario, key, difference);
}

function rebasedAt(scenario: ScenarioSpec, key: CompoundRule, before: object[], after: object[]): ScenarioSpec {
  const changes = changesAt(scenario, key);
  const [targets, cameFrom] = [
    equalsAmong(
      before,
      changes.map(({ from }) => from),
    ),
    origins(before, after),
  ];
  const orphans: object[] = [];
  const changed = changes.flatMap((change, at): RuleChange[] => {
    if (targets[at] < 0) return [change];
    const from = after[cameFrom.indexOf(targets[at])];
    if (!from) {
      // Today's rule has gone, and the scenario's version of it has not.
      if (change.to) orphans.push(change.to);
      return [];
    }
    const to = change.to && merged(change.from, change.to, from);
    return same(from, to) ? [] : [{ from, to }];
  });
  const own = isRuleList(key)
    ? { added: [...orphans, ...rulesAt(scenario.addRules, key)] }
    : { replacement: orphans[0] };
  return withDifference(scenario, key, { changed, ...own });
}

/** Carries an edit of today's rules into the rules that a scenario changes, but for the parts that it changes. */
export function rebased(scenario: ScenarioSpec, before: Rules | undefined, after: Rules | undefined): ScenarioSpec {
  return COMPOUND_RULES.filter(
    (key) => changesAt(scenario, key).length > 0 && !replaces(scenario, key) && !same(before?.[key], after?.[key]),
  ).reduce((next, key) => rebasedAt(next, key, rulesAt(before, key), rulesAt(after, key)), scenario);
}
