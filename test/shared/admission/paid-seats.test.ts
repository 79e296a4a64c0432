import { runMechanism } from '@shared/admission/mechanisms/registry';
import { PAID_SEAT_PRESETS } from '@shared/admission/rules/presets';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { admit, replayOf } from '../../support/rounds';
import { asMarket, holds, placedAt, range, schoolOrder, tinyMarkets } from '../../support/tiny-markets';

/** Wang and Zhou's markets: students in one order, and one paid seat a school. "1+" ticks the option at school 1. */
function example(...strategies) {
  const lists = strategies.map((list) => list.split(' ').map((choice) => parseInt(choice) - 1));
  const offers = strategies.map((list) => list.split(' ').map((choice) => Number(choice.endsWith('+'))));
  const all = range(strategies.length);
  return asMarket({ lists, offers, seats: all.map(() => 1), priority: all.map(() => all.map(() => 0)), lottery: all });
}

const outcome = ({ school, fee }) => [...school].map((s, i) => `${s + 1}${fee[i] > 0 ? '+' : ''}`);
const parallel = (bands, ...strategies) =>
  outcome(admit(example(...strategies), { mechanism: 'paid-seats-parallel', bands, paidSeats: { share: 1 } }).matching);

describe("Wang and Zhou's worked examples", () => {
  test.each([[[1]], [[2, 1]], [[3]]])('A.2, case 1, in bands of %j', (bands) => {
    expect(parallel(bands, '1 3 2', '1 3 2', '1+ 2 3')[2]).toBe('1+');
    expect(parallel(bands, '1 3 2', '1 3 2', '2 1+ 3')[2]).toBe('2');
  });

  test('A.2, subcase 2.1', () => {
    expect(parallel([2, 1], '1 2 3', '2 1 3', '1 2+ 3')[2]).toBe('2+');
    expect(parallel([2, 1], '1 2 3', '2 1 3', '2 1+ 3')[2]).toBe('1+');
  });

  test('A.2, subcase 2.2', () => {
    expect(parallel([1], '1 2 3', '2 1 3', '1 2+ 3')[2]).toBe('3');
    expect(parallel([1], '1 2 3', '2 1 3', '2+ 1 3')[2]).toBe('2+');
  });

  test('Proposition A.1: the equilibrium of the parallel mechanism', () => {
    expect(parallel([4], '1+ 2 3 4', '1 2 4+ 3', '1+ 3 2 4', '4 2+ 1 3')).toEqual(['1+', '2', '3', '4']);
  });

  test('Proposition A.1: the stable mechanism, on true rankings of schools with fees', () => {
    const rankings = ['1 2 1+ 3', '1 1+ 2 2+ 4 4+ 3 3+', '1 3 1+ 2 3+ 2+ 4 4+', '4 2 4+ 2+'].map((one) =>
      one.split(' '),
    );
    const { round } = admit(example(...rankings.map(() => '1 2 3 4')));
    const contracts = {
      offsets: Int32Array.of(0, 4, 12, 20, 24),
      application: Int32Array.from(rankings.flatMap((ranking, i) => ranking.map((one) => 4 * i + parseInt(one) - 1))),
      fee: Float64Array.from(rankings.flat(), (one) => Number(one.endsWith('+'))),
    };
    const matching = runMechanism(
      { ...round, paid: { seats: round.seats, contracts } },
      { mechanism: 'paid-seats-stable' },
    );
    expect(outcome(matching)).toEqual(['2', '1+', '3', '4']);
  });
});

describe('the stable mechanism', () => {
  const FEES = [0, 100, 200];
  const markets = tinyMarkets({ students: 7, schools: 3, seats: 3 }).map((tiny) => ({
    ...tiny,
    offers: tiny.lists.map((list, i) => list.map((school) => FEES[(tiny.trait[i] + school) % 3])),
  }));
  const rulesOf = (more) => ({
    mechanism: 'paid-seats-stable',
    paidSeats: { share: 0.7, fees: FEES.slice(1), ...more },
  });

  /** A school's choice among contracts [student, fee]: normal seats by priority, then paid ones by fee and priority. */
  function chosen(tiny, school, contracts) {
    const paid = Math.floor(0.7 * tiny.seats[school]);
    const order = ([a], [b]) => schoolOrder(tiny, school)(a, b);
    const normal = contracts
      .filter(([, fee]) => fee === 0)
      .sort(order)
      .slice(0, tiny.seats[school] - paid);
    const rest = contracts
      .filter(([i]) => !normal.some(([other]) => other === i))
      .sort((a, b) => b[1] - a[1] || order(a, b));
    return [...normal, ...rest.filter(([i], at) => rest.findIndex(([other]) => other === i) === at).slice(0, paid)];
  }

  test.each([[undefined], [2], [99]])('no contract blocks it, when fees are tried after choice %s', (payAfter) => {
    holds(markets, (tiny) => {
      const { placement, fee, result } = replayOf(asMarket(tiny), rulesOf({ payAfter }));
      const heldAt = (school) => placedAt(placement, school).map((i) => [i, fee[i]]);
      tiny.seats.forEach((_, school) =>
        expect(chosen(tiny, school, heldAt(school))).toHaveLength(heldAt(school).length),
      );
      tiny.lists.forEach((list, i) => {
        const ranking = list
          .flatMap((school, at) =>
            FEES.filter((x) => x <= tiny.offers[i][at]).map((x) => ({
              school,
              x,
              turn: x ? Math.max(at + 1, payAfter ?? 0) + 0.5 : at + 1,
            })),
          )
          .sort((a, b) => a.turn - b.turn);
        const own = ranking.findIndex(({ school, x }) => school === placement[i] && x === fee[i]);
        expect(own >= 0).toBe(placement[i] >= 0);
        for (const { school, x } of own < 0 ? ranking : ranking.slice(0, own)) {
          expect(chosen(tiny, school, [...heldAt(school), [i, x]])).not.toContainEqual([i, x]);
        }
      });
      expect(result.blockingPairs).toBe(0);
    });
  });

  test('with no seat that favours a fee, BRADSO is deferred acceptance and nobody pays', () => {
    holds(markets, (tiny) => {
      const { school, fee } = admit(asMarket(tiny), rulesOf({ favourFee: 0 })).matching;
      expect([school, fee.some(Boolean)]).toEqual([admit(asMarket(tiny)).matching.school, false]);
    });
  });

  test('the parallel mechanism with one band is the same, and the Boston form is not stable', () => {
    const run = (tiny, bands) => replayOf(asMarket(tiny), { ...rulesOf(), mechanism: 'paid-seats-parallel', bands });
    holds(markets, (tiny) => expect(run(tiny, [9]).fee).toEqual(replayOf(asMarket(tiny), rulesOf()).fee));
    expect(fc.sample(markets, { seed: 1, numRuns: 300 }).some((tiny) => run(tiny, [1]).result.blockingPairs > 0)).toBe(
      true,
    );
  });
});

test("in Wang and Zhou's city the fee rises with each 10 points below the cutoff, and the third choice has no option", () => {
  const scores = [600, 595, 590, 589, 570, 560, 550];
  const lists = scores.map((_, i) => (i === 5 ? [1, 2, 0] : [0]));
  const { rules } = PAID_SEAT_PRESETS[3];
  const run = (ticks) => {
    const offers = lists.map((list, i) => list.map(() => Number(ticks(i))));
    const market = asMarket({
      lists,
      offers,
      seats: [5, 0, 0],
      priority: scores.map((x) => [x, x, x]),
      lottery: range(7),
    });
    const { placement, fee } = replayOf(market, { ...rules, paidSeats: { ...rules.paidSeats, share: 0.8 } });
    return [...fee].map((paid, i) => (placement[i] < 0 ? null : paid));
  };
  // The last student's tick forces everyone in a paid seat to use theirs.
  expect(run(() => true)).toEqual([0, 1000, 1000, 2000, 3000, null, null]);
  // Here it only has to push out the one who did not tick.
  expect(run((i) => i !== 4)).toEqual([0, 0, 0, 0, null, null, 4000]);
});
