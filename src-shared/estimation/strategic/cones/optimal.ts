import { innerPoint, withoutRedundant } from '../../../numerics/cone-geometry';
import { dot } from '../../../numerics/linear-algebra';
import type { Odds } from '../chances/odds';
import { Cone } from './cone';
import type { ListTree } from './list-tree';

/** With no more lists than this, all become rows, and the sampler never has to search the tree. */
const FEW_LISTS = 80;
const MOST_CUTS = 200;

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

/**
 * The utilities for which a lottery is the best of those that lists in `slots` give, or undefined where there are none.
 * `useful` are its options, in order. The rows come from nearby lists, and the tree stands for all the others.
 */
export function optimalCone(
  odds: Odds,
  lottery: Float64Array,
  useful: number[],
  slots: number[],
  tree: ListTree | undefined,
): Cone | undefined {
  const size = lottery.length;
  const against = (list: number[]): Float64Array[] => {
    const row = odds.lottery(list, slots);
    for (let j = 0; j < size; j++) row[j] = lottery[j] - row[j];
    const length = Math.sqrt(dot(row, row));
    for (let j = 0; j < size; j++) row[j] /= length;
    return length > 1e-9 ? [row] : [];
  };
  const options = [...lottery.keys()].filter((option) => odds.prospects[option] && option !== odds.fallback);
  const few = tree && tree.size <= FEW_LISTS;
  const others = few ? Array.from({ length: tree.size }, (_, node) => tree.listAt(node)) : [];
  const rows = withoutRedundant([...neighboursOf(useful, options, slots.length), ...others].flatMap(against));

  for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
    // The shortest point has exact ties, which could hide a flat cone. This moves it by less than its margin.
    const start = innerPoint(rows, size)?.map((value, j) => value + (0.4 * Math.sin(j + 1)) / Math.sqrt(size));
    if (!start) return undefined;
    if (!tree || few) return new Cone(rows, start);
    const better = tree.search(start, lottery);
    if (better < 0) return new Cone(rows, start, (utility) => tree.search(utility, lottery) < 0);
    rows.push(...against(tree.listAt(better)));
  }
  return undefined;
}
