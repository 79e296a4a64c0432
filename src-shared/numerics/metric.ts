import { ridgedCholesky, type LogDensity } from './bhhh';
import { choleskyInverse, solveLower } from './linear-algebra';
import { addOuterProduct, mirrorLower, sandwich, symmetricPower, times, transposeTimes } from './matrix-products';
import { positionAt, type Position } from './nuts';
import type { Random } from './random';
import { normalVector } from './variates';

// A metric is held as the lower Cholesky factor of the covariance that it stands for.

/** The old metric counts for this many draws in the new one. */
const OLD_METRIC_DRAWS = 8;
/** Above this size a warm-up has too few draws, and too little time, to do more than rescale. */
const LARGEST_FULL_RENEWAL = 300;

export function metricFromInformation(information: Float64Array, size: number): Float64Array {
  return ridgedCholesky(choleskyInverse(ridgedCholesky(information, size), size), size);
}

function shrunkCovariance(rows: Float64Array[]): Float64Array {
  const size = rows[0].length;
  const centre = new Float64Array(size).map((_, k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length);
  const sum = new Float64Array(size * size);
  for (let k = 0; k < size; k++) sum[k * size + k] = OLD_METRIC_DRAWS;
  for (const row of rows)
    addOuterProduct(
      sum,
      row.map((value, k) => value - centre[k]),
    );
  return mirrorLower(sum, size);
}

/**
 * The covariance S for which S Cov(gradients) S = Cov(points). For a normal target that is exact once there are more
 * draws than dimensions, where the points' own covariance would need thousands.
 */
export function renewMetric(factor: Float64Array, draws: Position[]): Float64Array {
  const size = draws[0].point.length;
  const points = shrunkCovariance(draws.map(({ point }) => solveLower(factor, point)));
  const gradients = shrunkCovariance(draws.map(({ gradient }) => transposeTimes(factor, gradient)));
  if (size > LARGEST_FULL_RENEWAL) {
    const diagonal = (at: number): number => (at % size) * (size + 1);
    return factor.map((value, at) => value * (points[diagonal(at)] / gradients[diagonal(at)]) ** 0.25);
  }
  const [root, inverseRoot] = [0.5, -0.5].map((power) => symmetricPower(gradients, size, power));
  const middle = symmetricPower(
    sandwich(points, size, (v) => times(root, v)),
    size,
    0.5,
  );
  return ridgedCholesky(
    sandwich(middle, size, (v) => times(factor, times(inverseRoot, v))),
    size,
  );
}

/** How far the whitened gradient is from a normal density's, on average over ten draws from that normal. */
export function departureFromNormal(
  logDensity: LogDensity,
  centre: Float64Array,
  factor: Float64Array,
  random: Random,
): number {
  const draws = 10;
  let total = 0;
  for (let draw = 0; draw < draws; draw++) {
    const shock = normalVector(random, centre.length);
    const position = positionAt(
      logDensity,
      times(factor, shock).map((x, k) => x + centre[k]),
    );
    const error = Math.hypot(...transposeTimes(factor, position.gradient).map((x, k) => x + shock[k]));
    total += Number.isFinite(position.logDensity + error) ? error : 1e9;
  }
  return total / draws;
}

/** A starting point spread wider than the normal approximation, drawn in where that is wildly improbable. */
export function dispersedStart(
  logDensity: LogDensity,
  centre: Float64Array,
  factor: Float64Array,
  random: Random,
): Position {
  const peak = positionAt(logDensity, centre);
  const offset = times(factor, normalVector(random, centre.length));
  for (let spread = 1.5; spread > 0.01; spread *= 0.7) {
    const position = positionAt(
      logDensity,
      centre.map((x, k) => x + spread * offset[k]),
    );
    if (position.logDensity > peak.logDensity - 3 * centre.length - 10) return position;
  }
  return peak;
}
