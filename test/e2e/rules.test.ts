import { syntheticCity } from '@shared/examples/city';
import { expect, test } from 'vitest';
import { pdfText, runStudy } from '../support/cli';
import { replayOf } from '../support/rounds';
import { parseCsv } from '../support/shared-data';
import { marketOf } from '../support/studies';
import { openWindow } from '../support/window';

const OFFICIAL_RULES = {
  priorities: [{ criteria: [{ by: 'distance < 2' }, { by: 'score' }] }],
  reserves: [{ students: 'low_income == 1', share: 0.4, fill: 'after-open' }],
  fallback: 'nearest',
};

/** A synthetic city whose official result comes from rules that the analyst has to build. */
function cityWithResult() {
  const { study, files } = syntheticCity(5, 600);
  const { schoolOf } = replayOf(marketOf(study.data, files), OFFICIAL_RULES);
  const [header, ...rows] = files['students.csv'].trim().split('\n');
  const students = [`${header},assigned`, ...rows.map((row) => `${row},${schoolOf[row.split(',')[0]]}`)].join('\n');
  return { ...files, 'students.csv': students };
}

test('rules built by pointing reproduce an official result, and explain a placement', async () => {
  const files = cityWithResult();
  const app = await openWindow();
  const { page } = app;
  await app.button('Create project').click();
  await app.drop(...Object.entries(files));
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await app.button('Confirm and import').click();
  await app.statusIs('Data', 'Done');
  await app.goTo('Rules');
  await expect.poll(() => page.getByText(/^Honesty is (not )?safe/).count()).toBe(12);
  await app.screenshot('rules-guide', false);
  await app.pick(/^Deferred acceptance/);
  await page.getByRole('tab', { name: 'Official result' }).click();
  for (const text of ['Pupils admitted out of priority order', 'Students who differ']) await app.shows(text);
  await app.screenshot('rules-official');

  const dialog = page.getByRole('dialog');
  const saveRule = async () => {
    await app.button('Save rule').click();
    await dialog.waitFor({ state: 'detached' });
  };
  await app.choose('Add a rule', 'Priorities');
  await app.choose('Criterion 1', 'Whether a condition holds…');
  await app.choose('Attribute', 'distance');
  await page.getByRole('spinbutton', { name: 'Value' }).fill('2');
  await page.getByLabel('Name 1').fill('Catchment');
  await app.button('Add a criterion').click();
  await app.choose('Criterion 2', 'score');
  await app.screenshot('rules-priorities', false);
  await saveRule();

  await app.choose('Add a rule', 'Reserve');
  await app.choose('For whom', 'Students marked “low_income”');
  await page.getByLabel('Percent of seats').fill('40');
  await app.choose('Fill them', 'After the open seats: the group gets this many on top');
  await page.getByLabel('Name in reports').fill('Low income');
  await app.screenshot('rules-reserve', false);
  await saveRule();

  await app.choose('Add a rule', 'Reserve');
  await app.choose('For whom', 'Students marked “low_income”');
  await page.getByLabel('Percent of seats').fill('70');
  await app.button('Save rule').click();
  await app.shows(/"Low income" and .* would reserve 110% of the seats/, dialog);
  await app.button('Cancel', dialog).click();

  await app.choose('Students left without a place get', 'The nearest school with room');
  await app.shows('The replay gives all 600 students their official result.');
  await page.getByLabel('Lotteries to draw').fill('50');
  await page.getByRole('tab', { name: 'Overview' }).click();
  await app.shows('Over 50 lotteries');
  await app.screenshot('rules-overview');
  await page.getByRole('tab', { name: 'Schools' }).click();
  const schools = parseCsv(String(await app.save('Save the table of schools')));
  expect([schools.length, schools.some(({ cutoff }) => cutoff.startsWith('Catchment: '))]).toEqual([24, true]);
  await app.screenshot('rules-demand');

  await page.getByRole('tab', { name: 'Students' }).click();
  const { student } = parseCsv(String(await app.save('Save pupil-level CSV'))).find(({ choice }) => choice === '4');
  await page.getByLabel('Search Placements').fill(student);
  await app.button(`Why this placement for ${student}?`).click();
  await app.shows('their 4th choice', dialog);
  await app.screenshot('rules-why', false);
  const appeal = await pdfText(await app.save('Save as a page to print'));
  for (const text of [`Student ${student}`, 'their 4th choice', 'The last student admitted', '1 of 1'])
    expect(appeal).toContain(text);
  await page.keyboard.press('Escape');

  await app.goTo('Policies');
  await app.button('Add a scenario').click();
  await app.button('Change reserves, priorities and more').click();
  await app.button('Remove', dialog.getByRole('group', { name: 'Reserve 1' })).click();
  await app.button('Done').click();
  await app.button('Simulate').click();
  await app.shows(
    /^What changes: no longer a soft reserve of 40% of seats for Low income, filled after the open seats\./,
  );

  await app.goTo('Report');
  const study = JSON.parse(await app.save('Save study file'));
  await app.goTo('Rules');
  await page.getByRole('group', { name: 'Reserve 1' }).getByRole('button', { name: 'Remove' }).click();
  await app.pick(/^Paid seats, stable/);
  await app.choose('Start from a city', 'Tianjin');
  await app.shows(/Bands of 2, then 8.*extra fees of 6,000/);
  await app.button('Change', page.getByRole('group', { name: 'Paid seats 1' })).click();
  await app.screenshot('rules-paid', false);
  await app.quit();

  const run = await runStudy({ study, files });
  expect(run.results().replay).toMatchObject({ agreement: 1, chances: { lotteries: 50 } });
  expect(parseCsv(String(run.output('chances.csv')))).toHaveLength(3600);
  const report = await pdfText(run.output('report.pdf'));
  for (const text of ['Against the official result', 'soft reserve of 40% of seats for Low income', 'justified envy'])
    expect(report).toContain(text);
});
