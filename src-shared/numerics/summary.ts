/** The 97.5th percentile of the standard normal distribution. */
export const Z_95 = 1.959963984540054;

/** A mean over draws, with a 95% interval. */
export interface Interval {
  mean: number;
  low: number;
  high: number;
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** Linear interpolation between order statistics, as in Excel's PERCENTILE.INC and R's default. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = (sorted.length - 1) * probability;
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

export function intervalOf(draws: ArrayLike<number>): Interval {
  const sorted = Float64Array.from(draws).sort();
  // Summing equal values can round, and a result that never varies should be exact.
  const centre = sorted[0] === sorted[sorted.length - 1] ? sorted[0] : mean(draws);
  return { mean: centre, low: quantileOfSorted(sorted, 0.025), high: quantileOfSorted(sorted, 0.975) };
}

/** Fieller's 95% interval for a ratio of two normal estimates. There is none unless the divisor is clearly positive. */
export function ratioInterval(
  top: { estimate: number; variance: number },
  bottom: { estimate: number; variance: number },
  covariance: number,
): Interval | undefined {
  const a = bottom.estimate ** 2 - Z_95 ** 2 * bottom.variance;
  if (!(bottom.estimate > 0 && a > 0)) return undefined;
  const b = top.estimate * bottom.estimate - Z_95 ** 2 * covariance;
  const root = Math.sqrt(b ** 2 - a * (top.estimate ** 2 - Z_95 ** 2 * top.variance));
  return { mean: top.estimate / bottom.estimate, low: (b - root) / a, high: (b + root) / a };
}
