import { InputError } from '../contract/errors';
import type { Rules } from '../contract/rules-spec';
import { priorityAt, type Lists, type Market } from '../market/market';
import { Random } from '../numerics/random';
import type { Round } from './round';

export function seatsOf(market: Market): Int32Array {
  if (market.schools.seats) return market.schools.seats;
  throw new InputError({
    code: 'missing-data',
    cause: 'Placing students needs the number of seats at each school.',
    remedy: 'Add a schools table, and say which of its columns holds the seats.',
  });
}

export function listsOf(market: Market): Lists {
  if (market.lists) return market.lists;
  throw new InputError({
    code: 'missing-data',
    cause: 'This needs the lists of schools that families submitted.',
    remedy: 'Add a choices table.',
  });
}

/** The lottery column, else a draw from the seed. A draw also settles ties and gaps in the column. */
export function drawLottery(market: Market, seed: number, draw: number): Float64Array {
  const random = new Random(seed, 'lottery', draw);
  const drawn = new Float64Array(market.students.ids.length).map(() => random.uniform());
  const given = market.students.lottery?.map((number) => (Number.isNaN(number) ? Infinity : number));
  if (!given) return drawn;
  const order = Int32Array.from(given.keys()).sort((a, b) => given[a] - given[b] || drawn[a] - drawn[b]);
  order.forEach((student, place) => (drawn[student] = place));
  return drawn;
}

/** Each application's priority, from the priorities table. */
export function prioritiesFor(market: Market, lists: Lists): Float64Array {
  const priority = new Float64Array(lists.schools.length);
  if (!market.priorities) return priority;
  for (let student = 0; student + 1 < lists.offsets.length; student++) {
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++) {
      priority[at] = priorityAt(market, student, lists.schools[at]);
    }
  }
  return priority;
}

/** The round with every list cut to the rules' limit. */
export function limitLists(round: Round, { listLimit }: Rules): Round {
  if (!listLimit) return round;
  const offsets = new Int32Array(round.lists.offsets.length);
  const kept = new Int32Array(round.lists.schools.length);
  for (let student = 0; student + 1 < offsets.length; student++) {
    const first = round.lists.offsets[student];
    const length = Math.min(listLimit, round.lists.offsets[student + 1] - first);
    for (let k = 0; k < length; k++) kept[offsets[student] + k] = first + k;
    offsets[student + 1] = offsets[student] + length;
  }
  const count = offsets[offsets.length - 1];
  const { priority, acceptable } = round;
  return {
    ...round,
    lists: { offsets, schools: kept.subarray(0, count).map((at) => round.lists.schools[at]) },
    priority: new Float64Array(count).map((_, k) => priority[kept[k]]),
    acceptable: acceptable && new Uint8Array(count).map((_, k) => acceptable[kept[k]]),
  };
}
