import type { Market } from '../../market/market';
import { logitWorld } from '../../models/logit/world';
import type { EstimatorName, ModelSpec, SpecOf } from '../../models/model-spec';
import { paidSeatsWorld } from '../../models/paid-seats/world';
import { namedModel } from '../../models/registry';
import { strategicWorld } from '../../models/strategic/world';
import type { TwoSidedSpec } from '../../models/two-sided/spec';
import { closedByRules } from '../../models/two-sided/with-menus';
import { derivativeWorld, parametricTwin, twoSidedWorld } from '../../models/two-sided/world';
import type { World, WorldInput } from '../../models/world';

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
