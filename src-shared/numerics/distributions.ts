import gammainc from '@stdlib/math-base-special-gammainc';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Random } from './random';
import { gammaVariate } from './variates';

/** The chance that a chi-squared variable exceeds x. */
export function chiSquaredTail(x: number, df: number): number {
  if (x <= 0) return 1;
  return x === Infinity || df === 0 ? 0 : gammainc(x / 2, df / 2, true, true);
}

/** The 97.5th percentile of Student's t. */
export function t95(degrees: number): number {
  return tQuantile(0.975, degrees);
}

/** What turns a normal vector into one with Student's t distribution. */
export function tScale(random: Random, degrees: number): number {
  const shape = degrees / 2;
  // The sampler needs a shape of at least 1.
  const gamma = shape < 1 ? random.normal() ** 2 / 2 : gammaVariate(random, shape);
  return Math.sqrt(shape / gamma);
}
