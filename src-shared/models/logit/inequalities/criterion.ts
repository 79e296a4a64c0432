import { ridgedCholesky } from '../../../numerics/bhhh';
import { choleskySolve } from '../../../numerics/linear-algebra';
import type { Linearised, Moments } from './moments';

const MAX_STEPS = 60;

/** The sum of squared violations. */
export function violation(values: Float64Array, equalities: number): number {
  let sum = 0;
  for (let row = 0; row < values.length; row++) if (row < equalities || values[row] < 0) sum += values[row] ** 2;
  return sum;
}

/** The least-squares move for the moments that are now violated, leaving the coefficient `fixed` where it is. */
function gaussNewtonMove(values: Float64Array, { equalities, slopes }: Linearised, fixed: number): Float64Array {
  const size = slopes.length / values.length;
  const [normal, target] = [new Float64Array(size * size), new Float64Array(size)];
  for (let row = 0; row < values.length; row++) {
    if (row >= equalities && values[row] >= 0) continue;
    for (let i = 0; i < size; i++) {
      const slope = slopes[row * size + i];
      if (slope === 0 || i === fixed) continue;
      target[i] -= slope * values[row];
      for (let j = 0; j <= i; j++) if (j !== fixed) normal[i * size + j] += slope * slopes[row * size + j];
    }
  }
  if (fixed >= 0) normal[fixed * size + fixed] = 1;
  return choleskySolve(ridgedCholesky(normal, size), target);
}

/** The least violation when the moments start at `start` and move along their slopes. This is convex. */
export function minimiseLinear(
  start: Float64Array,
  linear: Linearised,
  fixed = -1,
): { value: number; move: Float64Array } {
  const { equalities, slopes } = linear;
  const size = slopes.length / start.length;
  const total = new Float64Array(size);
  let [values, trial] = [start.slice(), new Float64Array(start.length)];
  let value = violation(values, equalities);
  for (let step = 0; step < MAX_STEPS; step++) {
    const move = gaussNewtonMove(values, linear, fixed);
    let [length, next] = [2, Infinity];
    while (next > value && (length /= 2) > 1e-6) {
      for (let row = 0; row < values.length; row++) {
        let change = 0;
        for (let i = 0; i < size; i++) change += slopes[row * size + i] * move[i];
        trial[row] = values[row] + length * change;
      }
      next = violation(trial, equalities);
    }
    if (next > value) break;
    move.forEach((change, i) => (total[i] += length * change));
    // With the same moments violated after a full step, that step was exact.
    const exact = length === 1 && values.every((one, row) => row < equalities || one < 0 === trial[row] < 0);
    const stalled = value - next <= 1e-10 * value;
    [values, trial, value] = [trial, values, next];
    if (exact || stalled) break;
  }
  return { value, move: total };
}

export interface Minimum {
  theta: Float64Array;
  value: number;
  linear: Linearised;
  converged: boolean;
}

/** The least violation of the moments themselves, by minimising one linear approximation after another. */
export function minimise(moments: Moments, start: Float64Array, fixed = -1): Minimum {
  const evaluate = (theta: Float64Array): Minimum => {
    const linear = moments.at(theta);
    return { theta, linear, value: violation(linear.values, linear.equalities), converged: false };
  };
  let current = evaluate(start);
  for (let step = 0; step < MAX_STEPS; step++) {
    const { value: promised, move } = minimiseLinear(current.linear.values, current.linear, fixed);
    if (current.value - promised < 1e-6 * (1 + current.value)) return { ...current, converged: true };
    let next = current;
    for (let length = 1; !(next.value < current.value); length /= 2) {
      if (length < 1e-6) return current;
      next = evaluate(current.theta.map((value, i) => value + length * move[i]));
    }
    current = next;
  }
  return current;
}
