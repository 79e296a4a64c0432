import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { place, replayOf } from '../../support/rounds';
import {
  asMarket,
  blockingPairs,
  everyList,
  everyPlacement,
  holds,
  placedAt,
  range,
  rankOf,
  tinyMarkets,
} from '../../support/tiny-markets';

const rulesFor = (mechanism) => ({
  mechanism,
  bands: [2, 1],
  schoolSorts: [{ schools: 'number != 1', sort: 'immediate-acceptance' }],
});
const ranks = (tiny, placement) => tiny.lists.map((list, student) => rankOf(list, placement[student]));
const noWorse = (a, b) => a.every((rank, student) => rank <= b[student]);

describe.each(MECHANISMS.names)('%s', (mechanism) => {
  test('keeps to seats and lists, wastes no seat, and has its blocking pairs counted rightly', () => {
    holds(
      tinyMarkets({ students: 9 }),
      (tiny) => {
        const { placement, result } = replayOf(asMarket(tiny), rulesFor(mechanism));
        tiny.seats.forEach((seats, school) => expect(placedAt(placement, school).length).toBeLessThanOrEqual(seats));
        placement.forEach((school, student) => expect([-1, ...tiny.lists[student]]).toContain(school));
        expect([result.blockingPairs, result.wastedSeats]).toEqual([blockingPairs(tiny, placement).length, 0]);
      },
      200,
    );
  });

  const { honestyIsSafe } = MECHANISMS.named(mechanism);
  test(honestyIsSafe ? 'rewards no false list' : 'rewards some false list, as its note says', () => {
    const contested = tinyMarkets({ students: 4, schools: 3, seats: 1 }).filter(
      ({ lists, seats }) => lists.length > 2 && seats.length > 1,
    );
    const gains = (tiny) => {
      const honest = ranks(tiny, place(tiny, rulesFor(mechanism)));
      const lie = (student, list) =>
        place({ ...tiny, lists: tiny.lists.with(student, list) }, rulesFor(mechanism))[student];
      return tiny.lists.some(
        (truth, i) =>
          honest[i] > 0 && everyList(range(tiny.seats.length)).some((list) => rankOf(truth, lie(i, list)) < honest[i]),
      );
    };
    expect(fc.sample(contested, { seed: 1, numRuns: honestyIsSafe ? 300 : 3000 }).some(gains)).toBe(!honestyIsSafe);
  });
});

test('deferred acceptance is the best stable placement for every student, and school-proposing the worst', () => {
  holds(
    tinyMarkets({ students: 5 }),
    (tiny) => {
      const stable = everyPlacement(tiny).filter((placement) => blockingPairs(tiny, placement).length === 0);
      const [best, worst] = ['deferred-acceptance', 'school-proposing'].map((mechanism) => place(tiny, { mechanism }));
      expect(stable).toContainEqual(best);
      expect(stable).toContainEqual(worst);
      for (const other of stable) {
        expect(noWorse(ranks(tiny, best), ranks(tiny, other)) && noWorse(ranks(tiny, other), ranks(tiny, worst))).toBe(
          true,
        );
      }
    },
    1000,
  );
});

test.each(['top-trading-cycles', 'serial-dictatorship', 'immediate-acceptance'])(
  '%s is Pareto efficient',
  (mechanism) => {
    holds(tinyMarkets({ students: 5 }), (tiny) => {
      const ours = ranks(tiny, place(tiny, { mechanism }));
      const better = everyPlacement(tiny)
        .map((other) => ranks(tiny, other))
        .filter((theirs) => noWorse(theirs, ours) && !noWorse(ours, theirs));
      expect(better).toEqual([]);
    });
  },
);
