import { syntheticCity } from '@shared/examples/city';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pdfText, runStudy, scratch } from '../support/cli';
import { dataPath, hasSharedData, MAGALLANES } from '../support/shared-data';
import { openWindow } from '../support/window';

const NAMES = ['pupils.csv', 'programmes.csv', 'pref_students.csv', 'pref_schools.csv'];

// Where the public data is absent the same journey runs on the synthetic city, so that it is never skipped.
const CASE = hasSharedData
  ? {
      files: Object.fromEntries(NAMES.map((name) => [name, readFileSync(dataPath(MAGALLANES, name))])),
      replay: '4,305 of 5,113 students get a school, and 2,189',
      school: '8411_131000000133',
      terms: ['subsidised', 'rural', 'seats, on a log scale'],
      differences: [
        ['disadvantaged', 'subsidised'],
        ['female', 'subsidised'],
      ],
      finding: 'Families avoid schools marked “rural”',
      likelihood: 'Log-likelihood −55,762.21',
    }
  : {
      files: syntheticCity().files,
      replay: 'of 2,400 students get a school',
      school: 'Elm Park',
      terms: ['distance', 'results', 'arts'],
      differences: [['low_income', 'results']],
      finding: 'Families prefer nearer schools',
      likelihood: 'Log-likelihood',
    };

async function addScenario(app, name, [lever, setting], behaviour) {
  await app.button('Add a scenario').click();
  await app.page.getByLabel('Scenario name').fill(name);
  await app.choose(lever, setting);
  if (behaviour) await app.choose('Families will', behaviour);
  await app.button('Simulate').click();
  await app.shows('Winners, losers and welfare');
}

test('from four files to a report and back again, with no formula typed', async () => {
  const home = scratch();
  let app = await openWindow(home);
  await app.page.getByLabel('Project name').fill('Admissions 2023');
  await app.button('Create project').click();
  await app.drop(...Object.entries(CASE.files));
  await expect.poll(() => app.page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await app.screenshot('data-columns');
  await app.button('Confirm and import').click();
  await app.shows('Files in this project');
  await app.screenshot('data');

  await app.goTo('Rules');
  await app.pick(/^Deferred acceptance/);
  await app.shows(CASE.replay);
  await app.screenshot('rules');
  await app.page.getByRole('tab', { name: 'Schools' }).click();
  const schools = app.page.getByRole('table', { name: 'Seats and cutoffs' });
  for (const text of ['Cutoff', 'Spare seats', CASE.school]) await app.shows(text, schools);
  await app.screenshot('rules-schools');
  await app.page.getByRole('tab', { name: 'Students' }).click();
  await app.shows(/1st of/, app.page.getByRole('table', { name: 'Placements' }));

  await app.goTo('Preferences');
  await app.button('Add a model').click();
  await app.pick('Take the lists at face value');
  for (const term of CASE.terms) await app.tick(term);
  for (const [who, what] of CASE.differences) {
    await app.choose('Which students', who);
    await app.choose('About what', what);
    await app.button('Add this difference').click();
  }
  await app.button('Estimate').click();
  for (const text of [CASE.finding, CASE.likelihood, 'Standard error']) await app.shows(text);
  await app.page
    .getByRole('img', { name: /What families value/ })
    .locator('svg')
    .waitFor();
  await app.screenshot('preferences');

  await app.goTo('Policies');
  await app.button('Define a group').click();
  await app.page.getByLabel('Group name').fill('Target');
  await app.choose('Attribute', CASE.differences[0][0]);
  await app.shows(/\d students, .*% of all/);
  await app.screenshot('group', false);
  await app.button('Save group').click();
  await addScenario(app, 'Target first', ['Give priority to', 'Target']);
  await app.screenshot('policies');
  await addScenario(app, 'Boston', ['Mechanism', 'Immediate acceptance'], 'Keep their submitted lists');

  await app.goTo('Compare');
  const finding = app.page.getByRole('region', { name: 'Target first' }).getByRole('listitem').nth(1);
  const sentence = (await finding.textContent()).trim();
  expect(sentence).toMatch(/^Target: [\d.]+% get a school that they prefer .* \+[\d.]+ \(\+[\d.]+ to \+[\d.]+\)/);
  await app.shows('Real families would adapt their lists', app.page.getByRole('region', { name: 'Boston' }));
  await app.screenshot('compare');

  await app.goTo('Report');
  await app.screenshot('report');
  const report = await pdfText(await app.save('Save PDF'));
  // The report rounds counts of pupils, and takes its shares from those.
  const [replay, gain] = [
    CASE.replay.replace('5,113', '5,115').replace('2,189', '2,190'),
    sentence.slice(sentence.indexOf('The average')),
  ];
  for (const text of ['Admissions 2023', replay, CASE.finding, gain, CASE.school]) expect(report).toContain(text);
  const winners = (text) => Number(/Target: ([\d.]+)% get/.exec(text)[1]);
  expect(winners(report)).toBeCloseTo(winners(sentence), 0);
  const study = JSON.parse(await app.save('Save study file'));
  await app.quit();

  app = await openWindow(home);
  await app.page.getByRole('button', { name: /Admissions 2023/ }).click();
  for (const step of ['Data', 'Rules', 'Preferences', 'Policies', 'Compare']) await app.statusIs(step, 'Done');
  await app.goTo('Compare');
  await app.shows(sentence);

  // A change leaves results in view, marked as out of date.
  await app.goTo('Rules');
  await app.pick(/^Immediate acceptance/);
  await app.statusIs('Compare', 'Out of date');
  await app.statusIs('Data', 'Done');
  await app.goTo('Compare');
  for (const text of [sentence, 'Out of date:']) await app.shows(text);
  await app.quit();

  const run = await runStudy({ study, files: CASE.files });
  expect(run.status).toBe(0);
  expect(await pdfText(run.output('report.pdf'))).toContain(sentence);
});
