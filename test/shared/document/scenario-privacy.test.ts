import { shownFigure } from '@shared/analyses/exploration/describe/words';
import { trialOf } from '@shared/analyses/exploration/measures';
import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import { otherFindings, scenarioFindings } from '@shared/analyses/scenario/describe/findings';
import { percent } from '@shared/text/format';
import { expect, test } from 'vitest';
import { readBy, titled } from '../../support/reading';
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

const rowsOf = (result, title, threshold = 10) =>
  titled(readBy(scenarioBlocks(result), threshold), title, 'table').rows;
const rowOf = (result, title, first) => rowsOf(result, title).find(([name]) => name === first);
const findings = (result) =>
  readBy([{ type: 'list', items: [...scenarioFindings(result), ...otherFindings(result)] }])[0].items;
const both = (count, list) => [0, 1].map((kind) => [count, kind, list]);
const ROOMY = { A: 500, B: 500, C: 500 };

/** B opens, and takes `winners` of kind 1 from A. */
const opening = (winners, cohorts, setting) =>
  resultFor({ A: 900, B: 0 }, [[winners, 1, 'BA'], ...cohorts], { seats: { B: 500 } }, setting);

test('a small group does not blank an unrelated one of 192', () => {
  const groups = { large: 'kind == 1', few: 'kind == 2', others: 'kind == 0' };
  const result = opening(
    48,
    [
      [144, 1, 'A'],
      [4, 2, 'A'],
      [300, 0, 'A'],
    ],
    { groups },
  );
  // 48 of 192 gain a place, which is printed as 50 of 190.
  expect(rowOf(result, 'Winners, losers', 'large')).toEqual(['large', '190', '26.3%', '0.0%', '+0.263']);
  expect(rowOf(result, 'Winners, losers', 'few')).toEqual(['few', 'fewer than 10', 'hidden', 'hidden', 'hidden']);
});

test('a few losers leave the winners their share, and no losers are called nobody', () => {
  const some = resultFor(
    { A: 900, B: 3, C: 0 },
    [
      [3, 0, 'BA'],
      [72, 1, 'CA'],
      [700, 1, 'A'],
    ],
    { seats: { B: 0, C: 99 } },
  );
  expect(findings(some)[0]).toMatch(/^All students: 9\.0% get a school that they prefer and under 1\.3% do worse\./);
  expect(findings(opening(40, both(80, 'A')))[0]).toMatch(/^All students: 20\.0% get .* and nobody does worse\./);
});

test('nothing is said of a small group, not even where it is absent', () => {
  const result = opening(40, [...both(80, 'A'), [1, 2, 'A']], { groups: { one: 'kind == 2' } });
  expect(findings(result)[1]).toBe('one: hidden, to protect a small number of pupils.');
  const cells = [...rowsOf(result, 'Share of the intake'), rowOf(result, 'How unevenly', 'one')].flatMap((row) =>
    row.slice(1),
  );
  expect(new Set(cells.filter(Boolean))).toEqual(new Set(['hidden']));
});

test('a mean gain rests on those who move', () => {
  expect(rowsOf(opening(3, both(100, 'A')), 'Winners, losers')[0]).toEqual([
    'All students',
    '205',
    'under 4.9%',
    '0.0%',
    'hidden',
  ]);
});

test("a full school's breakdown is hidden when one of its cells is small, and another school's is not", () => {
  const cohorts = ['A', 'B'].flatMap((list) => [
    [3, 1, list],
    [50, 0, list],
  ]);
  const result = resultFor({ A: 53, B: 500, C: 500 }, [...cohorts, [30, 1, 'C']]);
  const today = (group) =>
    rowsOf(result, `Share of the intake in “${group}”`)
      .slice(0, 2)
      .map((row) => row[1]);
  expect([today('poor'), today('others')]).toEqual([
    ['hidden', 'under 18.2%'],
    ['hidden', '90.9%'],
  ]);
});

test('the mean of a yes-or-no column is a share', () => {
  const result = resultFor(
    ROOMY,
    [
      [3, 1, 'A'],
      [197, 0, 'A'],
    ],
    {},
    { outcomes: { peers: ['kind'] } },
  );
  expect(rowOf(result, "The intake's mean", 'A')[1]).toBe('under 5.0%');
  expect(rowOf(result, 'Who goes where', "Schoolmates' mean kind")[2]).toBe('under 5.0%');
});

test('a change is the difference of the printed figures', () => {
  const result = opening(23, [
    [24, 1, 'A'],
    [61, 0, 'A'],
  ]);
  expect(rowOf(result, 'Seats and intake', 'A').slice(3)).toEqual(['110', '85', '−25']);
  expect(rowOf(result, 'Share of the intake in “poor”', 'A').slice(1)).toEqual(['40.9%', '29.4%', '−11.5']);
});

test('whether a school with few seats is full does not show', () => {
  const [full, not] = [6, 5].map((count) => resultFor({ A: 500, B: 6 }, [[count, 0, 'B'], ...both(50, 'A')]));
  for (const title of ['Cutoffs', 'Seats and intake']) expect(rowsOf(full, title)).toEqual(rowsOf(not, title));
  expect(rowsOf(full, 'Seats and intake', 0)).not.toEqual(rowsOf(not, 'Seats and intake', 0));
});

test('the agreement with the official result, and a group that shrinks, give no small count away', () => {
  const assigned = (id, { list }) => (id < 3 ? 'B' : list);
  const result = resultFor(ROOMY, both(100, 'A'), { applicants: [{ students: 'poor', change: -0.96 }] }, { assigned });
  expect(JSON.stringify(readBy(scenarioBlocks(result)))).toContain('gives 97.5% of students');
  const applicants = rowsOf(result, 'Choices obtained').find(
    ([label, group]) => label === 'Applicants' && group === 'poor',
  );
  expect(applicants.slice(2)).toEqual(['100', 'fewer than 10', 'hidden']);
});

test("an exploration's shares come from rounded counts", () => {
  const result = resultFor({ A: 500, D: 0 }, [...both(50, 'A'), [3, 1, 'D'], [42, 0, 'D']]);
  const outcomes = ['poor', 'others'].map((group) => ({ measure: 'unplaced', group }));
  const trial = trialOf(result, outcomes);
  const printed = (one) =>
    readBy([{ type: 'list', items: outcomes.map((outcome, at) => shownFigure(one, outcome, percent, at)) }])[0].items;
  expect(printed(trial)).toEqual(['under 18.2%', '44.4%']);
  expect(printed({ ...trial, students: undefined })).toEqual(['hidden', 'hidden']);
});
