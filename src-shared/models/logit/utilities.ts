import type { Population } from '../../behaviour/population';
import type { Lists } from '../../market/market';
import { cholesky } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';
import { remembered } from '../../market/remembered';
import type { ModelInput } from '../estimator';
import { Design } from './design';
import { distanceWarnings, logitDraws, perturbed, type StudentUtilities } from './draws';
import type { LogitState } from './fit';
import type { Observations } from './observations';
import { outsideWorth } from './outside';
import { addShocks } from './shocks';
import type { LogitSpec } from './spec';

export type { StudentUtilities };

/** Coefficients from their normal approximation, then shocks that agree with the observations. */
export function logitUtilities(
  { market, model, seed }: ModelInput<LogitSpec>,
  state: LogitState,
  observations: Observations,
  listsFrom: (utilities: StudentUtilities) => Lists,
  stopping?: Observations,
): Population {
  const design = new Design(market, model.student);
  design.rememberPairs();
  const observed = remembered(market, observations.of, (own) => [
    { ...own, order: own.order.slice(0, own.size) },
    own.size,
  ]);
  const factor = cholesky(state.covariance, state.estimated.length);
  if (!factor) throw new Error('The covariance of the estimates is not positive definite.');
  const order = new Int32Array(design.longest).map((_, k) => k);
  const valued = logitDraws(design, state, !!observations.outside);
  const worth = state.secondStep
    ? outsideWorth(design, stopping ?? { ...observations, of: observed }, state.coefficients, seed)
    : undefined;

  return {
    unit: state.distance === undefined ? 'utility' : 'km',
    warnings: distanceWarnings(model.name, state),
    outsideOption: observations.outside,
    blindToRefusals: observations.warnings.some(({ code }) => code === 'cutoff-ties'),
    draw(index) {
      const mean = perturbed(
        state.coefficients,
        state.estimated,
        factor,
        new Random(seed, 'logit coefficients', index),
      );
      const elsewhere = worth?.draw(mean, index) ?? 0;
      const fill = (student: number, utility: Float64Array): void => {
        design.load(student, { order, size: utility.length }, false);
        design.utilities(mean, utility.length, utility);
        if (observations.outside) utility[utility.length - 1] += elsewhere;
        addShocks(utility, observed(student), new Random(seed, 'logit shocks', index, student));
      };
      const { utilities, ...values } = valued(index, { mean, fill });
      return { ...values, lists: listsFrom(utilities) };
    },
  };
}
