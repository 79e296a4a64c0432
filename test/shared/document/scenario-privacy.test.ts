import { trialOf } from '@shared/analyses/exploration/measures';
import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import type { Privacy } from '@shared/text/privacy';
import { expect, test } from 'vitest';
import { marketFrom, simulate } from '../../support/studies';

const TWO = { poor: 'kind == 1', others: 'kind == 0' };

/** Each cohort is [students, kind, list]. Earlier ones have better lottery numbers. */
function resultFor(seats, cohorts, scenario = {}, { groups = TWO, assigned = () => '', ...setting } = {}) {
  const pupils = cohorts.flatMap(([count, kind, list]) => Array.from({ length: count }, () => ({ kind, list })));
  const observed = assigned(0, pupils[0]) !== '';
  const market = marketFrom({
    students: [
      `student,kind,lottery${observed ? ',assigned' : ''}`,
      ...pupils.map((one, id) => `${id},${one.kind},${id}${observed ? `,${assigned(id, one)}` : ''}`),
    ].join('\n'),
    schools: ['school,seats,type', ...Object.entries(seats).map(([id, count]) => `${id},${count},type ${id}`)].join(
      '\n',
    ),
    choices: [
      'student,school,rank',
      ...pupils.flatMap(({ list }, id) => [...list].map((school, at) => `${id},${school},${at + 1}`)),
    ].join('\n'),
  });
  return simulate(market, scenario, { groups, draws: 1, ...setting });
}

const flat = (blocks) => blocks.flatMap((block) => (block.type === 'details' ? flat(block.blocks) : block));
const printed = (result) => flat(scenarioBlocks(result, new Privacy(10)));
const rowsOf = (result, title) =>
  printed(result).find((block) => block.type === 'table' && block.title.includes(title)).rows;
/** The first cell of each row whose `column` is hidden. */
const hiddenIn = (rows, column) => rows.flatMap((row) => (row[column] === '*' ? row[0] : [])).sort();

const both = (count, list) => [0, 1].map((kind) => [count, kind, list]);
const ROOMY = { A: 500, B: 500, C: 500 };

test('a few unplaced cannot be worked out from intakes, mixes or enrolment', () => {
  const result = resultFor({ ...ROOMY, D: 0 }, [...both(20, 'A'), ...both(30, 'B'), ...both(40, 'C'), [3, 1, 'D']]);
  expect(hiddenIn(rowsOf(result, 'Seats and intake'), 3)).toEqual(['A']);
  const enrolled = rowsOf(result, 'Who goes where').filter(([label]) => label.startsWith('Enrolled'));
  expect(hiddenIn(enrolled, 2)).toEqual(Array(3).fill('Enrolled: type A'));

  // Here the unplaced are many, and only the poor among them are few.
  const mixed = resultFor({ ...ROOMY, D: 0 }, [...both(20, 'A'), ...both(30, 'B'), [3, 1, 'D'], [40, 0, 'D']]);
  for (const group of ['poor', 'others']) expect(hiddenIn(rowsOf(mixed, `“${group}”`), 1)).toEqual(['A']);
});

test("one group's share of a school does not give away another's, nor does a mean of a yes-or-no column", () => {
  const cohorts = [[3, 1, 'A'], [50, 0, 'A'], ...both(20, 'B'), ...both(40, 'C')];
  const result = resultFor(ROOMY, cohorts, {}, { outcomes: { peers: ['kind'] } });
  for (const title of ['“poor”', '“others”', "intake's mean"])
    expect(hiddenIn(rowsOf(result, title), 1)).toEqual(['A', 'B']);

  const three = resultFor(
    ROOMY,
    [...cohorts, ...[...'ABC'].map((list) => [25, 2, list])],
    {},
    { groups: { ...TWO, rich: 'kind == 2' } },
  );
  const hidden = ['poor', 'others', 'rich'].flatMap((group) => hiddenIn(rowsOf(three, `“${group}”`), 1));
  for (const school of 'AB') expect(hidden.filter((one) => one === school).length).toBeGreaterThan(1);
});

test('a few losers cannot be worked out from the flows', () => {
  const swap = resultFor(
    { A: 30, B: 0, C: 500 },
    [
      [27, 0, 'BAC'],
      [3, 0, 'AC'],
      [40, 0, 'C'],
    ],
    { seats: { A: 0, B: 27 } },
    { outcomes: { type: 'school == "A"' } },
  );
  expect(rowsOf(swap, 'Winners, losers')[0][3]).toBe('*');
  expect(rowsOf(swap, 'Moves between').map((row) => row[2])).toEqual(['*']);
});

test('the agreement with the official result, and a group that shrinks, give no small count away', () => {
  const assigned = (id, { list }) => (id < 3 ? 'B' : list);
  const result = resultFor(ROOMY, both(100, 'A'), { applicants: [{ students: 'poor', change: -0.96 }] }, { assigned });
  expect(JSON.stringify(printed(result))).toContain('gives over 95.0% of students');
  const applicants = rowsOf(result, 'Choices obtained').filter(([label]) => label === 'Applicants');
  expect(applicants.find((row) => row[1] === 'poor')[3]).toBe('*');
});

test("an exploration's figure for a group rests on the rest of the students too", () => {
  const result = resultFor({ A: 500, D: 0 }, [...both(50, 'A'), [3, 1, 'D'], [40, 0, 'D']]);
  expect(trialOf(result, [{ measure: 'unplaced', group: 'others' }]).fewest[0]).toBeCloseTo(3, 6);
});
