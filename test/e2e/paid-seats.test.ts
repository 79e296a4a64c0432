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
  await app.shows('Recommended', page.getByRole('listitem').filter({ hasText: 'Learn what families would pay' }));
  await app.shows('2nd choice, paying extra');
  await app.screenshot('paid-seats');

  await app.goTo('Report');
  const report = await pdfText(await app.save('Save PDF'));
  for (const text of ['Willingness to pay', 'Cutoffs, observed and predicted', 'Admission patterns', 'Wang and Zhou'])
    expect(report).toContain(text);

  await app.goTo('Preferences');
  await app.choose('Learn tastes from', 'The submitted lists');
  await page.getByRole('spinbutton', { name: 'Points by which a cutoff typically moves' }).fill('');
  await page.keyboard.press('Tab');
  await app.button('Estimate').click();
  for (const text of ['both come from the forms of 2,000 students', 'which is an assumption']) await app.shows(text);
  await app.quit();
});
