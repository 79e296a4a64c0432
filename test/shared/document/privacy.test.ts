import { SHOW_ALL } from '@shared/document/privacy';
import type { Privacy } from '@shared/text/privacy';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const privacy = new Privacy(10);

test('a count is hidden when it, its total or the rest of its total is small', () => {
  expect([0, 1, 9, 10].map((count) => privacy.count(count))).toEqual(['0', '*', '*', '10']);
  expect([0, 90, 91, 100].map((count) => privacy.count(count, 100))).toEqual(['0', '90', '*', '100']);
  expect([privacy.share(0, 7), privacy.share(10 / 49, 49), privacy.share(0.995, 1000)]).toEqual(['*', '20.4%', '*']);
  expect(SHOW_ALL.count(1, 2)).toBe('1');
});

test('sentences say the same for every small count', () => {
  for (let count = 1; count < 10; count++) {
    expect(privacy.people(count)).toBe('fewer than 10 students');
    expect(privacy.people(3000 - count, 'student', 3000)).toBe('all but a few students');
    expect(privacy.shareInWords(count / 3000, 3000)).toBe('under 0.4%');
    expect(privacy.shareInWords(1 - count / 3000, 3000)).toBe('over 99.6%');
  }
});

test('the parts of a total cover a small one', () => {
  expect(privacy.parts([500, 40, 3, 0])).toEqual([500, null, null, 0]);
  expect(privacy.parts([500, 40, 1, 1])).toEqual([500, null, null, null]);
  expect(privacy.parts([500, 40, 6, 7])).toEqual([500, 40, null, null]);
});

test('a group is hidden when the whole and the others would give it away', () => {
  const groups = [3, 40, 200].map((count) => ({ count, of: 100 + count }));
  expect(privacy.hiddenAmong(groups, { count: 243, of: 543 })).toEqual([true, true, false]);
  expect(privacy.hiddenAmong([{ count: 50, of: 100 }], { count: 52, of: 500 })).toEqual([true]);
});

/** The rank of a matrix, by elimination. */
function rank(matrix: number[][]): number {
  const rows = matrix.map((row) => [...row]);
  let found = 0;
  for (let column = 0; column < rows[0].length; column++) {
    const pivot = rows.findIndex((row, at) => at >= found && Math.abs(row[column]) > 1e-9);
    if (pivot < 0) continue;
    [rows[found], rows[pivot]] = [rows[pivot], rows[found]];
    const lead = rows[found++];
    for (const row of rows.slice(found)) {
      const factor = row[column] / lead[column];
      lead.forEach((value, at) => (row[at] -= factor * value));
    }
  }
  return found;
}

test('no sum or difference of the printed cells of a cross-table gives a hidden one', () => {
  const count = fc.oneof(fc.nat(9), fc.nat(200), fc.nat(200), fc.nat(200));
  const grids = fc
    .integer({ min: 1, max: 6 })
    .chain((width) =>
      fc.array(fc.array(count, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 6 }),
    );
  const bridged = [
    [1, 9, 50, 50],
    [9, 2, 5, 50],
    [50, 50, 9, 3],
    [50, 50, 4, 9],
  ];
  const safe = (counts: number[][]): void => {
    const { cells, rowTotals, columnTotals } = privacy.grid(counts);
    const printed = [...cells.flat(), ...rowTotals, ...columnTotals];
    expect(printed.filter((value) => value !== null && value > 0 && value < 10)).toEqual([]);
    const places = counts.flatMap((row, r) => row.map((_, c) => [r, c]));
    const sumOf = (has: (r: number, c: number) => boolean): number[] => places.map(([r, c]) => Number(has(r, c)));
    const single = ([row, column]: number[]): number[] => sumOf((r, c) => r === row && c === column);
    const known = [
      sumOf(() => counts.flat().reduce((a, b) => a + b) >= 10),
      ...places.filter(([r, c]) => cells[r][c] !== null).map(single),
      ...rowTotals.flatMap((total, row) => (total === null ? [] : [sumOf((r) => r === row)])),
      ...columnTotals.flatMap((total, column) => (total === null ? [] : [sumOf((_, c) => c === column)])),
    ];
    for (const place of places.filter(([r, c]) => cells[r][c] === null))
      expect(rank([...known, single(place)])).toBeGreaterThan(rank(known));
  };
  fc.assert(fc.property(grids, safe), { seed: 1, numRuns: 500, examples: [[bridged]] });
  expect(privacy.grid(bridged).cells.flat()).toContain(50);
});
