import { placesOf } from '@shared/market/places';
import { expect, test } from 'vitest';
import { codesOf } from '../../support/studies';
import { attempt } from './support';

const around = (lat, lon, count) => Array.from({ length: count }, (_, at) => [lat + at / 100, lon + (at % 3) / 100]);
const tableOf = (id, points) => `${id},lat,lon\n${points.map((point, at) => `${id}${at},${point}`).join('\n')}`;
const town = (homes, sites = around(48, 2, 3)) =>
  attempt({ students: tableOf('student', homes), schools: tableOf('school', sites) });
const homeOf = ({ market }, at) => ['lat', 'lon'].map((axis) => market.students.coordinates[axis].values[at]);

test.each([
  [[2.01, 48.02], 'swapped-coordinates', 'Swap them back', [48.02, 2.01]],
  [[0, 0], 'zero-coordinates', 'Count 0, 0 as missing', [NaN, NaN]],
  [[-48, 2], 'far-coordinates', 'Count far places as missing', [NaN, NaN]],
])('a home at %j is named, drawn apart, and mended only when asked', (home, code, label, mended) => {
  const result = town([...around(48, 2, 8), home]);
  expect([result.found, codesOf(result.market), homeOf(result, 8)]).toEqual([
    [[code, 'students.csv', 10, 'lat']],
    [code],
    home,
  ]);
  expect(result.problems[0].cause).toContain('"student8"');
  expect(result.market.warnings[0].message).not.toContain('student8');
  expect(placesOf(result.market)).toMatchObject({ strays: [{ lat: home[0], lon: home[1] }], homes: { length: 8 } });
  const fixed = result.fix(label);
  expect([homeOf(fixed, 8), fixed.market.warnings, fixed.market.preparation[0].outcome]).toEqual([
    mended,
    [],
    '1 row changed.',
  ]);
});

test('a swapped school is named too', () => {
  expect(
    town(around(48, 2, 8), [
      [48, 2],
      [2, 48],
    ]).found,
  ).toEqual([['swapped-coordinates', 'schools.csv', 3, 'lat']]);
});

test('when a whole table is swapped, the analyst says which', () => {
  const result = town(around(2, 48, 8));
  expect(codesOf(result.market)).toEqual(['swapped-coordinates']);
  const fixed = result.fix('Swap the columns of the students');
  expect([homeOf(fixed, 0), fixed.market.warnings]).toEqual([[48, 2], []]);
});

test('a latitude beyond 90 is refused, and can be swapped back', () => {
  const result = town([...around(37, -122, 4), [-122, 37]], around(37, -122, 2));
  expect([result.market, homeOf(result.fix('Swap them back'), 4)]).toEqual([undefined, [37, -122]]);
});

test('a remote village with its own school is no stray, nor is 0, 0 in a city that lies there', () => {
  expect(
    town(
      [...around(48, 2, 8), [44, 5]],
      [
        [48, 2],
        [44.01, 5],
      ],
    ).problems,
  ).toEqual([]);
  expect(town(around(0, 0, 8), around(0, 0, 2)).problems).toEqual([]);
});

test('a stray centre makes strays of the homes that are placed at it', () => {
  const { found, market } = attempt({
    students: 'student,area\na,area0\nb,area3',
    areas: tableOf('area', [...around(48, 2, 3), [0, 0]]),
    schools: tableOf('school', around(48, 2, 3)),
  });
  expect([found, [...market.students.coordinates.strays]]).toEqual([
    [['zero-coordinates', 'areas.csv', 5, 'lat']],
    [1],
  ]);
});
