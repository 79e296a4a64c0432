import { test } from 'vitest';
import { openWindow } from '../support/window';

test('the example city is one click from a comparison, and its policies are explored by pointing', async () => {
  const app = await openWindow();
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const unfold = async (within, ...titles) => {
    for (const title of titles) await within.locator('summary', { hasText: title }).click();
  };
  await app.shows('Synthetic');
  await app.screenshot('welcome');
  await page.getByRole('button', { name: /^Example city/ }).click();
  await app.statusIs('Compare', 'Done');
  for (const text of ['synthetic data', 'Who gains', /Low income: .* km\./, 'families adapt their lists'])
    await app.shows(text);
  await app.screenshot('example', false);
  const first = page.getByRole('region', { name: 'Low income first' });
  await unfold(
    first,
    'The spread',
    'Choices, travel',
    'Segregation',
    'By income',
    'By place',
    'By school',
    'Between types',
  );
  await first.getByRole('img', { name: 'Average gain, by where families live' }).locator('svg').waitFor();
  await app.screenshot('compare-details');

  // With no model, results follow each lever unasked.
  await app.goTo('Policies');
  await app.button('Add a scenario').click();
  await page
    .locator('.el-select')
    .filter({ has: page.getByRole('combobox', { name: 'Measure gains with' }) })
    .hover();
  await page.locator('.el-select__clear').click();
  await app.choose('Add a change', 'Open a school');
  await dialog.getByLabel('Name of the new school').fill('Oak Lane');
  await app.choose('Like which school', /^Elm Park/);
  await app.button('Save change').click();
  await app.shows('needs a model of what families value', dialog);
  await app.button('Cancel', dialog).click();
  await app.choose('Add a change', 'Bonus points');
  await app.choose('For whom', 'The group “Low income”');
  await dialog.getByRole('spinbutton', { name: 'Points' }).fill('50');
  await app.screenshot('lever', false);
  await app.button('Save change').click();
  await app.shows('What changes: 50 bonus points for Low income.');
  await page.getByRole('spinbutton', { name: 'Bonus points' }).press('ArrowUp');
  await app.shows('What changes: 51 bonus points for Low income.');
  await app.screenshot('policies-live');

  await app.goTo('Compare');
  await page.getByRole('tab', { name: /^Trade-offs/ }).click();
  for (const action of ['Draw a trade-off', 'Meet a target', 'Place more seats']) {
    await app.button(action).click();
    await app.choose('Scenario', 'Scenario 1');
    if (action === 'Meet a target') await dialog.getByRole('spinbutton', { name: 'Target' }).fill('50');
    await app.screenshot(action, false);
    await app.button('Save and run').click();
    await dialog.waitFor({ state: 'detached' });
  }
  for (const text of [
    'As “Bonus points” goes from 0 to 100',
    /setting of “Bonus points”/,
    'The best use found for 100 more seats',
  ])
    await app.shows(text);
  await app.button('Check robustness').click();
  await app.button('Save and run').click();
  await app.shows('the study has fewer than two', dialog);
  await app.button('Cancel', dialog).click();
  await app.screenshot('explorations');

  await page.emulateMedia({ colorScheme: 'dark' });
  await app.goTo('Preferences');
  await app.shows(/would travel [\d.]+ km .* further/);
  await app.screenshot('example-dark');
  await app.quit();
});
