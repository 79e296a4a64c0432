import { inEnglish } from '@shared/text/printer';
import { replay } from '@shared/analyses/replay/replay';
import { resampleCutoffs } from '@shared/behaviour/chances/cutoffs';
import { admissionChanceBlocks } from '@shared/behaviour/chances/describe';
import { rerunner } from '@shared/behaviour/chances/rerun';
import { csvOf } from '@shared/examples/example';
import { beliefsFrom, pairsOf, reportOf } from '@shared/models/strategic/beliefs';
import { layoutOf } from '@shared/models/strategic/layout';
import { Random } from '@shared/numerics/random';
import { mean } from '@shared/numerics/summary';
import { describe, expect, test } from 'vitest';
import { playYear } from '../../../oracles/strategic-play';
import { fourSchools } from '../../../support/districts';
import { readBy } from '../../../support/reading';
import { inputOf, quickBeliefs, strategicStudy } from '../../../support/strategic';
import { codesOf, marketFrom } from '../../../support/studies';

const district = fourSchools({ students: 200, sincere: [1, 1], rules: { ...fourSchools().rules, listLimit: 3 } });
const beliefs = quickBeliefs(district);
const year = playYear(district, beliefs, 1);
const inputUnder = (rules, model = {}, years = [year]) =>
  inputOf(strategicStudy({ ...district, rules: { ...district.rules, ...rules } }, years, model));

function lotteriesOf(input, resamples) {
  const layout = layoutOf(input);
  const { standing, cohorts, lists } = layout;
  const rows = resampleCutoffs(standing, cohorts, lists, { seed: 1, replicate: 0, from: 0, to: resamples });
  const oddsOf = beliefsFrom(layout, cohorts, rows, { seed: 1, negligible: 0 });
  return (student, list, cohort = 0) => {
    const pairs = pairsOf(layout, student, 4);
    return [...oddsOf(cohort, pairs, -1).lottery(list ?? reportOf(layout, student, pairs).list)];
  };
}

const RESERVE = { name: 'Free lunch', students: 'free_lunch == 1', share: 0.5 };

test.each([
  ['deferred-acceptance', {}],
  ['deferred-acceptance', { lottery: 'per-school' }],
  ['school-proposing', {}],
  ['immediate-acceptance', {}],
  ['serial-dictatorship', {}],
  ['first-preference-first', {}],
  ['parallel', { bands: [2, 1] }],
  ['pan-london', { schoolSorts: [{ schools: 'seats > 30', sort: 'immediate-acceptance' }] }],
  ['new-haven', {}],
  ['cambridge', { reserves: [RESERVE] }],
  ['cambridge', { reserves: [{ ...RESERVE, kind: 'hard', fill: 'after-open' }] }],
  ['cambridge', { reserves: [RESERVE], sharedCapacity: { site: 'seats > 40', seats: '55 + 60 * (seats > 40)' } }],
  ['deferred-acceptance', { reserves: [RESERVE] }],
  ['immediate-acceptance', { caps: [{ name: 'Paid lunch', students: 'free_lunch == 0', share: 0.5 }] }],
])('under %s %j, cutoffs give the placements that students get in resampled rounds', (mechanism, rules) => {
  const rounds = 300;
  const input = inputUnder({ mechanism, ...rules });
  const { standing, lists } = layoutOf(input);
  const lotteryOf = lotteriesOf(input, rounds);
  // Every member of a resampled round faces n - 1 resampled rivals, so its placements estimate the same chances.
  const [rerun, random] = [rerunner(standing, lists), new Random(2, 'rounds')];
  const placed = year.lists.map(() => [0, 0, 0, 0]);
  const taken = year.lists.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    const members = Int32Array.from(year.lists, () => random.integer(district.students));
    rerun(members, random).matching.school.forEach((school, m) => {
      taken[members[m]]++;
      if (school >= 0) placed[members[m]][school]++;
    });
  }
  const scores = year.lists.flatMap((_, student) =>
    lotteryOf(student).flatMap((chance, school) => {
      const gap = placed[student][school] / taken[student] - chance;
      // Both figures are simulated, from about as many rounds.
      expect(Math.abs(gap)).toBeLessThan(0.02 + 5 * Math.sqrt((2 * chance * (1 - chance)) / rounds));
      return chance > 0.05 && chance < 0.95 ? gap : [];
    }),
  );
  expect(scores.length).toBeGreaterThan(50);
  expect(mean(scores.map(Math.abs))).toBeLessThan(0.035);
});

test('coarse beliefs are the mean of everyone’s chances, whatever the family’s own priority', () => {
  const [own, coarse] = ['rational', 'coarse'].map((kind) => lotteriesOf(inputUnder({}, { beliefs: kind }), 300));
  const each = year.lists.map((_, student) => own(student, [0])[0]);
  expect(Math.max(...each) - Math.min(...each)).toBeGreaterThan(0.5);
  for (const student of [0, 1, 2]) expect(coarse(student, [0])[0]).toBeCloseTo(mean(each), 1);
});

test('pooled years each have their own chances, and adaptive families believe the year before', () => {
  // In the second year nobody lists North.
  const years = [year, { ...year, lists: year.lists.map((list) => list.filter((school) => school !== 0)) }];
  const [rational, adaptive] = ['rational', 'adaptive'].map((kind) =>
    lotteriesOf(inputUnder({}, { beliefs: kind, year: 'year' }, years), 50),
  );
  const student = year.lists.findIndex((_, i) => rational(i, [0])[0] < 0.5);
  expect(rational(district.students + student, [0], 1)[0]).toBe(1);
  expect(adaptive(district.students + student, [0], 1)).toEqual(rational(student, [0]));
});

describe('the heat map, with no model', () => {
  // 100 students list A and then B. Of A's 30 seats, 10 go to siblings on average, and the other 90 share 20.
  const ids = Array.from({ length: 100 }, (_, i) => `s${i}`);
  const market = marketFrom({
    students: csvOf(
      ['student', 'sibling', 'rare'],
      ids.map((id, i) => [id, Number(i < 10), Number(i > 96)]),
    ),
    schools: 'school,seats\nA,30\nB,200\n',
    choices: csvOf(
      ['student', 'school', 'rank'],
      ids.flatMap((id) => [
        [id, 'A', 1],
        [id, 'B', 2],
      ]),
    ),
  });
  const run = (mechanism) => {
    const rules = { mechanism, resamples: 2000, priorities: [{ criteria: [{ name: 'Sibling', by: 'sibling' }] }] };
    return replay({ market, groups: { Rare: 'rare == 1' }, seed: 1 }, rules).result;
  };
  const chancesOf = ({ panels }, name) =>
    panels.find((one) => inEnglish(one.name) === name).schools.map(({ chances }) => chances);

  test('gives the chances that a hand calculation does, by position and priority', () => {
    const { admissionChances } = run('immediate-acceptance');
    expect(chancesOf(admissionChances, 'Sibling')).toEqual([
      [1, 0],
      [1, 1],
    ]);
    expect(chancesOf(admissionChances, 'No priority')).toEqual([
      [expect.closeTo(20 / 90, 2), 0],
      [1, 1],
    ]);
    expect(chancesOf(admissionChances, 'All students')[0][0]).toBeCloseTo(0.3, 2);
    expect(chancesOf(run('deferred-acceptance').admissionChances, 'Sibling')).toEqual([[1], [1]]);
  });

  test("hides a small group's chances in a report", () => {
    const blocks = admissionChanceBlocks(run('immediate-acceptance').admissionChances);
    const rowsOf = (threshold) => readBy(blocks, threshold).findLast(({ type }) => type === 'chart').rows;
    expect(rowsOf(0)[0]).toEqual(['Rare', 'A', '22%', '0%']);
    expect(rowsOf(10)[0]).toEqual(['Rare', 'A', 'hidden', 'hidden']);
    expect(readBy(blocks).flatMap(({ rows = [] }) => rows)).toContainEqual(['Sibling', 'A', '100%', '0%']);
  });

  test('is refused without cutoffs, and the replay stands', () => {
    const result = run('top-trading-cycles');
    expect([result.admissionChances, result.placed]).toEqual([undefined, 100]);
    expect(codesOf(result)).toContain('no-chances');
  });
});
