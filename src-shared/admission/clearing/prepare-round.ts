import { priorityAt, type Lists, type Market } from '../../market/market';
import { InputError } from '../../text/errors';
import { msg } from '../../text/message';

export function seatsOf(market: Market): Int32Array {
  if (market.schools.seats) return market.schools.seats;
  throw new InputError({
    code: 'missing-data',
    cause: msg('clearing.placingStudentsNeeds'),
    remedy: msg('clearing.addSchoolsTable'),
  });
}

export function listsOf(market: Market): Lists {
  if (market.lists) return market.lists;
  throw new InputError({
    code: 'missing-data',
    cause: msg('clearing.needsListsSchools'),
    remedy: msg('clearing.addChoicesTable'),
  });
}

/** Each application's priority, from the priorities table. */
export function prioritiesFor(market: Market, lists: Lists): Float64Array {
  const priority = new Float64Array(lists.schools.length);
  if (!market.priorities) return priority;
  const { offsets, schools } = lists;
  const { offsets: rows, values } = market.priorities;
  for (let student = 0; student + 1 < offsets.length; student++) {
    const [row, end] = [rows[student], offsets[student + 1]];
    // A row that holds every school needs no search.
    if (rows[student + 1] - row === market.schools.ids.length)
      for (let at = offsets[student]; at < end; at++) priority[at] = values[row + schools[at]];
    else for (let at = offsets[student]; at < end; at++) priority[at] = priorityAt(market, student, schools[at]);
  }
  return priority;
}
