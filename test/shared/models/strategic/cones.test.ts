import { cutoffFrom } from '@shared/behaviour/chances/cutoffs';
import { Odds } from '@shared/behaviour/chances/odds';
import { honestList } from '../../../oracles/strategic-play';
import { Explainer } from '@shared/models/strategic/cones/explain';
import { honestCone, honestLookalikes } from '@shared/models/strategic/cones/honest';
import { dot } from '@shared/numerics/linear-algebra';
import { Random } from '@shared/numerics/random';
import { normalVector } from '@shared/numerics/variates';
import { describe, expect, test } from 'vitest';

const LIMIT = 3;

/** A family's odds when each position down the list costs `handicap`. A cutoff of 1.4 is met by 40% in the second round. */
function oddsOf(centres, handicap) {
  const random = new Random(1, 'cutoffs');
  const standing = { limit: LIMIT, rules: {}, handicap: (_, position) => handicap * position };
  const prospects = centres.map((centre, school) => {
    const values = new Float64Array(20).map(() => centre + 0.3 * (random.uniform() - 0.5));
    return { school, rank: 0, kind: 0, cutoff: cutoffFrom(values) };
  });
  return new Odds(standing, prospects, -1, 0);
}

const reportOf = (list, size) => ({ list, open: Array(size).fill(true), limit: LIMIT, fallback: -1 });
const inside = ({ rows }, utility) => rows.every((row) => dot(row, utility) >= 0);
const same = (a, b) => a.every((chance, k) => Math.abs(chance - b[k]) < 1e-9);

function everyList(size, list = []) {
  const next = list.length < LIMIT ? [...Array(size).keys()].filter((option) => !list.includes(option)) : [];
  return [list, ...next.flatMap((option) => everyList(size, [...list, option]))];
}

describe.each([
  ['immediate acceptance', [0.3, 0.6, 1.5, 2.7, Infinity], 1],
  ['deferred acceptance with a limit', [-1, 0.3, 0.45, 0.7, Infinity], 0],
])('under %s', (_, centres, handicap) => {
  const size = centres.length;
  const odds = oddsOf(centres, handicap);
  const lists = everyList(size).map((list) => ({ list, lottery: odds.lottery(list), report: reportOf(list, size) }));
  const random = new Random(1, 'utilities');
  const utilities = Array.from({ length: 400 }, () => normalVector(random, size).map((value) => value + 0.5));
  const isBest = utilities.map((utility) => {
    const most = Math.max(...lists.map(({ lottery }) => dot(lottery, utility)));
    return ({ lottery }) => dot(lottery, utility) > most - 1e-12;
  });

  test('a list’s cone holds exactly the utilities for which no other list is better', () => {
    const explainer = new Explainer(odds, true, Infinity);
    const wrong = lists.filter((one) => {
      const { strategic } = explainer.explain(one.report);
      return utilities.some((utility, k) => isBest[k](one) !== (!!strategic && inside(strategic, utility)));
    });
    expect(wrong).toEqual([]);
    const cones = lists.flatMap(({ report }) => explainer.explain(report).strategic ?? []);
    expect(cones.every((cone) => inside(cone, cone.start))).toBe(true);
    expect(Math.max(...cones.map(({ rows }) => rows.length))).toBeLessThan(lists.length / 4);
  });

  test('with too many lists, the cone from one edit away contains the true one, and says so', () => {
    const explainer = new Explainer(odds, true, 3);
    for (const one of lists) {
      const { strategic, approximate } = explainer.explain(one.report);
      expect(approximate).toBe(true);
      expect(utilities.every((utility, k) => !isBest[k](one) || inside(strategic, utility))).toBe(true);
    }
  });

  test('honest cones hold exactly the utilities whose true order gives the list, or its chances', () => {
    const honest = utilities.map((utility) => honestList(utility, LIMIT));
    const chances = honest.map((list) => odds.lottery(list));
    const wrong = lists.filter(({ list, lottery, report }) => {
      const [exact, alike] = [honestCone(report), honestLookalikes(report, odds)];
      return utilities.some(
        (utility, k) =>
          inside(exact, utility) !== (honest[k].join() === list.join()) ||
          (inside(alike, utility) && alike.holds(utility)) !== same(chances[k], lottery),
      );
    });
    expect(wrong).toEqual([]);
  });
});

test('a list that wastes its first choice is not justified, and is read by the rest of it', () => {
  const odds = oddsOf([-1, 1.5, Infinity], 1);
  const explain = (list, mixture) => new Explainer(odds, mixture, Infinity).explain(reportOf(list, 3));
  expect(explain([1, 2], false).justified).toBe(true);
  const { justified, strategic } = explain([0, 1, 2], false);
  expect(justified).toBe(false);
  expect(
    [
      [-5, 2, 1],
      [5, 1, 2],
    ].map((utility) => inside(strategic, utility)),
  ).toEqual([true, false]);
  expect(explain([0, 1, 2], true)).toMatchObject({ strategic: undefined, honest: { rows: expect.any(Array) } });
});

test('families with the same list and odds share one cone', () => {
  const explainer = new Explainer(oddsOf([0.5, Infinity], 1), false, Infinity);
  expect(explainer.explain(reportOf([0, 1], 2))).toBe(explainer.explain(reportOf([0, 1], 2)));
});
