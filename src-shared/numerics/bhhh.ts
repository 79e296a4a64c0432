import { cholesky, choleskySolve, dot } from './linear-algebra';
import { times } from './matrix-products';

/** A log density that writes its gradient. It is -Infinity where it cannot be worked out. */
export type LogDensity = (point: Float64Array, gradient: Float64Array) => number;

export interface Objective {
  logDensity: LogDensity;
  /** The sum of outer products of the observations' scores, plus the prior's curvature. */
  information(point: Float64Array): Float64Array;
  /** The largest share of a step that is worth trying. */
  reach?(point: Float64Array, step: Float64Array): number;
}

export interface Peak {
  point: Float64Array;
  logDensity: number;
  information: Float64Array;
}

/** The squared distance left to the peak, in standard errors, at which to stop. */
const CLOSE_ENOUGH = 0.01;
/** The information costs several gradients, so BFGS updates carry it between renewals. */
const RENEW_EVERY = 6;

/** The Cholesky factor, after raising the diagonal as far as rounding makes necessary. */
export function ridgedCholesky(matrix: Float64Array, size: number): Float64Array {
  for (let ridge = 0; ridge < 1e3; ridge = Math.max(1e-12, 100 * ridge)) {
    const raised = matrix.map((value, at) => (at % (size + 1) === 0 ? value * (1 + ridge) : value));
    const factor = cholesky(raised, size);
    if (factor) return factor;
  }
  throw new RangeError('The matrix is not positive definite.');
}

/** The objective with only some coordinates free to move. */
export function restricted(objective: Objective, free: boolean[]): Objective {
  const size = free.length;
  const held = (value: number, at: number): number =>
    free[at % size] && free[Math.floor(at / size)] ? value : Number(at % (size + 1) === 0);
  return {
    information: (point) => objective.information(point).map(held),
    logDensity(point, gradient) {
      const value = objective.logDensity(point, gradient);
      free.forEach((isFree, k) => isFree || (gradient[k] = 0));
      return value;
    },
  };
}

function updateBfgs(matrix: Float64Array, step: Float64Array, fall: Float64Array): void {
  const size = step.length;
  const expected = times(matrix, step);
  const [before, after] = [dot(step, expected), dot(step, fall)];
  if (!(after > 0.05 * before)) return;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      matrix[i * size + j] += (fall[i] * fall[j]) / after - (expected[i] * expected[j]) / before;
    }
  }
}

/** Climbs a log density by the method of Berndt, Hall, Hall and Hausman (1974). */
export function maximiseByBhhh(
  objective: Objective,
  start: Float64Array,
  maxIterations: number,
  onIteration?: (iteration: number) => void,
): Peak {
  const size = start.length;
  let point = start;
  let curvature = objective.information(point);
  let gradient = new Float64Array(size);
  let value = objective.logDensity(point, gradient);
  for (let iterations = 0, age = 0; iterations < maxIterations; iterations++) {
    onIteration?.(iterations);
    const direction = choleskySolve(ridgedCholesky(curvature, size), gradient);
    const promised = dot(direction, gradient);
    if (promised < CLOSE_ENOUGH) break;

    let moved = false;
    const nextGradient = new Float64Array(size);
    let share = Math.min(1, objective.reach?.(point, direction) ?? 1);
    for (let tries = 0; tries < 20 && !moved; tries++, share *= 0.4) {
      const step = direction.map((x) => share * x);
      const next = point.map((x, k) => x + step[k]);
      const nextValue = objective.logDensity(next, nextGradient);
      if (!(nextValue > value + 0.05 * share * promised)) continue;
      updateBfgs(
        curvature,
        step,
        gradient.map((x, k) => x - nextGradient[k]),
      );
      [point, value, gradient, moved] = [next, nextValue, nextGradient, true];
    }
    // What is left to gain is then lost in the density's rounding.
    if (!moved && age === 0) break;
    // Near the peak the updates are the better guide: outer products are the curvature only if the model is right.
    if (!moved || (++age >= RENEW_EVERY && promised > 1)) [curvature, age] = [objective.information(point), 0];
  }
  return { point, logDensity: value, information: objective.information(point) };
}
