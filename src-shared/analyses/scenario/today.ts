import type { Market } from '../../market/market';
import { modelBehind } from '../../models/registry';
import type { FitResult } from '../../models/result';
import { givenCosts } from '../../policy/costs';
import type { ScenarioResult } from '../../policy/scenario-result';
import type { BaselineInput } from '../../policy/simulate';
import { takeUpSpecOf } from '../../policy/take-up/spec';
import type { Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg, type Text } from '../../text/message';
import type { Job } from '../job';
import { modelKey, type Plan } from '../plan';
import { withPoorFit } from './poor-fit';

export interface Today {
  input: BaselineInput;
  /** A reader may look at a scenario and never at its model, so the model's doubts are repeated there. */
  inheritDoubts(result: ScenarioResult): void;
}

/** The last input for each market. While it is the same object, workers keep what they have made of it. */
const last = new WeakMap<Market, { key: string; input: BaselineInput }>();

const REJECTIONS = ['strategic-lists', 'stability-rejected'];

function inheritedWarnings(name: string, model: FitResult): Warning[] {
  const warning = (code: string, text: Text): Warning[] => [
    { code, message: msg('scenario.scenarioRests', { scenario: name, text }) },
  ];
  if (!model.converged) return warning('not-converged', msg('scenario.modelDidNot'));
  if (modelBehind(model).unidentified?.(model))
    return warning('not-identified', msg('scenario.modelWhichNot', { model: model.name }));
  if (model.warnings.some(({ code }) => REJECTIONS.includes(code)))
    return warning('rejected-model', msg('scenario.modelWhoseAssumptions', { model: model.name }));
  if (model.warnings.length === 0) return [];
  return warning(
    'model-warnings',
    msg('scenario.modelWhichWarning', { model: model.name, warnings: decimal(model.warnings.length) }),
  );
}

type Aftermath = Pick<BaselineInput, 'costs' | 'takeUp'>;

/** What a study asks to know of each scenario beyond its offers. */
export function aftermathIn({ costs, offers }: Plan): Aftermath {
  return { costs: givenCosts(costs), takeUp: takeUpSpecOf(offers) };
}

/** What scenarios under one model, or none, are compared with. */
export async function todayUnder(
  job: Job,
  modelName: string | undefined,
  outcomes = job.study.outcomes,
  { costs, takeUp }: Aftermath = aftermathIn(job.study),
): Promise<Today> {
  const {
    market,
    study: { rules, groups, seed, models },
  } = job;
  const model = models.find(({ name }) => name === modelName);
  const fit = model && (await job.need<FitResult>(modelKey(model.name)[0]));
  const key = JSON.stringify([rules, groups, seed, outcomes, costs, takeUp, fit?.version]);
  const held = last.get(market);
  const input =
    held?.key === key
      ? held.input
      : { market, rules, groups, seed, outcomes, costs, takeUp, fitted: fit && { model, state: fit.detail() } };
  last.set(market, { key, input });
  return {
    input,
    inheritDoubts(scenario) {
      if (!fit) return;
      scenario.warnings.unshift(...inheritedWarnings(scenario.name, fit.result));
      Object.assign(scenario, withPoorFit(scenario, fit.result.firstChoices));
      // Only a sampler's draws say so themselves.
      if (!fit.result.converged) scenario.converged = false;
    },
  };
}
