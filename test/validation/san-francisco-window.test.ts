import { expect, test } from 'vitest';
import { pdfText } from '../support/cli';
import { sanFranciscoFiles } from '../support/san-francisco';
import { describeWithData } from '../support/shared-data';
import { openWindow } from '../support/window';

describeWithData('San Francisco in the window', () => {
  test('from four files to a PDF that says what ten choices would do, with no formula typed', async () => {
    const app = await openWindow();
    const { page } = app;
    const setLimit = async (limit) => {
      const field = page.getByRole('spinbutton', { name: 'Most schools on a list' });
      await field.fill(limit);
      await field.press('Tab');
    };
    await app.button('Create project').click();
    await app.drop(...Object.entries(sanFranciscoFiles()));
    await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
    await app.button('Confirm and import').click();
    await app.statusIs('Data', 'Done');

    await app.goTo('Rules');
    await app.pick(/^Deferred acceptance/);
    await setLimit('3');
    await app.choose('Add a rule', 'Priorities');
    await app.choose('Criterion 1', 'ctip1');
    await app.button('Save rule').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    await app.goTo('Preferences');
    await app.button('Add a model').click();
    for (const term of ["Each school's own appeal", 'distance']) await app.tick(term);
    for (const who of ['ctip1', 'ethnicity']) {
      await app.choose('Which students', who);
      await app.choose('About what', 'distance');
      await app.button('Add this difference').click();
    }
    await app.button('Estimate').click();
    await app.statusIs('Preferences', 'Done');
    for (const text of ['Seatwise chose the method', 'seem to list sincerely', 'First choices by school'])
      await app.shows(text);
    await app.screenshot('san-francisco-fit');

    await app.goTo('Policies');
    await app.button('Add a scenario').click();
    await page.getByText('Change reserves, priorities and more').click();
    await setLimit('10');
    await app.button('Done').click();
    await app.button('Simulate').click();
    await app.statusIs('Compare', 'Done');
    await app.shows('The share with no place falls');
    await app.screenshot('san-francisco-scenario');

    await app.goTo('Report');
    const report = await pdfText(await app.save('Save PDF'));
    const [today, after] = report
      .match(/no place falls from ([\d.]+)% to ([\d.]+)%/)
      .slice(1)
      .map(Number);
    expect(Math.abs(today - after - 4.8)).toBeLessThanOrEqual(2);
    expect(report).toMatch(/constants calibrated to first choices, which miss by [0-5]\.\d/);
    await app.quit();
  });
});
