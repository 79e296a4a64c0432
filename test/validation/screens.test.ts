import { EXAMPLES } from '@shared/examples/examples';
import { inEnglish } from '@shared/text/printer';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { czechData, RULES } from '../main/import/public-answers';
import { byKeyboard, faultsOn, settled } from '../support/accessibility';
import { runStudy, scratch } from '../support/cli';
import { describeWithData, magallanesStudy } from '../support/shared-data';
import { openWindow } from '../support/window';

// Every screen, light, dark and at 200% zoom. The pictures are left in test-output/screens, for a person to look at.

const STEPS = ['Data', 'Rules', 'Preferences', 'Policies', 'Compare', 'Report'];

function checker(app) {
  const faults = [];
  return { faults, check: async (name) => faults.push(...(await faultsOn(app, name.replace(/[^\w-]+/g, '-'), true))) };
}

test('the welcome screen, the tour and the dialogs', async () => {
  const app = await openWindow();
  const [{ page }, { faults, check }] = [app, checker(app)];
  const dialog = async (name, open) => {
    await open();
    await page.getByRole('dialog').waitFor();
    await check(name);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
  };
  await app.tick('Encrypt it with a passphrase');
  await check('welcome');
  await dialog('help', () => page.keyboard.press('F1'));
  await dialog('open', () => page.keyboard.press('Control+o'));
  await app.button('Help').click();
  await dialog('licences', async () => {
    await app.button('Version and licences').click();
    await app.shows(/^pdfmake \d/);
  });

  await byKeyboard(page, 'Take the tour');
  for (const [at, step] of STEPS.entries()) {
    await app.shows(`Tour, ${at + 1} of 6`);
    await page.getByRole('heading', { level: 1, name: step }).waitFor();
    if (at === 0) await check('tour');
    await byKeyboard(page, at < 5 ? 'Next' : 'Finish');
  }
  await page.getByRole('complementary', { name: 'Tour' }).waitFor({ state: 'detached' });

  for (const name of ['Encrypt', 'Log']) await dialog(name, () => app.button(name).click());
  await app.goTo('Rules');
  await page.getByRole('tab', { name: 'Students' }).click();
  await dialog('explanation', () =>
    page
      .getByRole('button', { name: /^(Why|Explain)/ })
      .first()
      .click(),
  );
  await app.goTo('Policies');
  await dialog('group', () => page.getByRole('button', { name: /(Add|Define) a group/ }).click());
  await app.goTo('Data');
  await app.button('Change files or columns').click();
  await app.shows('Rank (1 is best)');
  await check('columns');
  await app.button('Keep the data as it was').click();
  await app.button('Next year').click();
  await app.button('Start it').click();
  await app.shows("Add the new year's files");
  await check('next-year');
  expect(faults).toEqual([]);
  await app.quit();
});

async function checkEveryStep(id, title, home) {
  const app = await openWindow(home);
  const [{ page }, { faults, check }] = [app, checker(app)];
  await page.getByText(title, { exact: true }).click();
  await page.getByRole('navigation', { name: 'Steps' }).waitFor();
  await page.waitForFunction(() => !document.querySelector('[data-status=Running]'), null, { timeout: 0 });
  for (const step of STEPS) {
    await app.goTo(step);
    await page.waitForTimeout(500);
    await settled(page);
    const tabs = await page.getByRole('tab').all();
    for (const tab of tabs.length > 0 ? tabs : [undefined]) {
      await tab?.click();
      await page.evaluate(() => document.querySelectorAll('details').forEach((one) => (one.open = true)));
      await check([id, step, await tab?.innerText()].filter(Boolean).join('-'));
    }
  }
  expect(faults).toEqual([]);
  await app.quit();
}

test.each(EXAMPLES.filter(({ id }) => !id.endsWith('-full')))('every step and tab of $id', ({ id, title }) =>
  checkEveryStep(id, inEnglish(title)),
);

describeWithData('public data', () => {
  const czech = () => ({
    data: czechData(),
    rules: RULES,
    scenarios: [{ name: 'A tenth more seats', addSeats: [{ share: 0.1 }] }],
  });
  test.each([
    ['Magallanes', magallanesStudy],
    ['Czechia', czech],
  ])('every step and tab of %s', async (title, study) => {
    const home = scratch();
    const run = await runStudy({ study: { ...study(), title } }, [
      '--project',
      join(home, `${title}.seatwise`),
      '--report',
      'html',
    ]);
    expect(run.status, run.stderr).toBe(0);
    await checkEveryStep(title, title, home);
  });
});
