import { ridgedCholesky } from '../../../numerics/bhhh';
import { cholesky, choleskySolve } from '../../../numerics/linear-algebra';
import { addOuterProduct, mirrorLower, times, transposeTimes } from '../../../numerics/matrix-products';
import { Random } from '../../../numerics/random';
import { mean } from '../../../numerics/summary';
import { designOf } from '../design';
import { Likelihood } from '../likelihood';
import { Posterior } from '../posterior';
import { likelihoodOf, type Input } from '../prepared';

/**
 * The chains take the residuals as known. This moves each draw as a fresh error in the first stage would move the
 * posterior: by the change in its gradient over its curvature (Murphy and Topel's correction, draw by draw).
 * `draws` has each chain's values of each parameter.
 */
export function withFirstStageError(input: Input, draws: Float64Array[][]): Float64Array[][] {
  const { design } = likelihoodOf(input);
  const size = draws.length;
  const form = design.structure.scaled.map(() => 0);
  // In these coordinates no move can take a scale or a cutoff past its bound.
  const posterior = new Posterior(likelihoodOf(input), form);
  const points = draws[0].map((chain, c) =>
    Array.from(chain, (_, t) => posterior.toPoint(Float64Array.from(draws, (chains) => chains[c][t]))),
  );
  const all = points.flat();
  const centre = all[0].map((_, k) => mean(all.map((point) => point[k])));
  const covariance = new Float64Array(size * size);
  for (const point of all)
    addOuterProduct(
      covariance,
      point.map((x, k) => (x - centre[k]) / Math.sqrt(all.length - 1)),
    );
  mirrorLower(covariance, size);

  const factor = ridgedCholesky(covariance, size);

  /** The gradient of the log posterior, in coordinates in which the draws are uncorrelated with variance 1. */
  const gradientWith = (error?: number): ((offset: Float64Array) => Float64Array) => {
    const [likelihood, gradient] = [new Likelihood(designOf(input.market, input.model, error)), new Float64Array(size)];
    likelihood.aim(posterior.toParameters(centre));
    const { logDensity } = new Posterior(likelihood, form);
    return (offset) => {
      logDensity(
        times(factor, offset).map((x, k) => x + centre[k]),
        gradient,
      );
      return transposeTimes(factor, gradient);
    };
  };
  const [gradientAt, none] = [gradientWith(), new Float64Array(size)];
  // The draws' own covariance is too noisy an inverse of the curvature, and stands in only where that has none.
  const curvature = new Float64Array(size * size);
  for (let k = 0; k < size; k++) {
    const [below, above] = [-0.5, 0.5].map((step) => gradientAt(none.with(k, step)));
    curvature.set(
      below.map((slope, j) => slope - above[j]),
      k * size,
    );
  }
  const [root, base] = [cholesky(curvature, size), gradientAt(none)];
  const moves = Array.from({ length: design.controls?.errors ?? 0 }, (_, error) => {
    const change = gradientWith(error)(none).map((slope, k) => slope - base[k]);
    return times(factor, root ? choleskySolve(root, change) : change);
  });
  const moved = points.map((chain, c) => {
    const random = new Random(input.seed, 'first-stage error', c);
    return chain.map((point) => {
      const normals = moves.map(() => random.normal());
      return posterior.toParameters(point.map((x, k) => moves.reduce((sum, move, m) => sum + normals[m] * move[k], x)));
    });
  });
  return draws.map((_, k) => moved.map((chain) => Float64Array.from(chain, (parameters) => parameters[k])));
}
