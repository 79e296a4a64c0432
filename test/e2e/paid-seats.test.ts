import { PAID_SEAT_PRESETS } from '@shared/admission/rules/presets';
import { csvOf } from '@shared/examples/example';
import { paidCity } from '@shared/examples/paid-city';
import { inEnglish } from '@shared/text/printer';
import { expect, test } from 'vitest';
import { pdfText } from '../support/cli';
import { openWindow } from '../support/window';

test('the city with paid seats says what each group would pay, in the window and in the report', async () => {
  const app = await openWindow();
  const { page } = app;
  await page.getByRole('button', { name: /^A city with paid seats/ }).click();
  await app.statusIs('Preferences', 'Done');
  await app.goTo('Preferences');
  await app.shows('Tastes come from the survey answers');
  await app.shows(/A school 1 km nearer is worth .* in extra fees on the whole: \d+ for “Low income”/);
  for (const part of ['How well does the model fit?', 'Which method should I use?']) await page.getByText(part).click();
  await app.shows(
    'only this method allows for the fee',
    page.getByRole('listitem').filter({ hasText: 'Learn what families would pay' }),
  );
  await app.shows('2nd choice, paying extra');
  await app.screenshot('paid-seats');

  await app.goTo('Report');
  const report = await pdfText(await app.save('Save PDF'));
  for (const text of ['Willingness to pay', 'Cutoffs, observed and predicted', 'Admission patterns', 'Wang and Zhou'])
    expect(report).toContain(text);
  await app.quit();
});

test('from files with a survey to willingness to pay, with no formula typed', async () => {
  const preset = PAID_SEAT_PRESETS.at(-1);
  const { files } = paidCity({ students: 600, schools: 6, rules: { ...preset.rules, fallback: null } });
  const scores = files['students.csv']
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const schools = files['schools.csv']
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[0]);
  const priorities = scores.flatMap(([id, , , , score]) => schools.map((school) => [id, school, score]));
  const app = await openWindow();
  const { page } = app;
  await page.getByLabel('Project name').fill('Paid seats');
  await app.button('Create project').click();
  await app.drop(...Object.entries(files), ['scores.csv', csvOf(['student', 'school', 'priority'], priorities)]);
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(5);
  await app.shows('How some students ranked schools in a survey');
  await app.button('Confirm and import').click();
  await app.shows('Files in this project');

  await app.goTo('Rules');
  await app.pick(/^Paid seats, parallel/);
  await app.choose('Start from a city', inEnglish(preset.label));
  await app.goTo('Preferences');
  await app.button('Add a model').click();
  await app.pick(/^Learn what families would pay/);
  for (const term of ['distance', 'results']) await app.tick(term);
  await app.choose('Fees hurt differently by', 'low_income');
  await page.keyboard.press('Escape');
  await app.button('Estimate').click();
  for (const text of ['Tastes come from the survey answers', 'extra_fee × low_income', 'which is an assumption'])
    await app.shows(text);
  await app.screenshot('paid-seats-form');

  await app.choose('Learn tastes from', 'The submitted lists');
  await page.getByRole('spinbutton', { name: 'Spread of cutoffs, in points' }).fill('6');
  await page.keyboard.press('Tab');
  await app.button('Estimate').click();
  for (const text of ['both come from the forms of 600 students', 'give or take 6.0 points']) await app.shows(text);
  await app.quit();
});
