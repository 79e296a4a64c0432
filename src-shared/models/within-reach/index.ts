import type { Estimator, Fit, ModelInput, Step } from '../model';
import { fitWithinReach, type WithinReachState } from './fit';
import { checkSetting } from './setting';
import type { WithinReachSpec } from './spec';
import { withinReachUtilities } from './utilities';

const step: Step<WithinReachSpec, undefined, Fit<WithinReachState>> = {
  name: 'fit',
  run: (input, _, progress) => fitWithinReach(input, progress),
};

export const withinReach: Estimator<WithinReachSpec, WithinReachState> = {
  readsRules: true,
  steps: [step],
  check: checkSetting,
  fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
  utilities: withinReachUtilities,
  plainFit(input) {
    const { result, state } = fitWithinReach(input as ModelInput<WithinReachSpec>, () => {});
    return result.converged ? { state, logit: state.average } : undefined;
  },
};
