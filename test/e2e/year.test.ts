import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { openWindow } from '../support/window';
import { answeredTown } from '../support/zoned-town';

test('an analyst imports catchments, redraws them, costs a closure and runs a second round, with no formula', async () => {
  const town = answeredTown({ columns: 20, rows: 15, schools: 12, pupils: 900 });
  const app = await openWindow();
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const upload = async (button, name, text) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button(button).click()]);
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  };
  await app.button('Create project').click();
  await app.drop(...Object.values(town.study.data).map((name) => [name, town.files[name]]));
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(3);
  await app.button('Confirm and import').click();
  await app.statusIs('Data', 'Done');

  await app.goTo('Rules');
  await app.pick(/^Deferred acceptance/);
  await upload('Import catchments', 'zones.geojson', town.files['zones.geojson'].replace(/"S(\d+)"/g, '"$1 Primary"'));
  await app.shows('School 3 Primary (S3)', dialog);
  await app.screenshot('year-catchments', false);
  await app.button('Confirm the matches and save').click();
  await app.shows('zones.geojson (300 areas)');
  await app.shows(/Rules applied.*catchments/i);
  await page.getByRole('tab', { name: 'Students' }).click();
  expect((await app.save('Save the lottery numbers')).toString()).toContain(
    createHash('sha256').update('1:P0').digest('hex'),
  );

  await page.getByRole('tab', { name: 'Offers' }).click();
  await app.choose('The column of where each student enrolled', 'enrolled');
  await app.shows('Safe offers');
  const [unoffered, offered] = [false, true].map(
    (has) => town.pupils.find(({ assigned }) => !!assigned === has).student,
  );
  await upload('Add declines and late applicants', 'declines.csv', `student\n${unoffered}`);
  await app.shows(`have no offer: "${unoffered}"`);
  await upload('Add declines and late applicants', 'declines.csv', `student\n${offered}`);
  await app.shows('Moved to a higher choice');
  expect((await app.save('Save pupil-level second round')).toString()).toContain('declined');
  await app.screenshot('year-offers');

  await app.goTo('Compare');
  await page.getByRole('tab', { name: 'Costs and closures' }).click();
  await page.getByRole('spinbutton', { name: 'Fixed cost of a school', exact: true }).fill('250000');
  await page.getByRole('spinbutton', { name: 'Cost of each km or minute' }).fill('200');
  await app.button('Rank closures or mergers').click();
  await page.getByRole('spinbutton', { name: 'Most schools in a set' }).fill('1');
  await page.getByRole('spinbutton', { name: 'Simulated rounds for each version' }).fill('2');
  await app.button('Save and run').click();
  await app.shows('Single schools, best first');
  await app.screenshot('year-closures');
  await page.getByRole('button', { name: /^Keep “Closures 1/ }).click();

  await app.goTo('Policies');
  await app.button('Redraw the catchments').click();
  const area = (name) => dialog.getByRole('button', { name: new RegExp(`^${name}:`) });
  await area('A0').click();
  await area('A299').focus();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  expect(await area('A298').getAttribute('aria-label')).toContain(`(${town.areas[0].school})`);
  const milliseconds = await area('A150').evaluate(async (path) => {
    const started = performance.now();
    path.dispatchEvent(new MouseEvent('click', { bubbles: true }));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - started;
  });
  console.log(`One area of 300 is redrawn in ${Math.round(milliseconds)} ms.`);
  await app.screenshot('year-redraw', false);
  expect(JSON.parse((await app.save('Export these catchments')).toString()).features).toHaveLength(12);
  await app.button('Save the map').click();
  await app.shows(/areas? redrawn/);
  await app.statusIs('Policies', 'Done');
  await app.shows(/^It saves [\d,]+/);
  expect((await app.save('Save who moves, pupil by pupil')).toString()).toContain('from choice');
  await app.screenshot('year-scenario');

  await app.goTo('Compare');
  await page.getByRole('tab', { name: 'Boundaries' }).click();
  await app.button('Propose boundaries').click();
  await app.button('Save and run').click();
  await app.shows('When families choose');
  await app.screenshot('year-boundaries');
  await app.quit();
});
