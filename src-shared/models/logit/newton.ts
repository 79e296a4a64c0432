import { cholesky, choleskyInverse, choleskySolve, dot, submatrix } from '../../numerics/linear-algebra';
import type { Progress } from '../../text/progress';
import type { Likelihood } from './likelihood';

const MAX_ITERATIONS = 200;
/** On the Newton decrement, which is about twice the log-likelihood still to be gained. */
const TOLERANCE = 1e-8;
/** No step moves a typical utility by more than this, which keeps the first steps from overshooting wildly. */
const MAX_MOVE = 8;

export interface Maximum {
  converged: boolean;
  coefficients: Float64Array;
  likelihood: Likelihood;
  /** Over the free coefficients, as is `step`. */
  covariance: Float64Array;
  /** The next Newton step. It is nil at a true maximum, and stays large along a direction with no finite one. */
  step: Float64Array;
}

/** Far along a direction with no maximum the information rounds to singular, and the least ridge restores it. */
function factorise(information: Float64Array, size: number, moments: number[]): Float64Array {
  for (let ridge = 1e-16; ridge < 1e3; ridge *= 10) {
    const factor = cholesky(information, size);
    if (factor) return factor;
    for (let i = 0; i < size; i++) information[i * size + i] += ridge * moments[i];
  }
  throw new Error('The information matrix of the logit is not finite.');
}

/** Within this move of where the information was worked out, it is good enough to steer by. */
const NEARBY = 0.2;

export interface Point {
  coefficients: Float64Array;
  likelihood: Likelihood;
}

/** Newton's method, halving any step that lowers the likelihood. `scales` is the typical size of each term. */
export function maximise(
  evaluate: (coefficients: Float64Array, known?: Likelihood) => Likelihood,
  start: Point,
  free: number[],
  scales: Float64Array,
  progress: Progress,
  iterations = MAX_ITERATIONS,
): Maximum {
  const count = scales.length;
  const moments = free.map((index) => start.likelihood.moments[index]);
  let { coefficients, likelihood } = start;
  let exact = true;
  let firstDecrement: number | undefined;
  let previousDecrement = Infinity;

  for (let iteration = 0; ; iteration++) {
    const gradient = Float64Array.from(free, (index) => likelihood.gradient[index]);
    const factor = factorise(submatrix(likelihood.information, count, free), free.length, moments);
    const step = choleskySolve(factor, gradient);
    const decrement = dot(step, gradient);
    const move = Math.max(...free.map((index, i) => Math.abs(step[i]) * scales[index]));
    // One step beyond the tolerance takes a true maximum to full precision, unless it is there already.
    const converged = exact && decrement < TOLERANCE && (previousDecrement < TOLERANCE || move < 1e-7);
    const finish = (): Maximum => {
      return { converged, coefficients, likelihood, step, covariance: choleskyInverse(factor, free.length) };
    };
    if (converged || iteration === iterations) return finish();
    // The information costs more than all the rest, so it is kept for as long as it brings the maximum closer fast.
    const keep: boolean = move < NEARBY && move > 1e-6 && (exact || decrement < 0.01 * previousDecrement);
    previousDecrement = decrement;
    firstDecrement ??= Math.max(decrement, 1);
    progress(Math.max(0, Math.log(firstDecrement / decrement) / Math.log(firstDecrement / TOLERANCE ** 2)));

    for (let length = Math.min(1, MAX_MOVE / move); ; length /= 2) {
      if (length * move < 1e-12 && decrement >= TOLERANCE) return finish();
      const trial = coefficients.slice();
      free.forEach((index, i) => (trial[index] += length * step[i]));
      const next = evaluate(trial, keep ? likelihood : undefined);
      if (next.value >= likelihood.value - 1e-11 * Math.abs(likelihood.value) - 1e-12) {
        [coefficients, likelihood, exact] = [trial, next, !keep];
        break;
      }
    }
  }
}
