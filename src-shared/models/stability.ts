import { logitEstimator } from './logit/estimator';
import { feasibleSets } from './logit/feasible-sets';
import { fullLists } from './logit/full-lists';
import { stoppedByLimit } from './logit/stopped-by-limit';

export const stability = logitEstimator({
  observe: ({ market, rules }, secondStep) => feasibleSets(market, rules, secondStep),
  lister: fullLists,
  blindToLimit: stoppedByLimit,
});
