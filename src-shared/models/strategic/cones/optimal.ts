import type { Odds } from '../../../behaviour/chances/odds';
import { innerPoint, withoutRedundant } from '../../../numerics/cone-geometry';
import { dot } from '../../../numerics/linear-algebra';
import type { Cone } from './cone';

/** The lists one edit away: an entry dropped, replaced, swapped with another, moved or added. */
export function neighboursOf(list: number[], options: number[], longest: number): number[][] {
  const lists = [[], ...list.map((_, k) => list.toSpliced(k, 1))];
  for (let k = Math.min(list.length, longest - 1); k >= 0; k--) {
    for (const option of options) {
      const from = list.indexOf(option);
      if (from === k) continue;
      lists.push((from < 0 ? list : list.toSpliced(from, 1)).toSpliced(k, 0, option).slice(0, longest));
      if (k < list.length) lists.push(from < 0 ? list.with(k, option) : list.with(k, option).with(from, list[k]));
    }
  }
  return lists;
}

/** Which options a row involves. Cones whose rows are sorted by it have their zeros in the same places. */
const supportOf = (row: Float64Array): number => row.reduce((key, entry) => 2 * key + Number(entry !== 0), 0);

/**
 * The utilities for which a lottery is the best of those that lists in `slots` give, or undefined where there are none.
 * `useful` are its options, in order. With no `rivals`, it is compared only with the lists one edit away.
 */
export function optimalCone(
  odds: Odds,
  lottery: Float64Array,
  useful: number[],
  slots: number[],
  rivals: Float64Array[] = [],
): Cone | undefined {
  const size = lottery.length;
  const options = [...lottery.keys()].filter((option) => odds.prospects[option] && option !== odds.fallback);
  // These give most of the facets, so trying them first shows most other rows to be redundant at once.
  const near = neighboursOf(useful, options, slots.length).map((list) => odds.lottery(list, slots));
  const row = new Float64Array(size);
  function* differences(): Generator<Float64Array> {
    for (const rival of [...near, ...rivals]) {
      for (let j = 0; j < size; j++) row[j] = lottery[j] - rival[j];
      const length = Math.sqrt(dot(row, row));
      for (let j = 0; j < size; j++) row[j] /= length;
      if (length > 1e-9) yield row;
    }
  }
  const rows = withoutRedundant(differences(), size).sort((a, b) => supportOf(a) - supportOf(b));
  const start = innerPoint(rows, size);
  return start && { rows, start };
}
