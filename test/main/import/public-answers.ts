import { expect } from 'vitest';
import { runStudy } from '../../support/cli';
import { dataPath, MAGALLANES, parseCsv, readCsv } from '../../support/shared-data';
import { codesOf, fit, marketOf } from '../../support/studies';

// What each public data set must give, whether its study was written by hand or made in the wizard.

export const RULES = { mechanism: 'deferred-acceptance' };
export const CZECH = {
  applicants: dataPath('czech-2024', 'PZ2024_kolo2_uchazeci_prihlasky_vysledky.xlsx'),
  seats: dataPath('czech-2024', 'PZ2024_kolo2_skolobory_kapacity.xlsx'),
};

export async function expectCzech(data) {
  const run = await runStudy({ study: { data, rules: RULES } });
  expect(run.status, run.stderr).toBe(0);
  const { replay, warnings } = run.results();
  expect([replay.students, Math.round(replay.agreement * replay.students)]).toEqual([12_365, 9709]);
  expect(codesOf({ warnings })).toEqual(expect.arrayContaining(['list-gaps', 'list-repeats']));
  const { lists, repeatedChoices, students } = marketOf(data);
  expect([lists.schools.length + repeatedChoices, students.assigned.filter((school) => school >= 0).length]).toEqual([
    29_500, 9647,
  ]);
}

export async function expectWpi(data) {
  const run = await runStudy({ study: { data, rules: RULES } });
  expect(run.status, run.stderr).toBe(0);
  const expected = readCsv('wpi-2017', 'expected-assignments.csv');
  expect(parseCsv(run.output('assignments.csv').toString())).toEqual(
    expected.map(({ student, deferred_acceptance: school }) => ({ student, school })),
  );
}

export function expectDirectory(data) {
  const { ids, coordinates } = marketOf(data).schools;
  // programmes.csv was joined by another program, and rounded to five places.
  const near = (text) => (text === '' ? NaN : expect.closeTo(Number(text), 4));
  const expected = readCsv(MAGALLANES, 'programmes.csv').map(({ school, lat, lon }) => [school, near(lat), near(lon)]);
  expect(ids.map((id, at) => [id, coordinates.lat.values[at], coordinates.lon.values[at]])).toEqual(expected);
}

export async function expectGameFit(data) {
  const student = ['school', 'own', 'hours * school', 'age * school'];
  const { result } = await fit(marketOf(data), { estimator: 'truth-telling', student, reference: 'PC' });
  const expected = readCsv('game-rankings', 'expected-fit.csv');
  const named = ({ term, level }) => (level ? `${term === 'school' ? 'asc' : term.split(' ')[0]}:${level}` : term);
  expect(Object.fromEntries(result.coefficients.map((one) => [named(one), [one.estimate, one.se]]))).toEqual(
    Object.fromEntries(
      expected.map(({ term, estimate, se }) => [term, [estimate, se].map((x) => expect.closeTo(Number(x), 5))]),
    ),
  );
  expect(result.logLikelihood).toBeCloseTo(Number(expected[0].loglik), 6);
}

/** The `data` of a study of the Czech workbooks. */
export function czechData() {
  const slots = (name) => [1, 2, 3, 4, 5].map((slot) => `ss${slot}_${name}`);
  const parts = ['izo', 'kkov', 'forma', 'zkraceno'];
  const blocks = Object.fromEntries([...parts, 'prijat'].map((name) => [name, slots(name)]));
  const key = ['IZO', 'KKOV', 'FORMA VZDĚLÁVÁNÍ', 'ZKRÁCENÉ STUDIUM'];
  const applications = (columns) => ({
    file: CZECH.applicants,
    layout: 'wide',
    blocks,
    columns: { student: '#row', school: parts, ...columns },
  });
  const steps = [
    { step: 'replace', column: 'IZO', find: 'izo_' },
    { step: 'recode', column: key[3], values: { ano: 'True', ne: 'False', NULL: 'False' } },
    { step: 'merge', by: key, combine: { KAPACITA: 'sum' } },
    { step: 'recode', column: 'KAPACITA', values: { '': 0 } },
  ];
  return {
    students: { file: CZECH.applicants, columns: { student: '#row', lottery: '#row' } },
    schools: { file: CZECH.seats, steps, columns: { school: key, seats: 'KAPACITA' } },
    choices: applications({ admitted: 'prijat' }),
    priorities: applications({ priority: 'c_m_procentni_skor' }),
  };
}
