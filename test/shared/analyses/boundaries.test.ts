import { neighboursAmong, outlineFrom } from '@shared/market/catchments/geometry';
import { movesUnder } from '@shared/policy/moves';
import { expect, test } from 'vitest';
import { replayOf } from '../../support/rounds';
import { codesOf, marketOf, problemOf, simulate } from '../../support/studies';
import { range } from '../../support/tiny-markets';
import { exactBest, searched, square, zonedTown } from '../../support/zoned-town';

const town = zonedTown();

test('a catchment gives priority exactly as a column of the same schools does', () => {
  const [header, ...rows] = town.files['students.csv'].split('\n');
  const withColumn = (schoolOf) =>
    marketOf(town.study.data, {
      ...town.files,
      'students.csv': [`${header},zone`, ...rows.map((row, at) => `${row},${schoolOf(town.pupils[at].area)}`)].join(
        '\n',
      ),
    });
  const byColumn = { lotteryNumbers: 'by-id', priorities: [{ criteria: [{ by: 'zone == school' }] }] };
  const today = (area) => town.areas.find((one) => one.area === area).school;
  const before = replayOf(withColumn(today), byColumn).schoolOf;
  expect(replayOf(town.market(), town.rules()).schoolOf).toEqual(before);

  const redraw = Object.fromEntries(range(12).map((at) => [`A${at}`, 'S1']));
  const after = replayOf(
    withColumn((area) => redraw[area] ?? today(area)),
    byColumn,
  ).schoolOf;
  const expected = Object.keys(before).flatMap((id) => (before[id] === after[id] ? [] : [[id, before[id], after[id]]]));
  const replaced = { zones: town.areas.map(({ area, school }) => ({ area, school: redraw[area] ?? school })) };
  expect(expected.length).toBeGreaterThan(10);
  for (const change of [{ redraw }, { rules: { catchments: replaced } }]) {
    const moves = movesUnder(town.market(), {
      rules: town.rules(),
      groups: {},
      seed: 1,
      scenario: { name: 's', ...change },
    });
    expect(moves.slice(1).map(([id, from, , to]) => [id, from, to])).toEqual(expected);
  }
});

test('a scenario can end catchments, and says so when no rule uses them', () => {
  const ended = simulate(town.market(), { rules: { catchments: null } }, { rules: town.rules(), draws: 3 });
  const plain = simulate(town.market(), { rules: { priorities: null } }, { rules: town.rules(), draws: 3 });
  expect(ended.groups).toEqual(plain.groups);
  const idle = simulate(
    town.market(),
    { redraw: { A0: 'S1' } },
    { rules: { ...town.rules(), priorities: null }, draws: 1 },
  );
  expect(codesOf(idle)).toContain('unused-catchments');
  expect(problemOf(() => simulate(town.market(), { redraw: { A99: 'S1' } }, { rules: town.rules() })).code).toBe(
    'unknown-area',
  );
});

test('who moves is refused where a lottery of our own decides it', () => {
  const input = {
    rules: { mechanism: 'deferred-acceptance' },
    groups: {},
    seed: 1,
    scenario: { name: 's', close: ['S0'] },
  };
  expect(problemOf(() => movesUnder(town.market(), input)).code).toBe('not-definite');
});

test('areas are neighbours along a side, even across a sliver, and not at a corner', () => {
  const shifted = square(1, 0.5).map(([x, y]) => [x + 0.00005, y]);
  const outlines = [square(0, 0), shifted, square(-1, -1)].map((ring) => outlineFrom([[ring.slice(1)]]));
  expect(neighboursAmong(outlines)).toEqual([[1], [0], []]);
});

test.each([1, 2, 3])('on a small town the search finds the exact optimum of each aim: %i', (seed) => {
  const small = zonedTown({ columns: 4, rows: 3, schools: 3, pupils: 240, seed });
  const exact = exactBest(small, 70);
  const best = exact.best();
  searched(small, 70).forEach((map, aim) => {
    expect(exact.allowed(map)).toBe(true);
    expect(exact.figures(map)[aim]).toBeCloseTo(best[aim], 9);
  });
});
