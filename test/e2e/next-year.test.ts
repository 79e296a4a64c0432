import { syntheticCity } from '@shared/examples/city';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runStudy, scratch } from '../support/cli';
import { filesWithPupils, markedCity } from '../support/kills';
import { openWindow } from '../support/window';

const PASSPHRASE = 'four unrelated words';

test("a project opens from its file, and next year's starts from it with only new files", async () => {
  const { study, files } = syntheticCity(1, 200);
  const last = { ...study, title: 'Synthetic round 2025-26', scenarios: [] };
  const env = { SEATWISE_PASSPHRASE: PASSPHRASE };
  const { folder } = await runStudy({ study: last, files }, ['--project', 'p.seatwise', '--report', 'xlsx'], { env });
  const home = scratch();
  const app = await openWindow(home, {
    args: [join(folder, 'p.seatwise')],
    env: { ...process.env, SEATWISE_LOCALE: 'de-DE' },
  });
  const { page } = app;
  await page.getByRole('dialog').locator('input').fill(PASSPHRASE);
  await app.button('Open').click();
  await app.statusIs('Preferences', 'Done');
  await page.keyboard.press('Control+2');
  await app.shows('of 200 students get a school');

  await app.button('Next year').click();
  expect(await page.getByRole('dialog').locator('input').inputValue()).toBe('Synthetic round 2026-27');
  await app.button('Start it').click();
  await app.shows("Add the new year's files");
  await app.statusIs('Preferences', 'Not run');
  const next = markedCity(2, 260).files;
  const dated = ['students', 'schools', 'choices'].map((name) => [`${name}_2026.csv`, next[`${name}.csv`]]);
  await app.drop(...dated, ['ranks.csv', next['priorities.csv']]);
  await app.shows('where this belongs: ranks.csv');
  await page
    .getByRole('group', { name: 'priorities.csv' })
    .locator('input')
    .setInputFiles({ name: 'ranks.csv', mimeType: 'text/csv', buffer: Buffer.from(next['priorities.csv']) });
  await app.screenshot('next-year', false);
  await app.button('Check these files').click();
  await app.shows('260 rows');
  await app.button('Confirm and import').click();
  await app.statusIs('Rules', 'Done');
  await page.keyboard.press('Control+2');
  await app.shows('of 260 students get a school');
  await app.shows(/^\d+,\d% of students/);
  expect(filesWithPupils(home)).toEqual([]);

  // A file dropped on another step goes to the Data step, and replaces its namesake.
  await app.drop(dated[1]);
  await app.shows('Keep the data as it was');
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await app.quit();
});
