import { once } from 'node:events';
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

/** The longest task on the page's own thread, by the clock and in processor time. They differ on a busy machine. */
async function longestTask(tracer, work) {
  const events = [];
  const collect = ({ value }) => events.push(...value);
  tracer.on('Tracing.dataCollected', collect);
  await tracer.send('Tracing.start', { traceConfig: { includedCategories: ['toplevel'] } });
  await work();
  await Promise.all([once(tracer, 'Tracing.tracingComplete'), tracer.send('Tracing.end')]);
  tracer.off('Tracing.dataCollected', collect);
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  const tasks = events.filter(({ tid, dur }) => dur && threads.includes(tid));
  expect(tasks).not.toEqual([]);
  const most = (key) => Math.round(tasks.reduce((longest, task) => Math.max(longest, task[key] ?? 0), 0) / 1000);
  return { clock: most('dur'), processor: most('tdur') };
}

describeWithData('Magallanes in the window', () => {
  test('no interaction blocks it for over 100 ms', async () => {
    const { folder } = await runStudy({ study: magallanesStudy() }, ['--project', 'm.seatwise']);
    const app = await openWindow();
    const { page } = app;
    await app.button('Open another file').click();
    await page.getByRole('dialog').locator('input').fill(join(folder, 'm.seatwise'));
    const tracer = await page.context().newCDPSession(page);

    // Finding the control is the driver's work, and is left out.
    const longest = {};
    async function measure(name, control, act = (one) => one.click()) {
      const handle = await control.elementHandle();
      longest[name] = await longestTask(tracer, async () => {
        await act(handle);
        await page.waitForTimeout(1000);
        await settled(page);
      });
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

    console.log('The longest task after each interaction, in ms:', longest);
    await app.quit();
    expect(Object.entries(longest).filter(([, { clock }]) => clock > 100)).toEqual([]);
  });
});
