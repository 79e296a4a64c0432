import { listsOf } from '../admission/clearing/prepare-round';
import { menusOf } from '../admission/rules/menus';
import { listLengthsOf } from './common/list-lengths';
import { logitEstimator } from './logit/estimator';
import type { LogitState } from './logit/fit';
import { fullLists } from './logit/full-lists';
import { rankedLists } from './logit/ranked-lists';
import type { LogitSpec } from './logit/spec';
import type { Estimator } from './model';

const estimator = logitEstimator({
  observe: ({ market, model, rules }, secondStep) =>
    rankedLists(market, secondStep ? 'auto' : model.outsideOption === true, rules),
  // Every draw agrees with the submitted list. Only a limit or a rule of eligibility can hide more that beat going elsewhere.
  lister: (market, { rules, model }, secondStep) =>
    secondStep || (model.outsideOption === true && menusOf(market, rules)) ? fullLists(market) : () => listsOf(market),
});

export const truthTelling: Estimator<LogitSpec, LogitState> = {
  ...estimator,
  utilities(input, state) {
    const { market, rules, model } = input;
    const source = estimator.utilities(input, state);
    if (!state.secondStep) return { ...source, blindToLimit: model.outsideOption === true };
    const { full, unstated, limit } = listLengthsOf(market, listsOf(market), rules);
    // The model takes those at today's limit to have listed their favourites, so they go on doing so.
    const ignoresLimit = full > 0 ? new Uint8Array(market.students.ids.length).fill(1) : undefined;
    return {
      ...source,
      impliedLimit: unstated ? limit : undefined,
      draw: (index) => ({ ...source.draw(index), ignoresLimit, sincere: ignoresLimit }),
    };
  },
};
