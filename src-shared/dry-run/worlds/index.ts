import type { EstimatorName, ModelSpec, SpecOf } from '../../contract/model-spec';
import type { TwoSidedSpec } from '../../contract/two-sided-spec';
import { namedModel } from '../../estimation/registry';
import { closedByRules } from '../../estimation/two-sided/with-menus';
import type { Market } from '../../market/market';
import type { World, WorldInput } from '../world';
import { derivativeWorld, parametricTwin, twoSidedWorld } from './enrolment';
import { logitWorld } from './logit';
import { paidSeatsWorld } from './paid-seats';
import { strategicWorld } from './strategic';

const WORLDS: { [Name in Exclude<EstimatorName, 'recommended'>]: (input: WorldInput<SpecOf<Name>>) => World } = {
  'within-reach': logitWorld,
  'truth-telling': logitWorld,
  stability: logitWorld,
  undominated: logitWorld,
  'two-sided': twoSidedWorld,
  'average-derivative': derivativeWorld,
  strategic: strategicWorld,
  'paid-seats': paidSeatsWorld,
};

export function worldOf(input: WorldInput): World {
  const model = namedModel(input);
  return WORLDS[model.estimator]({ ...closedByRules(input), model } as never);
}

/** The model whose single best fit gives the known preferences, where a full fit would take long or not give them. */
export function shortcutFor(market: Market, model: ModelSpec): TwoSidedSpec | undefined {
  if (model.estimator === 'average-derivative') return parametricTwin(market, model);
  return model.estimator === 'two-sided' ? model : undefined;
}
