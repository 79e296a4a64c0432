import fc from 'fast-check';

export const range = (count) => [...Array(count).keys()];

/** Markets small enough for brute force. `priority[student][school]` has ties, and `lottery` has none. */
export function tinyMarkets({ students = 6, schools = 4, seats = 2 } = {}) {
  return fc.tuple(fc.integer({ min: 1, max: students }), fc.integer({ min: 1, max: schools })).chain(([n, m]) => {
    const each = (count, arbitrary) => fc.array(arbitrary, { minLength: count, maxLength: count });
    return fc.record({
      lists: each(n, fc.oneof(fc.shuffledSubarray(range(m)), fc.shuffledSubarray(range(m), { minLength: m }))),
      seats: each(m, fc.oneof(fc.constant(1), fc.integer({ min: 0, max: seats }))),
      priority: each(n, each(m, fc.integer({ min: 0, max: 2 }))),
      lottery: fc.shuffledSubarray(range(n), { minLength: n }),
      /** A trait from 0 to 2, for reserves, caps and fees. */
      trait: each(n, fc.integer({ min: 0, max: 2 })),
    });
  });
}

export function holds(arbitraries, property, numRuns = 400) {
  fc.assert(
    fc.property(...[arbitraries].flat(), (...values) => void property(...values)),
    { seed: 1, numRuns },
  );
}

const column = (name, values) => ({ kind: 'number', name, values: Float64Array.from(values) });

function rows(lists) {
  const offsets = [0];
  for (const list of lists) offsets.push(offsets.at(-1) + list.length);
  return { offsets: Int32Array.from(offsets), schools: Int32Array.from(lists.flat()) };
}

/** A tiny market in the form that the importer gives. Schools 0 and 1 share a site, as do 2 and 3. */
export function asMarket({ lists, seats, priority, lottery, trait = lottery, offers, family }) {
  const all = range(seats.length);
  return {
    students: {
      ids: lists.map((_, i) => `i${i}`),
      attributes: [column('trait', trait), ...(family ? [column('family', family)] : [])],
      lottery: Float64Array.from(lottery),
    },
    schools: {
      ids: all.map((s) => `j${s}`),
      attributes: [
        column('seats', seats),
        column('number', all),
        column(
          'site',
          all.map((s) => s >> 1),
        ),
      ],
      seats: Int32Array.from(seats),
      selects: new Uint8Array(seats.length).fill(1),
    },
    choiceSets: { ...rows([all]), setOf: new Int32Array(lists.length) },
    lists: rows(lists),
    offers: offers && Float64Array.from(offers.flat()),
    priorities: { ...rows(lists.map(() => all)), values: Float64Array.from(priority.flat()), fromOrder: false },
    warnings: [],
  };
}

/** Where a school stands for a student: lower is better, with no place next and an unlisted school last. */
export function rankOf(list, school) {
  return list.includes(school) ? list.indexOf(school) : list.length + (school < 0 ? 0 : 1);
}

/** Sorts students as a school does. */
export const schoolOrder = (tiny, school) => (a, b) =>
  tiny.priority[b][school] - tiny.priority[a][school] || tiny.lottery[a] - tiny.lottery[b];

export const placedAt = (placement, school) =>
  range(placement.length).filter((student) => placement[student] === school);

/** Blocking pairs, straight from the definition. */
export function blockingPairs(tiny, placement) {
  return tiny.lists.flatMap((list, student) =>
    list.slice(0, rankOf(list, placement[student])).flatMap((school) => {
      const there = placedAt(placement, school);
      const blocks =
        there.length < tiny.seats[school] || there.some((other) => schoolOrder(tiny, school)(student, other) < 0);
      return blocks ? [[student, school]] : [];
    }),
  );
}

/** Every placement within the seats that gives each student a listed school or none. */
export function everyPlacement({ lists, seats }) {
  return lists.reduce(
    (partial, list) =>
      partial.flatMap((so) => [-1, ...list.filter((s) => placedAt(so, s).length < seats[s])].map((s) => [...so, s])),
    [[]],
  );
}

/** Every list that could be submitted. */
export function everyList(schools) {
  return [
    [],
    ...schools.flatMap((first) => everyList(schools.filter((s) => s !== first)).map((rest) => [first, ...rest])),
  ];
}
