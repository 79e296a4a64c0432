import type { ModelInput } from '../estimator';
import { designOf } from './design';
import { Likelihood } from './likelihood';
import type { TwoSidedSpec } from './spec';

export type Input = ModelInput<TwoSidedSpec>;

const prepared = new WeakMap<Input, Likelihood>();

/**
 * The input's likelihood, built once a worker. Where it is aimed affects its rounding, so every step aims it afresh,
 * and none then depends on which steps the same worker ran before.
 */
export function likelihoodOf(input: Input, aim?: Float64Array): Likelihood {
  let likelihood = prepared.get(input);
  if (!likelihood) prepared.set(input, (likelihood = new Likelihood(designOf(input.market, input.model))));
  if (aim) likelihood.aim(aim);
  return likelihood;
}
