import { listsOf } from '../../mechanisms/prepare-round';
import { logitEstimator } from '../logit/estimator';
import { rankedLists } from './ranked-lists';

export const truthTelling = logitEstimator({
  observe: ({ market, model }) => rankedLists(market, model.estimator === 'truth-telling' && model.outsideOption),
  // Every draw agrees with the submitted list, so the honest list of the same length is that list.
  lister: (market) => () => listsOf(market),
});
