import { expect, test } from 'vitest';
import { playYear } from '../oracles/strategic-play';
import { pdfText } from '../support/cli';
import { quickBeliefs, smallDistrict, strategicStudy } from '../support/strategic';
import { openWindow } from '../support/window';

test('from files to admission chances, tactics and the report, with no formula typed', async () => {
  const district = smallDistrict({ rules: { mechanism: 'immediate-acceptance', listLimit: 2 }, sibling: 0 });
  const { files } = strategicStudy(district, [playYear(district, quickBeliefs(district), 1)]);
  const app = await openWindow();
  const { page } = app;
  await page.getByLabel('Project name').fill('Tactics');
  await app.button('Create project').click();
  await app.drop(...Object.entries(files));
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await app.button('Confirm and import').click();
  await app.shows('Files in this project');

  await app.goTo('Rules');
  await app.pick(/^Immediate acceptance/);
  await page.getByRole('spinbutton', { name: 'Most schools on a list' }).fill('2');
  await page.keyboard.press('Tab');
  await page.getByRole('tab', { name: 'Chances' }).click();
  await app.button('Work out the chances').click();
  await app.shows(/matters most at “North”, where the chance falls from \d+% as a 1st choice to 0% as a 2nd/);
  await app.screenshot('strategic-chances');

  await app.goTo('Preferences');
  await app.button('Add a model').click();
  await app.pick(/^Allow for tactical lists/);
  for (const term of ["Each school's own appeal", 'Any school rather than none, by free_lunch']) await app.tick(term);
  await app.choose('How did families choose?', "They went by last year's chances");
  await app.shows('the data has no earlier year');
  await app.choose('How did families choose?', "They knew this year's chances");
  await app.shows('The bootstrap should add very roughly');
  await app.button('Estimate').click();
  for (const text of ['The estimates have settled', 'Lists that no preferences justify', /It would add about \d+/])
    await app.shows(text);
  await app.screenshot('strategic-form');

  await app.goTo('Report');
  const report = await pdfText(await app.save('Save PDF'));
  for (const text of [
    'Chance of admission, by position on the list',
    'First choice is not the favourite',
    'What deferred acceptance would change',
    'Correlations between shocks',
    'Worst R-hat',
    'Agarwal and Somaini',
  ])
    expect(report).toContain(text);
  await app.quit();
});
