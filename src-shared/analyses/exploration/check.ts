import { coveredSchools } from '../../admission/rules/formulas';
import type { Market } from '../../market/market';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { InputError } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { Plan } from '../plan';
import { dialFormat, dialLabel } from './describe/words';
import { refusal, withDial } from './dials';
import type { ExplorationSpec } from './spec';

function refuse(cause: Text, remedy: Text): never {
  throw new InputError({ code: 'bad-study', cause, remedy });
}

/** From today, it is one that changes nothing. */
export function scenarioOf({ scenarios }: Pick<Plan, 'scenarios'>, spec: ExplorationSpec): ScenarioSpec {
  if (spec.kind === 'seats' && spec.scenario === undefined) return { name: spec.name, model: spec.model };
  return (
    scenarios.find(({ name }) => name === spec.scenario) ??
    refuse(msg('exploration.thereNoScenario', { scenario: spec.scenario }), msg('exploration.addFirst'))
  );
}

export function checkExploration(market: Market, study: Plan, spec: ExplorationSpec): void {
  const scenario = scenarioOf(study, spec);
  if (spec.kind === 'seats' && spec.scenario !== undefined && spec.model !== undefined)
    refuse(msg('exploration.topScenarioGains'), msg('exploration.giveScenarioModel'));
  if (spec.kind === 'seats') return void coveredSchools(market, spec.schools);
  if (spec.kind === 'robustness') {
    if (study.models.length < 2)
      refuse(msg('exploration.robustnessComparesModels'), msg('exploration.addAnotherModel'));
    return;
  }
  const [base, dial] = withDial(scenario, study.rules, spec.vary);
  if (spec.from === spec.to)
    refuse(msg('exploration.rangeStartsEnds', { from: spec.from }), msg('exploration.giveRange'));
  for (const value of [spec.from, spec.to]) {
    const why = refusal(base, dial, value);
    if (why)
      refuse(
        msg('exploration.cannot', { dialLabel: dialLabel(spec.vary), dialFormat: dialFormat(spec.vary)(value) }),
        why,
      );
  }
  if (spec.kind === 'goal' && (spec.below === undefined) === (spec.above === undefined))
    refuse(msg('exploration.goalOneTarget'), msg('exploration.giveEitherBelow'));
}
