import { readLateChanges } from '@main/import/late-changes';
import { safeOffers } from '@shared/analyses/offers/safe-offers';
import { runWaiting } from '@shared/analyses/offers/second-round';
import { assessTakeUp } from '@shared/analyses/offers/take-up';
import { Random } from '@shared/numerics/random';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { choices, replayOf } from '../../support/rounds';
import { marketFrom, problemOf, simulate } from '../../support/studies';
import { range } from '../../support/tiny-markets';
import { answeredTown } from '../../support/zoned-town';

const rules = { mechanism: 'deferred-acceptance', lotteryNumbers: 'by-id' };
const setting = { rules, groups: {}, seed: 1 };
const spec = { enrolled: 'enrolled', by: ['poor'] };
const changesIn = (text) => readLateChanges('late.csv', Buffer.from(text));

test('the model finds known odds of declining, and beats a flat rate on a held-out half', () => {
  const town = answeredTown({ pupils: 6000, schools: 12 });
  const { effects, heldOut, converged } = assessTakeUp(town.market(), { ...setting, spec, risk: 0.05 });
  expect(converged).toBe(true);
  for (const [name, truth] of [
    ['second', 1],
    ['third', 1.5],
    ['poor', -0.7],
  ]) {
    const { mean, high } = effects.find((one) => one.name === name).declining;
    expect(Math.abs(Math.log(mean) - truth)).toBeLessThan((3 * Math.log(high / mean)) / 1.96);
  }
  expect(heldOut.gain.low).toBeGreaterThan(0);
});

test("a scenario's today loses as many as really left, and everyone is counted once", () => {
  const town = answeredTown({ pupils: 1500, schools: 6 });
  const { enrolment } = simulate(town.market(), { close: ['S0'] }, { rules, takeUp: spec, draws: 40 });
  const left = town.pupils.filter(({ enrolled }) => !enrolled).length;
  expect(enrolment.lost.today.low).toBeLessThan(left);
  expect(enrolment.lost.today.high).toBeGreaterThan(left);
  expect(enrolment.lost.change.low).toBeGreaterThan(0);
  expect(enrolment.enrolled.scenario.mean + enrolment.lost.scenario.mean).toBeCloseTo(1500, 9);
  expect(enrolment.schools[0].enrolment.scenario.high).toBe(0);
  expect(simulate(town.market(), {}, { rules, takeUp: spec, draws: 3 }).enrolment.lost.change).toEqual({
    mean: 0,
    low: 0,
    high: 0,
  });
});

test('safe offers agree with the binomial distribution', () => {
  const choose = (n, k) => range(k).reduce((all, j) => (all * (n - j)) / (j + 1), 1);
  const beyond = (n) =>
    range(n - 30).reduce((sum, j) => sum + choose(n, 31 + j) * 0.75 ** (31 + j) * 0.25 ** (n - 31 - j), 0);
  const odds = range(80).map(() => Math.log(0.25 / 0.75));
  const safe = safeOffers(odds, 0, 30, 0.05);
  expect(safe.risk).toBeCloseTo(beyond(safe.offers), 12);
  expect(safe.risk).toBeLessThanOrEqual(0.05);
  expect(beyond(safe.offers + 1)).toBeGreaterThan(0.05);
  expect(safeOffers(odds, 0.8, 30, 0.05).offers).toBeLessThan(safe.offers);
  expect(safeOffers(odds.slice(0, 20), 0, 30, 0.05)).toMatchObject({ offers: 20, exhausted: true });
});

test.each(['deferred-acceptance', 'immediate-acceptance', 'top-trading-cycles'])(
  'after %s, a second round costs nobody a place and is stable among those who remain',
  (mechanism) => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed, 'second round');
      const seats = { W: 1, X: 2, Y: 2, Z: 3 };
      const people = range(13).map((at) => ({
        id: `p${at}`,
        score: random.integer(3),
        list: Object.keys(seats)
          .map((school) => [random.uniform(), school])
          .sort(([a], [b]) => a - b)
          .map(([, school]) => school)
          .slice(0, 1 + random.integer(3)),
      }));
      const [early, late] = [people.slice(0, 10), people.slice(10)];
      const market = marketFrom({
        students: ['student,score', ...early.map(({ id, score }) => `${id},${score}`)].join('\n'),
        schools: ['school,seats', ...Object.entries(seats)].join('\n'),
        choices: choices(Object.fromEntries(early.map(({ id, list }) => [id, list.join(' ')]))),
      });
      const own = { ...rules, mechanism, priorities: [{ criteria: [{ by: 'score' }] }] };
      const held = replayOf(market, own).schoolOf;
      const gone = early.filter(({ id }) => held[id] && random.uniform() < 0.3);
      const file = [
        'student,score,choice 1,choice 2,choice 3',
        ...gone.map(({ id }) => `${id},,,,`),
        ...late.map(({ id, score, list }) => [id, score, ...range(3).map((k) => list[k])]),
      ];
      const { result, detail } = runWaiting(market, { ...setting, rules: own, changes: changesIn(file.join('\n')) });
      const now = Object.fromEntries(detail['second-round.csv']);
      const remaining = people.filter((one) => !gone.includes(one));
      const place = ({ list }, school) => (school ? list.indexOf(school) : 9);
      const number = ({ id }) => createHash('sha256').update(`1:${id}`).digest('hex');
      const order = (a, b) => b.score - a.score || (number(a) < number(b) ? -1 : 1);
      for (const { id } of gone) expect(now[id]).toBe('');
      for (const one of remaining) expect(place(one, now[one.id])).toBeLessThanOrEqual(place(one, held[one.id]));
      for (const [school, room] of Object.entries(seats)) {
        const inside = remaining.filter(({ id }) => now[id] === school);
        const waiting = remaining
          .filter((one) => one.list.includes(school) && place(one, school) < place(one, now[one.id]))
          .sort(order);
        expect(inside.length).toBeLessThanOrEqual(room);
        expect(detail['waiting-lists.csv'].filter(([at]) => at === school).map((row) => row[2])).toEqual(
          waiting.map(({ id }) => id),
        );
        if (waiting.length === 0) continue;
        expect(inside).toHaveLength(room);
        for (const one of inside) if (held[one.id] !== school) expect(order(one, waiting[0])).toBeLessThan(0);
      }
      expect(result.secondRound.blockingPairs).toBe(0);
    }
  },
);

describe('a file of changes', () => {
  const market = marketFrom({
    students: 'student,lottery,score\na,1,1\nb,2,1\nc,3,1',
    schools: 'school,seats\nX,1\nY,1',
    choices: choices({ a: 'X', b: 'X Y', c: 'Y' }),
  });
  const run = (text) =>
    runWaiting(market, { ...setting, rules: { mechanism: 'deferred-acceptance' }, changes: changesIn(text) });

  test.each([
    'student\na',
    'student,school\na,X',
    'student,status\na,Declined\nb,accepted',
    'student,declined\na,yes\nb,no',
  ])('declines: %j', (text) => {
    expect(run(text).detail['second-round.csv'].slice(1)).toEqual([
      ['a', '', 'X', 'declined'],
      ['b', 'X', 'Y', 'moved up'],
      ['c', 'Y', '', 'newly placed'],
    ]);
  });

  test.each([
    ['student\na\nc', /late.csv, row 3: These decline, and have no offer: "c"/],
    ['student\nq', /row 2.*not among the students: "q"/],
    ['student,school\na,Y', /"a" declines "Y", and was offered another/],
    ['student,status\na,maybe', /"maybe" does not say/],
    ['student,school,rank\nb,X,1', /"b" has applied already/],
    ['student,school,rank\nn,Q,1', /"Q" is not a school/],
    ['student,school,rank,score\nn,X,1,high', /"high" is not a number/],
  ])('is refused by row: %j', (text, message) => expect(problemOf(() => run(text)).message).toMatch(message));
});
