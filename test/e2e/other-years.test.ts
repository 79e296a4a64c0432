import { expect, test } from 'vitest';
import { join } from 'node:path';
import { changingTown, HOMES_SHIFT } from '../support/changing-town';
import { runStudy } from '../support/cli';
import { openWindow } from '../support/window';

test('an analyst adds another year, tests the model on it, and forecasts the years ahead', async () => {
  const city = changingTown({ pupils: 600, schools: 8 });
  const later = city.round(1, { ...HOMES_SHIFT, rename: { K2: 'Z9' }, policy: { shut: 4 } });
  const study = { ...city.study, scenarios: [{ name: 'Poor first', model: 'm', prioritise: 'poor', draws: 4 }] };
  const { folder } = await runStudy({ study, files: city.first.files }, [
    '--report',
    'html',
    '--project',
    'p.seatwise',
  ]);
  const app = await openWindow(undefined, { args: [join(folder, 'p.seatwise')] });
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const fill = async (name, value) => {
    await dialog.getByRole('spinbutton', { name, exact: true }).fill(String(value));
    await page.keyboard.press('Tab');
  };
  const attach = async (label, name, text) => {
    const field = dialog.getByRole('group', { name: label, exact: true });
    await field.locator('input').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
    await app.shows(name, field);
  };
  const tab = (name) => page.getByRole('tab', { name }).click();

  await app.goTo('Compare');
  await tab('Other years');
  await app.button('Add another year').click();
  await fill('Year of these files', 2023);
  await fill("Year of this project's data", 2024);
  for (const table of ['students', 'schools', 'choices'])
    await attach(`In place of ${table}0.csv`, `${table}1.csv`, later.files[`${table}1.csv`]);
  await app.screenshot('years-round-form');
  await app.button('Check and save').click();
  await app.shows('Changed its id');
  await app.screenshot('years-trends');

  await tab('Backtests');
  await app.button('Test a model').click();
  await fill('Draws', 20);
  await app.button('Save and run').click();
  await app.shows('did better than the naive forecast');
  await app.screenshot('years-backtest');
  await tab('Scenarios');
  await app.shows('did better than the naive forecast', page.getByRole('region', { name: 'Poor first' }));

  await tab('Forecasts');
  await app.button('Forecast the years ahead').click();
  await fill('Years ahead', 3);
  await fill('Draws', 20);
  await attach('Cohorts', 'cohorts.csv', 'year,applicants\n2025,600\n2026,-700\n2027,800\n');
  await app.button('Save and run').click();
  await app.shows(/row 3.*negative/);
  await app.screenshot('years-forecast-form');
  await attach('Cohorts', 'cohorts.csv', 'year,applicants\n2025,600\n2026,700\n2027,800\n');
  await app.button('Save and run').click();
  await app.shows('more applicants than seats in these years: 2026 and 2027');
  await app.screenshot('years-forecast');
  expect(await page.getByText('out of date').count()).toBe(0);
  await app.quit();
});
