import { syntheticCity } from '@shared/examples/city';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pdfText, runStudy, seatwise } from '../../support/cli';
import { startSession } from '../../support/session';
import { describeWithData, MAGALLANES, magallanesStudy, parseCsv, readCsv } from '../../support/shared-data';

const city = () => syntheticCity(1, 200);

describeWithData('the Magallanes study', () => {
  test('writes its results, placements and report', async () => {
    const run = await runStudy({ study: magallanesStudy() });
    expect([run.status, run.stdout]).toEqual([0, '']);
    const { format, replay, models, scenarios, warnings } = run.results();
    expect([format, warnings.map(({ code }) => code)]).toEqual([1, ['no-outside-option', 'poor-fit']]);
    expect(replay).toMatchObject({ students: 5113, placed: 4305, firstChoice: 2189, blockingPairs: 0 });
    expect(replay).not.toHaveProperty('agreement');
    expect(models[0].coefficients[0]).toMatchObject({ side: 'student', term: 'subsidised' });
    expect(Object.keys(scenarios[0].groups)).toEqual(['all', 'disadvantaged', 'others']);
    const expected = readCsv(MAGALLANES, 'expected-assignments.csv');
    expect(parseCsv(String(run.output('assignments.csv')))).toEqual(
      expected.map(({ student, deferred_acceptance }) => ({ student, school: deferred_acceptance })),
    );
    const report = await pdfText(run.output('report.pdf'));
    expect(replay.schools.filter(({ school }) => !report.includes(school))).toEqual([]);
    const words = new Set(report.split(' '));
    expect(expected.filter(({ student }) => student.length > 5 && words.has(student))).toEqual([]);
  });
});

test('results do not depend on the number of workers', async () => {
  const [one, three] = await Promise.all(['1', '3'].map((workers) => runStudy(city(), ['--workers', workers])));
  expect(one.results().scenarios[0].groups.all.welfare.low).toBeLessThan(
    one.results().scenarios[0].groups.all.welfare.high,
  );
  expect(one.results()).toEqual(three.results());
});

test('--project saves an encrypted project that the app opens, and a failed run leaves it alone', async () => {
  const args = ['--project', 'city.seatwise'];
  const { folder, status } = await runStudy(city(), args, { env: { SEATWISE_PASSPHRASE: 'secret' } });
  expect(status).toBe(0);
  const path = join(folder, 'city.seatwise');
  const [before, listing] = [readFileSync(path), readdirSync(folder)];
  writeFileSync(join(folder, 'choices.csv'), 'student,school,rank\nS1,Nowhere,1');
  expect((await seatwise(['run', 'study.json', '--out', 'out', ...args], { cwd: folder })).status).toBe(2);
  expect([readFileSync(path).equals(before), readdirSync(folder)]).toEqual([true, listing]);

  const { call, settled } = startSession();
  await expect(call('projects.open', { path })).rejects.toThrow('encrypted');
  await call('projects.open', { path, passphrase: 'secret' });
  expect((await settled()).results.filter(({ version, outOfDate }) => version && !outOfDate)).toHaveLength(5);
});

test.each([
  [
    'a missing column',
    ({ files }) => (files['choices.csv'] = files['choices.csv'].replace('rank', 'place')),
    /choices.csv.*"rank" column/,
  ],
  [
    'an unknown school',
    ({ files }) => (files['choices.csv'] += 'S1,Elm Parc,7'),
    /choices.csv, row 1202, column "school".*"Elm Parc".*"Elm Park"/,
  ],
  [
    'text for seats',
    ({ files }) => (files['schools.csv'] = files['schools.csv'].replace(/Park,\d+/, 'Park,ten')),
    /schools.csv, row 2, column "seats": "ten"/,
  ],
  ['an unknown key', ({ study }) => (study.sed = 2), /"sed" is not a known key.*"seed"/],
  [
    'collinear terms',
    ({ study }) => study.models[0].student.push('2 * arts'),
    /"arts" and "2 \* arts" are collinear.*not-identified/,
  ],
  ['an unknown attribute', ({ study }) => (study.groups.Others = 'incom > 1'), /groups.Others.*Did you mean "income"/],
  ['a missing file', ({ files }) => delete files['students.csv'], /students.csv: There is no such file/],
])('%s is exit 2, with the place and the remedy, and writes nothing', async (_, spoil, message) => {
  const example = city();
  spoil(example);
  const { status, stderr, folder } = await runStudy(example);
  expect(stderr).toMatch(message);
  expect([status, existsSync(join(folder, 'out'))]).toEqual([2, false]);
});

test.each([[['--workers', '0']], [['--report', 'odt']], [['--colour']], [['--out', 'study.json']]])(
  'the option %j is exit 2',
  async (args) => {
    expect((await runStudy(city(), args)).status).toBe(2);
  },
);
