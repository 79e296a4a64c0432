import type { Played } from '../../behaviour/play';
import { UNPLACED } from '../../market/market';

/** The mean and standard deviation at each school of a value that students in the data have. NaN is left out. */
export function meansBySchool(
  { admitted, regime }: Played,
  values: ArrayLike<number>,
): Record<'count' | 'mean' | 'sd', Float64Array> {
  const { school } = admitted.matching;
  const [count, sums, squares] = [0, 1, 2].map(() => new Float64Array(regime.like.length));
  for (let student = 0; student < school.length; student++) {
    const value = values[regime.origin[student]];
    if (school[student] === UNPLACED || Number.isNaN(value)) continue;
    count[school[student]]++;
    sums[school[student]] += value;
    squares[school[student]] += value * value;
  }
  const mean = sums.map((sum, at) => sum / count[at]);
  return { count, mean, sd: squares.map((sum, at) => Math.sqrt(Math.max(0, sum / count[at] - mean[at] ** 2))) };
}
