import { InputError } from '../contract/errors';
import { priorityAt, type Lists, type Market } from '../market/market';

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
