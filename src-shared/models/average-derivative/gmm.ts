import { ridgedCholesky } from '../../numerics/bhhh';
import { symmetricEigen } from '../../numerics/decompositions';
import { choleskySolve, productsOf, solveLower, submatrix } from '../../numerics/linear-algebra';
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

/** The least ratio of one quadratic form to another. */
function leastRatio(top: Float64Array, bottom: Float64Array, size: number): number {
  const factor = ridgedCholesky(bottom, size);
  return Math.max(
    0,
    Math.min(
      ...symmetricEigen(
        sandwich(top, size, (row) => solveLower(factor, row)),
        size,
      ).values,
    ),
  );
}

/** The products of the columns and then the target. */
const allProducts = ({ target, columns }: Moments): Float64Array => productsOf([...columns, target]);

/**
 * Least squares. Noise in the columns pulls that towards 0 when there are more equations than unknowns, so given the
 * noise's own products it takes them out, as limited-information maximum likelihood does.
 */
function solve(moments: Moments, noise?: Float64Array): Float64Array {
  const [size, products] = [moments.columns.length, allProducts(moments)];
  const share = noise ? leastRatio(products, noise, size + 1) : 0;
  const net = products.map((value, at) => value - share * (noise?.[at] ?? 0));
  return choleskySolve(
    ridgedCholesky(submatrix(net, size + 1, [...moments.columns.keys()]), size),
    net.slice(size * (size + 1), -1),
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
export function solveByGmm(moments: Moments, noises: Moments[], corrected: boolean): Solution {
  const size = moments.columns.length;
  let [estimate, centre, whitened] = [solve(moments), moments, noises];
  const noiseProducts = new Float64Array((size + 1) ** 2);
  const correction = corrected ? noiseProducts : undefined;
  for (let round = 0; round < REWEIGHTINGS; round++) {
    const whiten = whitener(noises.map((noise) => errorsAt(noise, estimate)));
    [centre, ...whitened] = [moments, ...noises].map(({ target, columns }) => ({
      target: whiten(target),
      columns: columns.map(whiten),
    }));
    noiseProducts.fill(0);
    for (const noise of whitened)
      allProducts(noise).forEach((value, at) => (noiseProducts[at] += value / noises.length));
    estimate = solve(centre, correction);
  }
  const misfit = errorsAt(centre, estimate);
  const draws = whitened.map((noise) => {
    // The equations hold exactly in the world that is resampled from.
    const target = centre.target.map((value, row) => value - misfit[row] + noise.target[row]);
    const columns = centre.columns.map((column, k) => column.map((value, row) => value + noise.columns[k][row]));
    return solve({ target, columns }, correction);
  });
  const strength = leastRatio(
    productsOf(centre.columns),
    submatrix(noiseProducts, size + 1, [...moments.columns.keys()]),
    size,
  );
  return { estimate, draws, strength };
}
