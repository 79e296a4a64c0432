import { enrolmentExample } from '@shared/examples/enrolment';
import { expect, test } from 'vitest';
import { pdfText } from '../support/cli';
import { collegeMarket } from '../support/small-markets';
import { openWindow } from '../support/window';

const market = collegeMarket(1, {
  students: 1000,

  fill: 0.4,
  person: (random, t = random.normal()) => ({ t, s: t + random.normal() }),
  student: ({ y, s }) => 2 * s - 2 * y,
  school: ({ w, m }) => 2 * w + m,
});

test('the check follows the edits, and a fit is gauged, controlled and set beside average derivatives', async () => {
  const app = await openWindow();
  await app.page.getByLabel('Project name').fill('College');
  await app.button('Create project').click();
  await app.drop(...Object.entries(enrolmentExample(market, {}).files));
  await expect.poll(() => app.page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(3);
  await app.button('Confirm and import').click();
  await app.shows('Files in this project');
  await app.goTo('Preferences');
  await app.button('Add a model').click();
  await app.pick(/^Learn from enrolment alone/);

  const region = (name) => app.page.getByRole('region', { name });
  const tick = (who, name) =>
    region(`What ${who} value`)
      .locator('label')
      .filter({ has: app.page.getByRole('checkbox', { name, exact: true }) })
      .click();
  const check = region('Identification check');
  await tick('families', 'y');
  await app.shows('Nothing about a student matters to schools alone', check);
  await app.shows('Add a test score', check);
  await app.screenshot('identification-failing');
  for (const name of ['w', 'm']) await tick('schools', name);
  await tick('families', 's, of the student');
  await app.shows('The data can tell what families value', check);

  await app.choose('Endogenous variables', 's');
  await app.page.keyboard.press('Escape');
  await app.shows('fewer instruments than endogenous variables', check);
  await app.choose('Instruments', 't');
  await app.page.keyboard.press('Escape');
  await app.shows('Partial R²', check);
  await app.button('Run').click();
  for (const text of ['The rank condition holds', 'The weakest direction is', 'residual of s'])
    await app.shows(text, region('Results'));
  await app.screenshot('identification-results');

  await app.page.getByText('Dry run: would this method').click();
  await app.page.getByLabel('Markets to simulate').fill('3');
  await app.choose('Set a true value yourself', 'Schools: m');
  await app.button('Start the dry run').click();
  for (const text of ['In 3 simulated markets', 'with 1 value set by hand']) await app.shows(text, region('Dry run'));
  await app.screenshot('identification-dry-run');

  await app.button('Check without normal shocks').click();
  await app.shows("Families' shifter");
  await app.button('Run').click();
  await app.shows('does not contradict', region('Models side by side'));
  await app.screenshot('identification-derivatives');

  await app.goTo('Report');
  const bytes = await app.save('Save PDF');
  const report = await pdfText(bytes);
  for (const text of [
    'Strength of the rank condition',
    'First stage',
    'With and without normal shocks',
    'Powell',
    'Recovery of the coefficients',
  ])
    expect(report).toContain(text);
  await app.quit();
});
