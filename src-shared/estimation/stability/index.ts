import { logitEstimator } from '../logit/estimator';
import { fullLists } from '../logit/full-lists';
import { feasibleSets } from './feasible-sets';

export const stability = logitEstimator({
  observe: ({ market, rules }) => feasibleSets(market, rules),
  lister: fullLists,
});
