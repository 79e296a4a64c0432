import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settled } from '../support/accessibility';
import { runStudy } from '../support/cli';
import { describeWithData, magallanesStudy } from '../support/shared-data';
import { openWindow } from '../support/window';

test('the first screen within 2 s of launch', async () => {
  const seconds = [];
  for (let launch = 0; launch < 5; launch++) {
    const app = await openWindow();
    await app.page.waitForFunction(() => document.body.innerText.includes('Example city'));
    seconds.push((performance.now() - app.launched) / 1000);
    await app.quit();
  }
  console.log(`From launch to the welcome screen, in seconds: ${seconds.map((one) => one.toFixed(2)).join(', ')}`);
  expect(seconds.sort((a, b) => a - b)[2]).toBeLessThan(2);
});

describeWithData('Magallanes in the window', () => {
  test('no interaction blocks it for over 100 ms', async () => {
    const { folder } = await runStudy({ study: magallanesStudy() }, ['--project', 'm.seatwise']);
    const app = await openWindow();
    const { page } = app;
    await app.button('Open another file').click();
    await page.getByRole('dialog').locator('input').fill(join(folder, 'm.seatwise'));
    await page.evaluate(() => {
      window.tasks = [];
      const note = (list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration));
      new PerformanceObserver(note).observe({ type: 'longtask' });
    });

    // The browser reports only tasks of 50 ms or more. Finding the control is the driver's work, and is left out.
    const longest = {};
    async function measure(name, control, act = (one) => one.click()) {
      const handle = await control.elementHandle();
      await page.waitForTimeout(100);
      await page.evaluate(() => void (window.tasks = []));
      await act(handle);
      await page.waitForTimeout(1000);
      await settled(page);
      longest[name] = Math.round(await page.evaluate(() => Math.max(0, ...window.tasks)));
    }
    const step = (name) => page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name });
    const visit = (name) => measure(name, step(name));

    await measure('Open the project', app.button('Open'));
    await visit('Rules');
    for (const name of ['Schools', 'Students']) {
      await measure(`The ${name} tab`, page.getByRole('tab', { name, exact: true }));
      await measure(`${name}: next page`, page.getByRole('button', { name: 'Go to next page' }).last());
      await measure(`${name}: search`, page.getByRole('textbox', { name: /^Search/ }).last(), (one) => one.fill('11'));
    }
    for (const name of ['Preferences', 'Policies', 'Compare', 'Report', 'Data']) await visit(name);
    await measure('Help', app.button('Help'));
    await page.keyboard.press('Escape');
    await measure('Change files or columns', app.button('Change files or columns'));
    await app.button('Keep the data as it was').click();
    await step('Rules').click();
    await measure('Change the mechanism', page.locator('label').filter({ hasText: /^Immediate acceptance/ }));
    await measure('Undo', app.button('Undo'));

    console.log('The longest task after each interaction, in ms (0 is under 50):', longest);
    await app.quit();
    expect(Object.entries(longest).filter(([, ms]) => ms > 100)).toEqual([]);
  });
});
