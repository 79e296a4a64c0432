import { logitEstimator } from '../logit/estimator';
import { fullLists } from '../logit/full-lists';
import { feasibleSets } from './feasible-sets';
import { stoppedByLimit } from './stopped-by-limit';

export const stability = logitEstimator({
  observe: ({ market, rules }, secondStep) => feasibleSets(market, rules, secondStep),
  lister: fullLists,
  blindToLimit: stoppedByLimit,
});
