import type { Setting } from '../admission/admit';
import type { Rules } from '../admission/rules-spec';
import { regimeUnder, setupOf, type Regime, type Setup } from '../behaviour/regime';
import { STAGES } from './levers/lever';
import { leversIn, type Pulled } from './levers/registry';
import { changesAt, checkRuleChanges, rulesAt, rulesOfScenario } from './rule-changes/changes';
import type { ScenarioSpec } from './scenario-spec';

/** Today's rules and market under every change that a scenario makes. With none, it is today's regime. */
export function regimeOf(data: Setting, today: Rules, scenario: ScenarioSpec = { name: '' }): Regime {
  checkRuleChanges(today, scenario);
  const rules = rulesOfScenario(today, scenario);
  const written = [
    ...[scenario.rules, scenario.addRules].flatMap((part) => rulesAt(part, 'priorities')),
    ...changesAt(scenario, 'priorities').map(({ to }) => to),
  ];
  const stage = ({ lever }: Pulled): number => STAGES.indexOf(lever.stage ?? 'policy');
  let setup: Setup = { ...setupOf(data, rules), keepRules: rules.priorities?.map((rule) => written.includes(rule)) };
  for (const { lever, value } of leversIn(scenario).sort((a, b) => stage(a) - stage(b)))
    setup = { ...setup, ...lever.apply(setup, value) };
  return regimeUnder(setup);
}
