import { coveredSchools } from '../../admission/rules/formulas';
import type { Market } from '../../market/market';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { InputError } from '../../text/errors';
import type { Plan } from '../plan';
import { dialFormat, dialLabel } from './describe/words';
import { refusal, withDial } from './dials';
import type { ExplorationSpec } from './spec';

function refuse(cause: string, remedy: string): never {
  throw new InputError({ code: 'bad-study', cause, remedy });
}

/** From today, it is one that changes nothing. */
export function scenarioOf({ scenarios }: Pick<Plan, 'scenarios'>, spec: ExplorationSpec): ScenarioSpec {
  if (spec.kind === 'seats' && spec.scenario === undefined) return { name: spec.name, model: spec.model };
  return (
    scenarios.find(({ name }) => name === spec.scenario) ??
    refuse(`There is no scenario named "${spec.scenario}".`, 'Add it first.')
  );
}

export function checkExploration(market: Market, study: Plan, spec: ExplorationSpec): void {
  const scenario = scenarioOf(study, spec);
  if (spec.kind === 'seats' && spec.scenario !== undefined && spec.model !== undefined)
    refuse('On top of a scenario, gains are measured with its own model.', 'Give a scenario or a model, not both.');
  if (spec.kind === 'seats') return void coveredSchools(market, spec.schools);
  if (spec.kind === 'robustness') {
    if (study.models.length < 2)
      refuse('Robustness compares models, and the study has fewer than two.', 'Add another model.');
    return;
  }
  const [base, dial] = withDial(scenario, study.rules, spec.vary);
  if (spec.from === spec.to) refuse(`The range starts and ends at ${spec.from}.`, 'Give a range.');
  for (const value of [spec.from, spec.to]) {
    const why = refusal(base, dial, value);
    if (why) refuse(`“${dialLabel(spec.vary)}” cannot be ${dialFormat(spec.vary)(value)}.`, why);
  }
  if (spec.kind === 'goal' && (spec.below === undefined) === (spec.above === undefined))
    refuse('A goal has one target.', 'Give either "below" or "above".');
}
