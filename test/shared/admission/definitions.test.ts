import { describe, expect, test } from 'vitest';
import { admit, place } from '../../support/rounds';
import { asMarket, holds, placedAt, range, schoolOrder, tinyMarkets } from '../../support/tiny-markets';

// Each mechanism as its definition is usually told, with no thought for speed.

/** Deferred acceptance in rounds, among `students`, with `orderAt` sorting each school's applicants. */
function deferred(lists, seats, orderAt, students = range(lists.length)) {
  const next = lists.map(() => 0);
  for (;;) {
    const asks = lists.map((list, i) => (students.includes(i) ? (list[next[i]] ?? -1) : -1));
    const refused = seats.flatMap((count, school) => placedAt(asks, school).sort(orderAt(school)).slice(count));
    if (refused.length === 0) return asks;
    for (const student of refused) next[student]++;
  }
}

/** Deferred acceptance on each band of the lists in turn, with each band's placements final. */
function inBands(tiny, sizes) {
  const placement = tiny.lists.map(() => -1);
  for (let band = 0, from = 0; from < tiny.seats.length; band++) {
    const size = sizes[Math.min(band, sizes.length - 1)];
    const left = tiny.seats.map((count, school) => count - placedAt(placement, school).length);
    const lists = tiny.lists.map((list) => list.slice(from, from + size));
    deferred(lists, left, (school) => schoolOrder(tiny, school), placedAt(placement, -1)).forEach(
      (school, i) => school >= 0 && (placement[i] = school),
    );
    from += size;
  }
  return placement;
}

function queue(tiny, order) {
  const placement = tiny.lists.map(() => -1);
  for (const i of range(placement.length).sort(order)) {
    placement[i] = tiny.lists[i].find((school) => placedAt(placement, school).length < tiny.seats[school]) ?? -1;
  }
  return placement;
}

function trading(tiny, first = () => 0) {
  const placement = tiny.lists.map(() => -1);
  const wants = (i) => tiny.lists[i].find((school) => placedAt(placement, school).length < tiny.seats[school]);
  for (
    let left = range(placement.length);
    (left = left.filter((i) => placement[i] < 0 && wants(i) !== undefined)).length > 0;
  ) {
    const next = (i) => left.toSorted((a, b) => first(b) - first(a) || schoolOrder(tiny, wants(i))(a, b))[0];
    const path = [left[0]];
    while (!path.includes(next(path.at(-1)))) path.push(next(path.at(-1)));
    const cycle = path.slice(path.indexOf(next(path.at(-1))));
    cycle.map(wants).forEach((school, k) => (placement[cycle[k]] = school));
  }
  return placement;
}

function cambridge(tiny, capacity) {
  const placement = tiny.lists.map(() => -1);
  for (const round of range(tiny.seats.length)) {
    const asking = placedAt(placement, -1).filter((i) => round < tiny.lists[i].length);
    const priority = (i) => tiny.priority[i][tiny.lists[i][round]];
    for (const i of asking.sort((a, b) => priority(b) - priority(a) || tiny.lottery[a] - tiny.lottery[b])) {
      const school = tiny.lists[i][round];
      const atSite = placement.filter((other) => other >= 0 && other >> 1 === school >> 1).length;
      if (placedAt(placement, school).length < tiny.seats[school] && atSite < capacity) placement[i] = school;
    }
  }
  return placement;
}

const byRank =
  (tiny, school, most = Infinity) =>
  (a, b) =>
    Math.min(most, tiny.lists[a].indexOf(school)) - Math.min(most, tiny.lists[b].indexOf(school));
const then =
  (...orders) =>
  (a, b) =>
    orders.reduce((sign, order) => sign || order(a, b), 0);

const DEFINITIONS = [
  [{ mechanism: 'immediate-acceptance' }, (tiny) => inBands(tiny, [1])],
  [{ mechanism: 'first-preference-first' }, (tiny) => inBands(tiny, [1, 99])],
  [{ mechanism: 'parallel', bands: [2] }, (tiny) => inBands(tiny, [2])],
  [{ mechanism: 'parallel', bands: [1, 2] }, (tiny) => inBands(tiny, [1, 2])],
  [{ mechanism: 'paid-seats-parallel', bands: [2, 1] }, (tiny) => inBands(tiny, [2, 1])],
  [
    { mechanism: 'deferred-acceptance', listLimit: 2 },
    (tiny) => inBands({ ...tiny, lists: tiny.lists.map((list) => list.slice(0, 2)) }, [9]),
  ],
  [{ mechanism: 'serial-dictatorship' }, (tiny) => queue(tiny, (a, b) => tiny.lottery[a] - tiny.lottery[b])],
  [
    { mechanism: 'serial-dictatorship', orderBy: 'trait' },
    (tiny) => queue(tiny, (a, b) => tiny.trait[b] - tiny.trait[a] || tiny.lottery[a] - tiny.lottery[b]),
  ],
  [{ mechanism: 'top-trading-cycles' }, (tiny) => trading(tiny)],
  [
    { mechanism: 'top-trading-cycles', priorities: [{ criteria: [{ by: 'trait' }, { by: 'imported_priority' }] }] },
    (tiny) => trading(tiny, (i) => tiny.trait[i]),
  ],
  [{ mechanism: 'cambridge', sharedCapacity: { site: 'site', seats: 2 } }, (tiny) => cambridge(tiny, 2)],
  [
    { mechanism: 'new-haven' },
    (tiny) =>
      deferred(tiny.lists, tiny.seats, (s) =>
        then((a, b) => tiny.priority[b][s] - tiny.priority[a][s], byRank(tiny, s), schoolOrder(tiny, s)),
      ),
  ],
  [
    {
      mechanism: 'pan-london',
      schoolSorts: [
        { schools: 'number == 0', sort: 'immediate-acceptance' },
        { schools: 'number == 1 or number == 2', sort: 'first-preference-first' },
      ],
    },
    (tiny) => deferred(tiny.lists, tiny.seats, (s) => then(byRank(tiny, s, [9, 1, 1, 0, 0][s]), schoolOrder(tiny, s))),
  ],
];

test.each(DEFINITIONS)('%j places students as its definition does', (rules, definition) => {
  holds(tinyMarkets({ students: 10, schools: 5, seats: 3 }), (tiny) =>
    expect(place(tiny, rules)).toEqual(definition(tiny)),
  );
});

describe('top trading cycles', () => {
  test('ranks those with no priority row last, by lottery, and a prioritised group first', () => {
    holds(tinyMarkets({ students: 8 }), (tiny) => {
      const market = asMarket(tiny);
      const kept = tiny.priority.map((row) => range(row.length).filter((school) => row[school] > 0));
      market.priorities = {
        ...asMarket({ ...tiny, lists: kept }).lists,
        values: Float64Array.from(tiny.priority.flat().filter((value) => value > 0)),
      };
      const prioritised = Uint8Array.from(tiny.trait, (trait) => Number(trait === 0));
      const { matching } = admit(market, { mechanism: 'top-trading-cycles' }, { prioritised });
      expect([...matching.school]).toEqual(trading(tiny, (i) => prioritised[i]));
    });
  });
});
