import { addOuterProduct, mirrorLower } from '../../../numerics/matrix-products';
import { quantileOfSorted } from '../../../numerics/summary';
import { LEVEL, type ModelTest } from '../check-results';
import { minimise, minimiseLinear, violation, type Minimum } from './criterion';
import type { Moments } from './moments';

const DRAWS = 1000;

/** Studentises at the stability estimate, minimises, and does both once more at the result. */
export function pointEstimate(moments: Moments, start: Float64Array): Minimum {
  moments.studentise(start);
  const { theta } = minimise(moments, start);
  moments.studentise(theta);
  return minimise(moments, theta);
}

/**
 * Minimum resampling, from Bugni, Canay and Shi (2015, 2017). The equalities pin the coefficients to within sampling
 * error, so the moments' covariance is taken once, at the estimate, and each draw is minimised along their slopes.
 */
export class Inference {
  readonly estimate: Minimum;
  private readonly errors: Float64Array[];
  private readonly kappa: number;

  constructor(
    private readonly moments: Moments,
    start: Float64Array,
    seed: number,
  ) {
    const first = pointEstimate(moments, start);
    const { errors, students } = moments.multiplierDraws(first.theta, DRAWS, seed);
    this.errors = errors;
    this.kappa = Math.sqrt(Math.log(students));
    this.estimate = minimise(moments, first.theta);
  }

  /** The statistic's distribution at a minimum: in each draw, the lesser of discarding slack moments and shrinking them. */
  private resample({ linear }: Minimum, fixed: number): Float64Array {
    const { values, equalities } = linear;
    const moved = new Float64Array(values.length);
    return Float64Array.from(this.errors, (error) => {
      for (let row = 0; row < values.length; row++)
        moved[row] = row >= equalities && values[row] > this.kappa ? 0 : error[row];
      const discarding = violation(moved, equalities);
      for (let row = 0; row < values.length; row++) moved[row] = error[row] + values[row] / this.kappa;
      return Math.min(discarding, minimiseLinear(moved, linear, fixed).value);
    }).sort();
  }

  /** Whether any coefficients satisfy all the moments. */
  test(): ModelTest {
    const statistic = this.estimate.value;
    const beyond = this.resample(this.estimate, -1).filter((value) => value >= statistic - 1e-6).length;
    return { name: 'stability', statistic, p: (beyond + 1) / (DRAWS + 1), pairs: this.moments.data.pairs };
  }

  /** How the estimate varies from one draw of the moments to another. */
  covariance(): Float64Array {
    const { linear, theta } = this.estimate;
    const satisfied = linear.values.map((value, row) => (row < linear.equalities ? 0 : Math.max(0, value)));
    const moves = this.errors.map(
      (error) =>
        minimiseLinear(
          error.map((value, row) => value + satisfied[row]),
          linear,
        ).move,
    );
    const sum = new Float64Array(theta.length ** 2);
    for (const move of moves) addOuterProduct(sum, move);
    return mirrorLower(sum, theta.length).map((value) => value / DRAWS);
  }

  /** The furthest value of one coefficient, on one side, that the data does not reject. NaN if there is no limit. */
  bound(index: number, step: number): number {
    let last = this.estimate;
    const profile = (distance: number): Minimum =>
      (last = minimise(this.moments, last.theta.with(index, this.estimate.theta[index] + distance * step), index));
    let distance = 2;
    // The critical value changes slowly and costs far more than the statistic, so it is renewed only a few times.
    for (let renewal = 0; renewal < 4; renewal++) {
      const critical = quantileOfSorted(this.resample(profile(distance), index), 1 - LEVEL);
      const previous = distance;
      distance = crossing(
        (at) => Math.sqrt(profile(at).value) - Math.sqrt(critical),
        distance,
        Math.sqrt(this.estimate.value) - Math.sqrt(critical),
      );
      if (!(Math.abs(distance - previous) > 0.01 * previous)) break;
    }
    return this.estimate.theta[index] + distance * step;
  }
}

/** Where a rising function of a distance crosses 0, by false position. NaN if it never does. */
function crossing(rising: (distance: number) => number, guess: number, atZero: number): number {
  if (atZero >= 0) return 0;
  let [low, lowValue, high, highValue] = [0, atZero, guess || 1, rising(guess || 1)];
  while (highValue < 0) {
    if (high > 500) return NaN;
    [low, lowValue, high] = [high, highValue, 1.5 * high];
    highValue = rising(high);
  }
  for (let step = 0; ; step++) {
    const middle = low + ((high - low) * lowValue) / (lowValue - highValue);
    const value = rising(middle);
    if (Math.abs(value) < 2e-3 || step === 30) return middle;
    // Halving the end that stays put keeps it from staying put for ever.
    if (value < 0) [low, lowValue, highValue] = [middle, value, highValue / (step > 1 ? 2 : 1)];
    else [high, highValue, lowValue] = [middle, value, lowValue / (step > 1 ? 2 : 1)];
  }
}
