import { syntheticCity } from '@shared/examples/city';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { byKeyboard, faultsOn } from '../support/accessibility';
import { scratch } from '../support/cli';
import { openWindow } from '../support/window';

test('from files to a report by keyboard alone, with no serious fault on the way', async () => {
  const { files } = syntheticCity(1, 300);
  const folder = scratch(files);
  const app = await openWindow();
  const { page } = app;
  const press = (name, key) => byKeyboard(page, name, key);
  const faults = [];
  const check = async (name) => faults.push(...(await faultsOn(app, name)));

  await app.shows('New to Seatwise?');
  await check('welcome');
  await press('Create project');
  await app.shows('Choose files');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Choose files')]);
  await chooser.setFiles(Object.keys(files).map((name) => join(folder, name)));
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await press('Confirm and import');
  await app.shows('Market profile');
  await check('data');

  await press('Next: Rules');
  await press(/^Deferred acceptance/, 'Space');
  await app.shows('students get a school');
  await press("Show this chart's table");
  await app.shows(/in numbers$/);
  await check('rules');

  await page.keyboard.press('Control+3');
  await press('Add a model');
  await press(/^distance/i, 'Space');
  await press('Estimate');
  await app.statusIs('Preferences', 'Done');
  await app.shows('Coefficients');
  await check('preferences');
  await page.keyboard.press('F1');
  await app.shows('Standard error', page.getByRole('region', { name: 'Words on this screen' }));
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await page.keyboard.press('Control+4');
  await press('Add a scenario');
  await press('Simulate');
  await app.statusIs('Policies', 'Done');
  await check('policies');
  await page.keyboard.press('Control+5');
  await check('compare');
  await page.keyboard.press('Control+6');
  await check('report');
  expect(String((await app.download(() => press('Save PDF'))).subarray(0, 4))).toBe('%PDF');
  expect(faults).toEqual([]);
  await app.quit();
});
