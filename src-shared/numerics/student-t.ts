import type { Random } from './random';
import { Z_95 } from './summary';
import { gammaVariate } from './variates';

const FIRST = [12.706205, 4.302653, 3.182446, 2.776445];

/** The 97.5th percentile of Student's t: from a table, and then Abramowitz and Stegun's 26.7.5, good to 0.001. */
export function t95(degrees: number): number {
  const [z, n] = [Z_95, degrees];
  return (
    FIRST[n - 1] ??
    z +
      (z ** 3 + z) / (4 * n) +
      (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * n ** 2) +
      (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / (384 * n ** 3) +
      (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / (92160 * n ** 4)
  );
}

/** What turns a normal vector into one with Student's t distribution. */
export function tScale(random: Random, degrees: number): number {
  const shape = degrees / 2;
  // The sampler needs a shape of at least 1.
  const gamma = shape < 1 ? random.normal() ** 2 / 2 : gammaVariate(random, shape);
  return Math.sqrt(shape / gamma);
}
