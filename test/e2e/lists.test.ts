import { expect, test } from 'vitest';
import { pdfText } from '../support/cli';
import { openWindow } from '../support/window';

test('the six-school example warns against its lists, and sets three models side by side', async () => {
  const app = await openWindow();
  const { page } = app;
  await page.getByRole('button', { name: /^Six schools/ }).click();
  await app.statusIs('Preferences', 'Done');
  await app.statusIs('Compare', 'Done');
  await app.goTo('Preferences');
  await app.shows('Lists look strategic: use the stability model');
  await app.shows('Willingness to travel, in km', page.getByRole('region', { name: 'Models side by side' }));
  for (const part of [
    'Do families skip schools out of reach?',
    'How well does the model fit?',
    'Which method should I use?',
  ]) {
    await page.getByText(part).click();
  }
  for (const text of ['Slope below', 'Cutoffs, observed and predicted', 'Refitted without']) await app.shows(text);
  await app.shows('Recommended', page.getByRole('listitem').filter({ hasText: 'Let Seatwise choose' }));
  await app.screenshot('lists');

  await app.goTo('Report');
  const report = await pdfText(await app.save('Save PDF'));
  for (const text of ['Lists look strategic', 'Placements look stable', 'Models side by side', 'Jump at cutoff'])
    expect(report).toContain(text);

  await app.goTo('Preferences');
  await page.getByText('More options').click();
  await app.choose('Standard errors', 'Robust');
  await app.tick('Families can go elsewhere, where the data shows what that is worth');
  // Trying another method loses none of this one's options.
  await app.pick('Let Seatwise choose');
  await app.pick('Take the lists at face value');
  await app.button('Estimate').click();
  for (const text of ['Standard errors are robust', 'First choices by school']) await app.shows(text);
  await app.quit();
});
