import { ridgedCholesky } from '../../numerics/bhhh';
import { symmetricEigen } from '../../numerics/eigen';
import { choleskySolve, dot, productsOf, solveLower } from '../../numerics/linear-algebra';
import { addOuterProduct, mirrorLower, sandwich } from '../../numerics/matrix-products';

/** Linear equations: `target` is the sum of the columns, each times its unknown. */
export interface Moments {
  target: Float64Array;
  columns: Float64Array[];
}

export interface Solution {
  estimate: Float64Array;
  draws: Float64Array[];
  /** The least ratio, over combinations of the columns, of their size to that of their noise. */
  strength: number;
}

/** A full weighting matrix needs this many resamples for each equation. */
const RESAMPLES_AN_EQUATION = 5;
const REWEIGHTINGS = 3;

type Whiten = (vector: Float64Array) => Float64Array;

function errorsAt({ target, columns }: Moments, unknowns: Float64Array): Float64Array {
  return target.map((value, row) => columns.reduce((left, column, k) => left - unknowns[k] * column[row], value));
}

function solve({ target, columns }: Moments): Float64Array {
  return choleskySolve(
    ridgedCholesky(productsOf(columns), columns.length),
    Float64Array.from(columns, (column) => dot(column, target)),
  );
}

/** Divides out the equations' covariance. A ridge allows for their adding up to 0 where every student is enrolled. */
function whitener(errors: Float64Array[]): Whiten {
  const size = errors[0].length;
  const variances = errors[0].map((_, row) => errors.reduce((sum, error) => sum + error[row] ** 2, 0) || 1);
  if (errors.length < RESAMPLES_AN_EQUATION * size)
    return (vector) => vector.map((x, row) => x / Math.sqrt(variances[row]));
  const covariance = new Float64Array(size * size);
  for (const error of errors) addOuterProduct(covariance, error);
  variances.forEach((variance, row) => (covariance[row * size + row] += 1e-3 * variance));
  const factor = ridgedCholesky(mirrorLower(covariance, size), size);
  return (vector) => solveLower(factor, vector);
}

/** Iterated GMM, and the same again with each resample's noise added to the equations. */
export function solveByGmm(moments: Moments, noises: Moments[]): Solution {
  const size = moments.columns.length;
  let estimate = solve(moments);
  let whiten: Whiten = (vector) => vector;
  const weighted = ({ target, columns }: Moments): Moments => ({
    target: whiten(target),
    columns: columns.map(whiten),
  });
  for (let round = 0; round < REWEIGHTINGS; round++) {
    whiten = whitener(noises.map((noise) => errorsAt(noise, estimate)));
    estimate = solve(weighted(moments));
  }
  const centre = weighted(moments);
  const misfit = errorsAt(centre, estimate);
  const noiseProducts = new Float64Array(size * size);
  const draws = noises.map(weighted).map((noise) => {
    productsOf(noise.columns).forEach((value, at) => (noiseProducts[at] += value / noises.length));
    return solve({
      // The equations hold exactly in the world that is resampled from.
      target: centre.target.map((value, row) => value - misfit[row] + noise.target[row]),
      columns: centre.columns.map((column, k) => column.map((value, row) => value + noise.columns[k][row])),
    });
  });
  const factor = ridgedCholesky(noiseProducts, size);
  const { values } = symmetricEigen(
    sandwich(productsOf(centre.columns), size, (row) => solveLower(factor, row)),
    size,
  );
  return { estimate, draws, strength: Math.max(0, Math.min(...values)) };
}
