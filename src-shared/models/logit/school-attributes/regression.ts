import { cholesky, choleskyInverse, choleskySolve, dot } from '../../../numerics/linear-algebra';
import { times } from '../../../numerics/matrix-products';

/** Keeps the covariance positive definite where a reference school has none of its own. */
const LEAST_VARIANCE = 1e-8;
const MOST_STEPS = 30;

export interface SchoolRegression {
  /** The columns that add something to those before them, with their estimates and covariance. */
  kept: number[];
  estimates: Float64Array;
  covariance: Float64Array;
  residualVariance: number;
  degrees: number;
}

function independent(columns: Float64Array[]): number[] {
  const basis: Float64Array[] = [];
  return [...columns.keys()].filter((k) => {
    const rest = columns[k].slice();
    for (const unit of basis) {
      const along = dot(unit, rest);
      unit.forEach((value, at) => (rest[at] -= along * value));
    }
    const size = Math.sqrt(dot(rest, rest));
    return size > 1e-7 * Math.sqrt(dot(columns[k], columns[k])) && basis.push(rest.map((value) => value / size));
  });
}

/**
 * Generalised least squares of estimated constants, whose sampling covariance is known, with a variance on top for what
 * is not recorded. That is found by Paule and Mandel's rule: the weighted squares must equal the degrees of freedom.
 */
export function regressConstants(
  constants: Float64Array,
  sampling: Float64Array,
  all: Float64Array[],
): SchoolRegression | undefined {
  const kept = independent(all);
  const [columns, size] = [kept.map((k) => all[k]), constants.length];
  const degrees = size - kept.length;
  if (degrees < 1) return undefined;
  for (let step = 0, variance = LEAST_VARIANCE; ; step++) {
    const factor = cholesky(
      sampling.map((value, at) => (at % (size + 1) === 0 ? value + variance : value)),
      size,
    );
    const weighted = factor && columns.map((column) => choleskySolve(factor, column));
    const inner =
      weighted && cholesky(Float64Array.from(columns.flatMap((a) => weighted.map((b) => dot(a, b)))), kept.length);
    if (!inner) return undefined;
    const covariance = choleskyInverse(inner, kept.length);
    const estimates = times(
      covariance,
      Float64Array.from(weighted, (column) => dot(column, constants)),
    );
    const residuals = constants.map((value, at) =>
      columns.reduce((rest, column, k) => rest - estimates[k] * column[at], value),
    );
    const pulled = choleskySolve(factor, residuals);
    const squares = dot(residuals, pulled);
    // Newton's step on the reciprocal of the squares, which is nearly linear in the variance.
    const next = Math.max(LEAST_VARIANCE, variance + ((squares / degrees - 1) * squares) / dot(pulled, pulled));
    if (step === MOST_STEPS || !(Math.abs(next - variance) > 0.001 * variance))
      return { kept, estimates, covariance, residualVariance: variance, degrees };
    variance = next;
  }
}
