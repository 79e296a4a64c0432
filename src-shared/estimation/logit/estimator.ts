import type { Rules } from '../../contract/rules-spec';
import type { Lists, Market } from '../../market/market';
import type { Estimator, Fit, Step } from '../estimator';
import { fitLogit, type LogitSpec, type LogitState } from './fit';
import type { Observations } from './observations';
import { logitUtilities, type StudentUtilities } from './utilities';

/** The two logits differ only in what they take a student to have chosen among, and in what a family would list. */
export function logitEstimator(
  observe: (market: Market, rules?: Rules) => Observations,
  lister: (market: Market) => (utilities: StudentUtilities) => Lists,
): Estimator<LogitSpec, LogitState> {
  const step: Step<LogitSpec, undefined, Fit<LogitState>> = {
    name: 'fit',
    run: (input, _, progress) => fitLogit(input, observe(input.market, input.rules), progress),
  };
  return {
    steps: [step],
    fit: (_, runtime) => runtime.run(step, undefined, runtime.progress),
    utilities: (input, state) => logitUtilities(input, state, observe(input.market, input.rules), lister(input.market)),
  };
}
