import { HIDDEN, type Privacy, type Shown } from '../../document/privacy';
import type { Interval } from '../../numerics/summary';

/** For a cell: a simulated count of pupils with its interval. */
export function countRange(count: Interval, privacy: Privacy): string {
  if (privacy.small(count.mean)) return HIDDEN;
  const [middle, low, high] = [count.mean, count.low, count.high].map((value) => privacy.count(Math.round(value)));
  return low === high ? middle : `${middle} (${low} to ${high})`;
}

/** For a chart: the same count as it is printed. */
export function drawnRange(count: Interval, privacy: Privacy): Shown<Interval> {
  if (privacy.small(count.mean)) return null;
  const low = privacy.small(count.low) ? 0 : Math.round(count.low);
  return { mean: Math.round(count.mean), low, high: Math.round(count.high) };
}

/** The first few by some size, in their own order. */
export function largest<Item>(items: Item[], most: number, size: (item: Item) => number): Item[] {
  const kept = new Set(items.toSorted((a, b) => size(b) - size(a)).slice(0, most));
  return items.filter((item) => kept.has(item));
}
