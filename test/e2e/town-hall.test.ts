import { expect, test } from 'vitest';
import { workbook } from '../main/import/support';
import { parseCsv } from '../support/shared-data';
import { RESERVED_SHARE, townPlacements, townPupils, townSheets } from '../support/town-hall';
import { openWizard } from './import-support';

const upload = (name, buffer) => ({ name, mimeType: 'application/octet-stream', buffer });

test("a town hall's workbook gives the placements of an independent calculation, with no formula typed", async () => {
  const pupils = townPupils();
  const app = await openWizard();
  const { page } = app;
  const dialog = page.getByRole('dialog');
  async function takeFix(label, action) {
    await app.button(label).click();
    if (action) await dialog.getByRole('button', { name: action }).click();
    await app.idle();
    await app.shows('Files in this project');
    await expect.poll(() => app.button(label).count()).toBe(0);
  }
  async function expectPlacements(of) {
    await app.goTo('Rules');
    await app.statusIs('Rules', 'Done');
    await page.getByRole('tab', { name: 'Students' }).click();
    const rows = parseCsv(String(await app.save('Save pupil-level CSV')).replace('\ufeff', ''));
    expect(Object.fromEntries(rows.map(({ student, school }) => [student, school]))).toEqual(townPlacements(of));
  }

  await app.add(['town.xlsx', workbook(townSheets(pupils))]);
  await expect.poll(() => app.card('town.xlsx [Applications]').count()).toBe(2);
  await app.card('town.xlsx [Schools]').getByRole('cell', { name: 'Oakfield' }).waitFor();
  await app.screenshot('town-cards');
  await app.button('Confirm and import').click();
  await app.shows('Did you mean "Oakfield"?');
  await app.button('Match them to schools').click();
  await app.shows('Northgate (S6)', dialog);
  await app.screenshot('town-near-matches', false);
  await dialog.getByRole('button', { name: /^Change \d+ cells/ }).click();

  await app.shows('"Sibling at" does not identify a school for 1 student (written "Oakfeild").');
  for (const text of ['The student "P011" is at', 'The student "P031" is at 0, 0', '3 strays lie beyond the edge'])
    await app.shows(text);
  await page.getByRole('img', { name: 'Homes and schools' }).locator('svg').waitFor();
  await app.screenshot('town-warnings');
  await takeFix('Spell them alike', 'Change 1 cell');
  await takeFix('Match them to schools', 'Change 1 cell');
  await app.shows('Students with another “Sibling at”', app.card('What changed'));
  await takeFix('Swap them back');
  await takeFix('Count 0, 0 as missing');

  await app.goTo('Rules');
  await page
    .locator('label')
    .filter({ has: page.getByRole('radio', { name: /^Deferred acceptance/ }) })
    .click();
  await app.choose('Add a rule', 'Priorities');
  await app.choose('Criterion 1', 'Sibling at is this school');
  await app.shows('Holds for 50 of 300 students (16.7%), at a school that they listed.');
  await app.button('Add a criterion').click();
  await app.choose('Criterion 2', 'distance');
  await app.screenshot('town-priorities', false);
  await app.button('Save rule').click();
  await dialog.waitFor({ state: 'detached' });
  await app.choose('Add a rule', 'Reserve');
  await app.choose('For whom', 'Students marked “Free meals”');
  await app.shows(`Holds for ${pupils.filter(({ meals }) => meals).length} of 300 students`);
  await page.getByLabel('Percent of seats').fill(String(100 * RESERVED_SHARE));
  await app.button('Save rule').click();
  await dialog.waitFor({ state: 'detached' });
  await app.shows('reserve');
  await expectPlacements(pupils);

  await page.getByLabel('Search Placements').fill('synthetique');
  const found = page.getByRole('table', { name: 'Placements' }).getByRole('row');
  await expect.poll(() => found.allInnerTexts()).toEqual([expect.any(String), expect.stringContaining('P042')]);
  await app.screenshot('town-search', false);

  // A corrected list of pupils, on its own, leaves the schools of the first workbook where they are.
  const corrected = pupils.slice(0, -1).map((one, at) => (at === 1 ? { ...one, list: one.list.toReversed() } : one));
  await app.drop(['town, corrected.xlsx', workbook({ Sheet1: townSheets(corrected).Applications })]);
  await app.shows('town, corrected.xlsx has the same columns as town.xlsx');
  await app.screenshot('town-corrected', false);
  await app.button('Replace the earlier file').click();
  await app.card('town.xlsx [Schools]').waitFor();
  await app.confirm();
  const changes = () =>
    app
      .card('What changed')
      .getByRole('row')
      .allInnerTexts()
      .then((rows) => rows.slice(1));
  await expect.poll(changes).toEqual(['Students removed\tP300\t1', 'Students with other choices\tP002\t1']);
  await app.screenshot('town-changes', false);
  await expectPlacements(corrected);

  // So does one with the first workbook's own name.
  await app.goTo('Data');
  await app.button('Change files or columns').click();
  const again = workbook({ Applications: townSheets(pupils).Applications });
  await app.card('town, corrected.xlsx').first().locator('input[type=file]').setInputFiles(upload('town.xlsx', again));
  await app.card('town (2).xlsx').first().waitFor();
  await app.confirm();
  await expect.poll(changes).toEqual(['Students added\tP300\t1', 'Students with other choices\tP002\t1']);
  await app.quit();
});
