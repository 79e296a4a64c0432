import type { Interval } from '../../numerics/summary';
import { emptySeats, pupils, withInterval } from '../../text/cells';
import type { Text } from '../../text/message';

/** A simulated count of pupils with its interval. */
export const countRange = (count: Interval): Text => withInterval(count, pupils);

/** The seats that a simulated intake leaves empty. */
export function emptyRange(seats: number, { mean, low, high }: Interval): Text {
  return withInterval({ mean, low: high, high: low }, (intake) => emptySeats(seats, intake));
}

/** The first few by some size, in their own order. */
export function largest<Item>(items: Item[], most: number, size: (item: Item) => number): Item[] {
  const kept = new Set(items.toSorted((a, b) => size(b) - size(a)).slice(0, most));
  return items.filter((item) => kept.has(item));
}
