import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changingTown, csv, HOMES_SHIFT, located, meanMiss } from '../../support/changing-town';
import { runStudy } from '../../support/cli';
import { startSession } from '../../support/session';

const city = changingTown({ pupils: 900, schools: 8 });
const HTML = ['--report', 'html'];
const AREAS = ['North-east', 'North-west', 'South-east', 'South-west'];
const today = (area) => city.first.tables.students.filter((one) => one.area === area).length;
const sum = (values) => values.reduce((a, b) => a + b, 0);

function forecasting(files, ...forecasts) {
  const common = { model: 'm', year: 2020, years: [2021], cohorts: 'cohorts.csv', draws: 48 };
  return {
    files: { ...city.first.files, ...files },
    study: { ...city.study, forecasts: forecasts.map((one, at) => ({ name: `F${at}`, ...common, ...one })) },
  };
}

test('a backtest follows a shift in homes, never reads the lists that it predicts, and gives its verdict', async () => {
  const later = city.round(1, { ...HOMES_SHIFT, rename: { K2: 'Z9' } });
  const example = city.backtesting(
    { 2021: later, scrambled: { files: {}, data: { ...later.data, choices: 'scrambled.csv' } } },
    24,
  );
  example.files['scrambled.csv'] = csv(
    later.tables.students.map(({ student }) => ({ student, school: 'K0', rank: 1 })),
  );
  example.study.backtests.push({ name: 'A half', model: 'm', holdOut: 0.5, draws: 24 });
  const run = await runStudy(example, [...HTML, '--template', 'brief']);
  expect(run.status, run.stderr).toBe(0);
  const {
    backtests: [real, scrambled, half],
    trends,
  } = run.results();

  for (const measure of ['firstChoices', 'intake']) {
    expect(Object.fromEntries(real.schools.map((one) => [one.school, one[measure].actual]))).toEqual(
      later.truth[measure],
    );
    expect(real.error[measure].model).toBeCloseTo(
      meanMiss(real.schools, later.truth[measure], (one) => one[measure].mean),
      8,
    );
    const predicted = ({ schools }) => schools.map((one) => ({ ...one[measure], actual: 0 }));
    expect(predicted(scrambled)).toEqual(predicted(real));
  }
  const before = Object.values(city.first.truth.firstChoices);
  real.schools.forEach(({ firstChoices }, at) => expect(Math.abs(firstChoices.naive - before[at])).toBeLessThan(1));
  expect(real.error.firstChoices.model).toBeLessThan(0.7 * real.error.firstChoices.naive);
  expect(real.groups[0].unplaced.actual).toBe(later.truth.unplaced);
  expect(run.output('report.html').toString()).toContain('did better than the naive forecast');
  expect(trends.changes).toEqual([
    { round: '2021', change: 'renumbered', school: 'Z9', name: 'School K2', formerly: 'K2', by: 'name' },
  ]);

  expect(half.students).toBe(450);
  expect(sum(half.schools.map(({ intake }) => intake.actual)) + half.groups[0].unplaced.actual).toBe(450);
  expect(sum(half.schools.map(({ intake }) => intake.mean)) + half.groups[0].unplaced.mean).toBeCloseTo(450, 6);
});

test('a forecast matches a town that grows in the east, under a scenario too, whatever the workers', async () => {
  const sizes = Object.fromEntries(
    AREAS.map((area) => [area, Math.round(today(area) * (area.endsWith('east') ? 1.8 : 0.6))]),
  );
  const example = forecasting(
    { 'cohorts.csv': csv(AREAS.map((area) => ({ year: 2021, area, applicants: sizes[area] }))) },
    { seats: { year: 2021, add: 40 } },
    { scenario: 'Shut' },
  );
  example.study.scenarios = [{ name: 'Shut', close: ['K3'], draws: 1 }];
  const run = await runStudy(example, HTML);
  expect(run.status, run.stderr).toBe(0);
  const { forecasts, warnings } = run.results();
  for (const [at, policy] of [{}, { shut: 3 }].entries()) {
    const [{ truth }, [year]] = [city.round(1, { sizes, policy }), forecasts[at].years];
    const open = year.schools.filter(({ school }) => school in truth.intake);
    const total = sum(Object.values(sizes));
    expect(year.applicants).toEqual({ mean: total, low: total, high: total });
    expect(sum(open.map(({ intake }) => intake.mean)) + year.unplaced.mean).toBeCloseTo(total, 6);
    expect(Object.fromEntries(year.areas.map(({ area, applicants }) => [area, applicants.mean]))).toEqual(sizes);
    expect(truth.unplaced).toBeGreaterThanOrEqual(year.unplaced.low);
    expect(truth.unplaced).toBeLessThanOrEqual(year.unplaced.high);
    const unchanged = ({ school }) => (city.first.truth.firstChoices[school] * total) / 900;
    expect(meanMiss(open, truth.firstChoices, (one) => one.firstChoices.mean)).toBeLessThan(
      0.7 * meanMiss(open, truth.firstChoices, unchanged),
    );
    for (const { intake, seats } of open) expect(intake.high).toBeLessThanOrEqual(seats);
  }
  const [{ seats, years }] = forecasts;
  expect(sum(seats.schools.map((one) => one.seats))).toBe(40);
  const trueGain = (more) =>
    sum([1, 2, 3].map((n) => city.round(n, { sizes }).truth.unplaced - city.round(n, { sizes, more }).truth.unplaced)) /
    3;
  const gain = trueGain(Object.fromEntries(seats.schools.map((one) => [one.school, one.seats])));
  // Whether each of 40 seats ends up placing someone has a standard deviation of about 3.
  expect(Math.abs(years[0].unplaced.mean - seats.unplaced.mean - gain)).toBeLessThan(6);
  for (const { school } of years[0].schools) expect(gain).toBeGreaterThan(trueGain({ [school]: 40 }) - 6);
  expect(warnings.map(({ code }) => code)).toContain('default-drift');
  expect(run.output('report.html').toString()).toContain('more applicants than seats');

  const alone = await runStudy(
    { ...example, study: { ...example.study, forecasts: example.study.forecasts.slice(1) } },
    [...HTML, '--workers', '1'],
  );
  expect(alone.results().forecasts[0]).toEqual(forecasts[1]);
});

test('births arrive at the rate of past years, and new homes bring families to the schools near them', async () => {
  const births = AREAS.flatMap((area) =>
    [2, 1.5, 1].map((factor, k) => ({ year: 2015 + k, area, births: Math.round(factor * today(area)) })),
  );
  const site = city.town.sites[5];
  const files = {
    'cohorts.csv': csv(births),
    'housing.csv': csv([{ year: 2022, area: 'Estate', homes: 2000, ...located(site) }]),
    'history.csv': 'school,year,firstChoices\nK0,2019,100\nK1,2019,90\nGone,2019,50\n',
  };
  const run = await runStudy(
    forecasting(files, {
      years: [2021, 2022],
      age: 5,
      housing: 'housing.csv',
      pupilsPerHome: 0.1,
      history: 'history.csv',
      draws: 60,
    }),
    HTML,
  );
  expect(run.status, run.stderr).toBe(0);
  const {
    forecasts: [{ years, arrival }],
    warnings,
  } = run.results();
  expect(arrival.rate).toBe(0.5);
  expect(Math.abs(years[0].applicants.mean / 675 - 1)).toBeLessThan(0.03);
  expect(Math.abs(years[1].applicants.mean / (450 + 200) - 1)).toBeLessThan(0.04);
  expect(years[0].applicants.high - years[0].applicants.low).toBeGreaterThan(100);
  const growth = years[1].schools.map(
    ({ firstChoices }, at) => firstChoices.mean - (years[0].schools[at].firstChoices.mean * 2) / 3,
  );
  expect(growth[5] / 200).toBeGreaterThan((1.5 * city.first.truth.firstChoices.K5) / 900);
  expect(warnings.map(({ code }) => code)).toEqual(expect.arrayContaining(['borrowed-area', 'unknown-school']));
});

test.each([
  ['year,applicants\n2021,900\n2022,-4\n', /cohorts\.csv, row 3, column "applicants".*-4 is negative/],
  ['year,applicants\n2021,900\n,800\n', /cohorts\.csv, row 3, column "year".*year is missing/],
  ['year,applicants\n2022,900\n', /cohorts\.csv, row 2.*nothing for those who apply in 2021/],
  ['year,area,applicants\n2021,North-east,90\n2021,Nort-west,80\n', /row 3, column "area".*"Nort-west".*North-west/],
  ['year,births\n2021,900\n', /row 2.*cannot be learned.*2020/],
])('bad cohorts are named with their row, before the fit: %j', async (cohorts, message) => {
  const run = await runStudy(forecasting({ 'cohorts.csv': cohorts }, {}), HTML);
  expect([run.status, run.stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(run.stderr).not.toContain('Estimating');
});

test('a project keeps other files, which put only their own results out of date', async () => {
  const run = await runStudy(forecasting({ 'cohorts.csv': 'year,applicants\n2021,800\n' }, { draws: 4 }), [
    ...HTML,
    '--project',
    'p.seatwise',
  ]);
  const { call, settled, session } = startSession();
  await call('projects.open', { path: join(run.folder, 'p.seatwise') });
  const stale = async () => (await settled()).results.filter(({ outOfDate }) => outOfDate).map(({ kind }) => kind);
  const applicants = async () => {
    await call('results.run', { kind: 'forecast', name: 'F0' });
    await settled();
    return (await call('results.get', { kind: 'forecast', name: 'F0' })).result.years[0].applicants.mean;
  };
  expect(await stale()).toEqual([]);
  const { name } = await call('files.add', { name: 'cohorts.csv', bytes: Buffer.from('year,applicants\n2021,700\n') });
  await call('study.update', { forecasts: [{ ...session.project.study.forecasts[0], cohorts: name }] });
  expect(await stale()).toEqual(['forecast']);
  expect(session.project.store.otherFiles().map((file) => file.name)).toEqual(['other/2-cohorts.csv']);
  expect(await applicants()).toBe(700);
  await call('project.undo');
  await call('data.confirm', { data: session.project.study.data });
  expect(await stale()).toEqual(['forecast']);
  expect(await applicants()).toBe(800);
});

test('a forecast loses the families who decline, in a town where all in the east do and the east grows', async () => {
  const { tables, truth, data } = city.first;
  const students = tables.students.map((one, at) => ({
    ...one,
    assigned: truth.placed[at],
    enrolled: one.area.endsWith('east') ? '' : truth.placed[at],
  }));
  const cohorts = AREAS.map((area) => ({ year: 2021, area, applicants: area.endsWith('east') ? 280 : 50 }));
  const example = forecasting({ [data.students]: csv(students), 'cohorts.csv': csv(cohorts) }, { draws: 24 });
  const run = await runStudy(
    { ...example, study: { ...example.study, offers: { enrolled: 'enrolled', by: ['area'] } } },
    HTML,
  );
  expect(run.status, run.stderr).toBe(0);
  const [{ enrolled, lost, schools }] = run.results().forecasts[0].years;
  // Today's rate for everyone would lose about half of the 660.
  expect(Math.abs(lost.mean - 560)).toBeLessThan(20);
  expect(enrolled.mean + lost.mean).toBeCloseTo(660, 6);
  expect(sum(schools.map((one) => one.enrolled.mean))).toBeCloseTo(enrolled.mean, 6);
  expect(String(run.output('report.html'))).toContain('Lost to the system');
});
