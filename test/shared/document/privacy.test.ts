import { columnChart, intervalChart } from '@shared/document/charts';
import { PRINT } from '@shared/document/palette';
import { coveredHistogram, histogramChart } from '@shared/market/describe/data-charts';
import { voiceFor } from '@shared/text/catalogues';
import {
  asTyped,
  changeFrom,
  emptySeats,
  pupils,
  restingOn,
  shareChange,
  shareOf,
  totalOf,
  withInterval,
} from '@shared/text/cells';
import { decimal } from '@shared/text/format';
import { inEnglish, Printer } from '@shared/text/printer';
import { expect, test } from 'vitest';
import { readBy } from '../../support/reading';

const printerAt = (threshold, literals = []) => new Printer(voiceFor('en'), { threshold, literals });
const { say } = printerAt(10, ['north']);
const upTo = (most) => [...Array(most + 1).keys()];
const sum = (counts) => counts.reduce((a, b) => a + b);

test('counts are rounded to the nearest 5, and a small one is only bounded', () => {
  expect([0, 1, 9, 9.6, 10, 12, 13, 1204].map((count) => say(pupils(count))).join('|')).toBe(
    '0|fewer than 10|fewer than 10|fewer than 10|10|10|15|1,205',
  );
  expect(printerAt(12).say(pupils(14))).toBe('fewer than 15');
  expect(inEnglish(pupils(3))).toBe('3');
});

test('shares, changes and empty seats come from the rounded counts', () => {
  const cells = [
    shareOf(203)(52 / 203),
    shareOf(200)(0.005),
    shareOf(20)(0.1),
    shareOf(8)(1),
    changeFrom(12)(1),
    changeFrom(12)(-3),
  ];
  expect(cells.map(say)).toEqual(['24.4%', 'under 5.0%', 'hidden', 'hidden', '+5', 'hidden']);
  const seats = [emptySeats(52, 52), emptySeats(52, 51), emptySeats(54, 53), emptySeats(6, 6), emptySeats(40, 3)];
  expect(seats.map(say)).toEqual(['0', '2', '0', 'hidden', 'hidden']);
});

test('the ends of an interval are counts too', () => {
  expect(say(withInterval({ mean: 12.2, low: 3, high: 21 }, pupils))).toBe('10 (fewer than 10 to 20)');
  expect(say(withInterval({ mean: 4, low: 3, high: 6 }, pupils))).toBe('fewer than 10');
});

test('a literal is printed only if it is public', () => {
  expect(say(asTyped('area == "North" or name == "Ana Soto" or id == 20417 or grade == 7'))).toBe(
    'area == "North" or name == (withheld) or id == (withheld) or grade == 7',
  );
});

/** The sets of counts that print alike, and in which a small count can take only one value. */
function pinned(candidates, print) {
  const alike = Map.groupBy(candidates, (counts) => print(counts).map(say).join('|'));
  return [...alike].flatMap(([printed, all]) =>
    all[0].some((count, at) => count > 0 && count < 10 && all.every((other) => other[at] === count)) ? printed : [],
  );
}

const triples = (a, b, c) => upTo(a).flatMap((x) => upTo(b).flatMap((y) => upTo(c).map((z) => [x, y, z])));

test('no total, and no share of it, pins a small count down', () => {
  const all = triples(12, 12, 37);
  const parts = (counts) => counts.map((count) => pupils(count));
  expect(pinned(all, (counts) => [...parts(counts), pupils(sum(counts))])).toContain(
    'fewer than 10|fewer than 10|0|20',
  );
  const shares = (counts) => counts.map((count) => shareOf(sum(counts), 1, counts)(count / sum(counts) || 0));
  expect(pinned(all, (counts) => [...parts(counts), totalOf(counts), ...shares(counts)])).toEqual([]);
});

test('nor does a total of intakes, although seats are exact', () => {
  for (const limits of [
    [6, 4],
    [9, 2],
    [12, 7],
  ].flatMap((small) => [20, 21, 22, 23, 24].map((large) => [...small, large]))) {
    const print = (counts) => [
      ...counts.flatMap((count, at) => [
        pupils(count),
        emptySeats(limits[at], count),
        restingOn(limits[at], String(count === limits[at])),
      ]),
      { ...totalOf(counts), limits },
      { ...totalOf(counts), limits, seats: sum(limits) },
    ];
    expect(pinned(triples(...limits), print), String(limits)).toEqual([]);
  }
});

test('nor does a change', () => {
  const pairs = triples(42, 42, 0);
  const print = ([before, after]) => [
    pupils(before),
    pupils(after),
    changeFrom(before)(after - before),
    shareChange(before / 200, 200)((after - before) / 200),
  ];
  expect(pinned(pairs, print)).toEqual([]);
});

test('a chart draws every small count alike', () => {
  const drawn = (count) =>
    readBy(
      [
        columnChart(['a', 'b'], [{ name: 'n', values: [pupils(count), pupils(52)] }], decimal),
        intervalChart(['a', 'b'], [{ name: 'n', values: [pupils(count), pupils(52)] }], 'n', decimal),
        histogramChart({ start: 0, width: 1, counts: [52, count, 52] }, 'student'),
      ].map((chart) => ({ type: 'chart', title: '', ...chart })),
    ).map(({ option, rows }) => JSON.stringify([option(PRINT), rows]));
  expect(drawn(1)).toEqual(drawn(9));
  expect(drawn(1).join()).not.toContain('52');
});

test("a histogram's thin tails join their neighbours, so that no outlier shows", () => {
  const { start, counts } = coveredHistogram({ start: 0, width: 10, counts: [2, 30, 200, 40, 4, 0, 0, 1] });
  expect([start, counts]).toEqual([10, [32, 200, 45]]);
});
