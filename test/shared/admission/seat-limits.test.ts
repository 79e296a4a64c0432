import { expect, test } from 'vitest';
import { choices, place, replayOf } from '../../support/rounds';
import { marketFrom } from '../../support/studies';
import { asMarket, holds, placedAt, range, rankOf, schoolOrder, tinyMarkets } from '../../support/tiny-markets';

const markets = tinyMarkets({ students: 12, schools: 4, seats: 4 });

/** Fills blocks of [seats, who may take them] in turn, from a school's applicants. */
function filled(tiny, school, applicants, blocks) {
  const left = applicants.toSorted(schoolOrder(tiny, school));
  return blocks.flatMap(([seats, open]) => {
    const taken = left
      .filter(open)
      .slice(0, typeof seats === 'function' ? seats(applicants.length - left.length) : seats);
    for (const student of taken) left.splice(left.indexOf(student), 1);
    return taken;
  });
}

const anyone = () => true;
const half = (seats) => Math.floor(seats / 2);
const CASES = [
  [
    { reserves: [{ students: 'trait == 0', share: 0.5, kind: 'hard' }] },
    (n, is) => [
      [half(n), is(0)],
      [n - half(n), anyone],
    ],
  ],
  [
    { reserves: [{ students: 'trait == 0', share: 0.5 }] },
    (n, is) => [
      [half(n), is(0)],
      [(taken) => n - taken, anyone],
    ],
  ],
  [
    { reserves: [{ students: 'trait == 0', share: 0.5, fill: 'after-open' }] },
    (n, is) => [
      [n - half(n), anyone],
      [half(n), is(0)],
      [(taken) => n - taken, anyone],
    ],
  ],
  [
    {
      reserves: [
        { students: 'trait == 1', share: 0.25, kind: 'hard' },
        { students: 'trait >= 1', share: 0.5, kind: 'hard' },
      ],
    },
    (n, is) => [
      [n >> 2, is(1)],
      [half(n), (i) => !is(0)(i)],
      [n - half(n) - (n >> 2), anyone],
    ],
  ],
];

test.each(CASES)('%j is stable for the stated order of filling', (rules, blocksOf) => {
  holds(markets, (tiny) => {
    const { placement, result } = replayOf(asMarket(tiny), rules);
    const choose = (school, applicants) =>
      filled(
        tiny,
        school,
        applicants,
        blocksOf(tiny.seats[school], (x) => (i) => tiny.trait[i] === x),
      );
    tiny.seats.forEach((_, school) => {
      const wanting = range(placement.length).filter(
        (i) => rankOf(tiny.lists[i], school) <= rankOf(tiny.lists[i], placement[i]) && tiny.lists[i].includes(school),
      );
      expect(choose(school, wanting).sort()).toEqual(placedAt(placement, school).sort());
    });
    expect(result.blockingPairs).toBe(0);
  });
});

test('caps and shared seats are never passed, and leave no grievance that they do not explain', () => {
  const rules = { caps: [{ students: 'trait == 0', seats: 1 }], sharedCapacity: { site: 'site', seats: 3 } };
  holds(markets, (tiny) => {
    const { placement, result } = replayOf(asMarket(tiny), rules);
    const fits = (others) =>
      tiny.seats.every((seats, s) => {
        const there = placedAt(others, s);
        return (
          there.length <= seats &&
          there.filter((i) => tiny.trait[i] === 0).length <= 1 &&
          there.length + placedAt(others, s ^ 1).length <= 3
        );
      });
    expect(fits(placement)).toBe(true);
    for (const student of placedAt(placement, -1)) {
      for (const school of tiny.lists[student]) {
        const behind = placedAt(placement, school).filter((other) => schoolOrder(tiny, school)(student, other) < 0);
        for (const out of [student, ...behind]) expect(fits(placement.with(out, -1).with(student, school))).toBe(false);
      }
    }
    expect(result.blockingPairs).toBe(0);
  });
});

test('under immediate acceptance a reserve never takes back a seat given in an earlier round', () => {
  holds(markets, (tiny) => {
    const rules = { mechanism: 'immediate-acceptance', reserves: [{ students: 'trait == 0', share: 0.5 }] };
    const all = place(tiny, rules);
    for (const listLimit of [1, 2, 3]) {
      place(tiny, { ...rules, listLimit }).forEach(
        (school, student) => school >= 0 && expect(all[student]).toBe(school),
      );
    }
  });
});

test('a reserve of no seats changes nothing', () => {
  holds(markets, (tiny) =>
    expect(place(tiny, { reserves: [{ students: 'trait == 0', seats: 0 }] })).toEqual(place(tiny)),
  );
});

test('the order of filling decides whether a reserve is a floor or an addition', () => {
  const market = marketFrom({
    students: 'student,poor,lottery\na,1,1\nb,0,2\nc,1,3',
    schools: 'school,seats\nX,2',
    choices: choices({ a: 'X', b: 'X', c: 'X' }),
  });
  const run = (fill) =>
    replayOf(
      market,
      { reserves: [{ students: 'Low income', seats: 1, fill }] },
      { groups: { 'Low income': 'poor == 1' } },
    );
  expect(run('before-open').schoolOf).toEqual({ a: 'X', b: 'X', c: '' });
  expect(run('after-open').schoolOf).toEqual({ a: 'X', b: '', c: 'X' });
  expect(run('after-open').result.reserves).toEqual([{ name: 'Low income', seats: 1, filled: 1 }]);
});
