import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dataPath, describeWithData, MAGALLANES, magallanesStudy, readCsv } from '../../support/shared-data';
import { codesOf, fit, marketFrom, marketOf } from '../../support/studies';

const TOLERANCE = 1e-5;

function expectFit(result, folder) {
  const expected = readCsv(folder, 'expected-fit.csv');
  const nameOf = ({ term, level }) => (level ? `${term === 'school' ? 'asc' : term.split(' ')[0]}:${level}` : term);
  expect(result.converged).toBe(true);
  expect(result.coefficients.map(nameOf).sort()).toEqual(expected.map(({ term }) => term).sort());
  for (const { term, estimate, se, loglik } of expected) {
    const ours = result.coefficients.find((one) => nameOf(one) === term);
    expect(Math.abs(ours.estimate - estimate), term).toBeLessThan(TOLERANCE);
    expect(Math.abs(ours.se - se), term).toBeLessThan(TOLERANCE);
    expect(Math.abs(result.logLikelihood - loglik)).toBeLessThan(TOLERANCE);
  }
}

function aghMarket() {
  const lines = readFileSync(dataPath('agh-courses', 'courses-2003.soc'), 'utf8').split('\n');
  const orders = lines
    .filter((line) => /^\d+:/.test(line))
    .flatMap((line) => Array(parseInt(line)).fill(line.split(':')[1].trim().split(',')));
  const rows = orders.flatMap((order, student) => order.map((course, at) => `${student},${course},${at + 1}`));
  return marketFrom({ choices: `student,school,rank\n${rows.join('\n')}` });
}

describeWithData("logits agree with R's survival package", () => {
  test('Magallanes: short lists within segments', async () => {
    const { data, models } = magallanesStudy();
    expectFit((await fit(marketOf(data), models[0])).result, MAGALLANES);
  });

  test('game rankings: full rankings, with constants and coefficients by level', async () => {
    const file = dataPath('game-rankings', 'Game2.csv');
    const columns = { student: 'chid', school: 'platform' };
    const market = marketOf({ choices: { file, columns: { ...columns, rank: 'ch' } }, pairs: { file, columns } });
    const student = ['school', 'own', 'hours * school', 'age * school'];
    expectFit((await fit(market, { estimator: 'truth-telling', student, reference: 'PC' })).result, 'game-rankings');
  });

  test('mode choice in Canada: one pick from a feasible set', async () => {
    const chosen = readCsv('mode-canada', 'ModeCanada.csv').filter(({ choice }) => choice === '1');
    const students = `student,assigned\n${chosen.map((row) => `${row.case},${row.alt}`).join('\n')}`;
    const pairs = { file: dataPath('mode-canada', 'ModeCanada.csv'), columns: { student: 'case', school: 'alt' } };
    const market = marketOf({ students: 'students', pairs }, { students });
    const model = { estimator: 'stability', student: ['school', 'cost', 'ivt', 'ovt', 'freq'], reference: 'car' };
    expectFit((await fit(market, model)).result, 'mode-canada');
  });

  test('AGH courses: the course that all rank first is named, and the rest are reported', async () => {
    const { result } = await fit(aghMarket(), { estimator: 'truth-telling', student: ['school'], reference: 1 });
    expectFit(result, 'agh-courses');
    expect(result.warnings).toEqual([{ code: 'not-identified', message: expect.stringContaining('"school" at "9"') }]);
  });

  test('AGH courses: a reference with no finite estimate gives way to one that has', async () => {
    const { result } = await fit(aghMarket(), { estimator: 'truth-telling', student: ['school'], reference: 9 });
    const expected = Object.fromEntries(
      readCsv('agh-courses', 'expected-fit.csv').map((row) => [row.term, +row.estimate]),
    );
    const origin = expected[`asc:${result.terms[0].references[0]}`] ?? 0;
    expect(result.coefficients).toHaveLength(7);
    for (const { level, estimate } of result.coefficients)
      expect(estimate).toBeCloseTo((expected[`asc:${level}`] ?? 0) - origin, 5);
    expect(codesOf(result)).toContain('not-identified');
  });
});
