import type { Economy } from '@shared/examples/six-schools';
import { longestRow } from '@shared/market/market';
import { admissionChances, type Beliefs } from './beliefs';

/** What makes a family leave schools off its list. */
export interface Frictions {
  listLimit?: number;
  /** In utility, for each school after the first. */
  cost?: number;
}

/**
 * The applications that each family makes under deferred acceptance, to get the most expected utility. Listing chosen
 * schools in true order is always best, so the search is over subsets, by branch and bound.
 */
export function bestResponses(
  economy: Economy,
  beliefs: Beliefs,
  { listLimit = Infinity, cost = 0 }: Frictions,
): Uint8Array {
  const { lists, gain, score } = economy;
  const markets = beliefs.cutoffs.length;
  const listed = new Uint8Array(gain.length);
  const rows = (): Float64Array[] =>
    Array.from({ length: longestRow(lists) + 1 }, () => new Float64Array(markets).fill(1));
  // `refused` holds, at each depth of the search, the chance in each market that no school chosen so far admits.
  const [chances, refused] = [rows(), rows()];
  const path: number[] = [];

  for (let student = 0; student + 1 < lists.offsets.length; student++) {
    const [first, end] = [lists.offsets[student], lists.offsets[student + 1]];
    for (let at = first; at < end; at++) admissionChances(beliefs, lists.schools[at], score[at], chances[at - first]);
    let [best, bestValue] = [[] as number[], -Infinity];

    const search = (from: number, value: number, unplaced: number): void => {
      if (path.length > 0 && value > bestValue) [best, bestValue] = [[...path], value];
      const [before, after, fee] = [refused[path.length], refused[path.length + 1], path.length > 0 ? cost : 0];
      for (let at = from; at < end && path.length < listLimit; at++) {
        if (value + (gain[at] * unplaced) / markets - fee <= bestValue) return;
        const chance = chances[at - first];
        let wins = 0;
        for (let market = 0; market < markets; market++) {
          const win = before[market] * chance[market];
          wins += win;
          after[market] = before[market] - win;
        }
        if (wins === 0) continue;
        path.push(at);
        search(at + 1, value + (gain[at] * wins) / markets - fee, unplaced - wins);
        path.pop();
      }
    };
    search(first, 0, markets);

    for (const at of best) listed[at] = 1;
    // Where more schools are free and change nothing, a family lists those that it likes best.
    const length = cost > 0 ? 1 : listLimit;
    for (let at = first, count = best.length; at < end && count < length; at++)
      if (!listed[at]) count += listed[at] = 1;
  }
  return listed;
}
