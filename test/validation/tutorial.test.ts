import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settled } from '../support/accessibility';
import { pdfText } from '../support/cli';
import { ROOT } from '../support/shared-data';
import { openWindow } from '../support/window';

// Follows docs/tutorial.md, and leaves its pictures in test-output/tutorial.

test('the tutorial can be followed, and quotes what is on screen', async () => {
  const app = await openWindow();
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const picture = async (name, top) => {
    await top?.evaluate((one) => globalThis.scrollBy(0, one.getBoundingClientRect().top - 24));
    await page.waitForTimeout(1500);
    await settled(page);
    await app.screenshot(`tutorial/${name}`, false);
  };
  let seen = '';
  const read = async () => (seen += await page.locator('main').innerText());

  await page.getByRole('button', { name: /^Example city/ }).click();
  await app.statusIs('Compare', 'Done');
  await picture('compare');
  for (const step of ['Data', 'Rules', 'Preferences']) {
    await app.goTo(step);
    await picture(step.toLowerCase());
    await read();
  }

  await app.goTo('Policies');
  await app.button('Add a scenario').click();
  await page.getByLabel('Scenario name').fill('Our reserve');
  await app.button('Change reserves, priorities and more').click();
  await app.choose('Add a rule', 'Reserve');
  await app.choose('For whom', 'The group “Low income”');
  await app.button('Save rule').click();
  await app.button('Done').click();
  await app.button('Simulate').click();
  await app.shows('Winners, losers and welfare');
  await picture('policies', page.getByRole('region', { name: 'What changes' }));
  await read();

  await app.goTo('Compare');
  const ours = page.getByRole('region', { name: 'Our reserve' });
  await ours.locator('summary', { hasText: 'By place' }).click();
  await picture('map', ours.locator('summary', { hasText: 'By place' }));
  await page.getByRole('tab', { name: /^Trade-offs/ }).click();
  await app.button('Meet a target').click();
  await app.choose('Scenario', 'Our reserve');
  await dialog.getByRole('spinbutton', { name: 'Target' }).fill('30');
  await dialog.getByRole('spinbutton', { name: 'Simulated rounds for each version' }).fill('40');
  await app.button('Save and run').click();
  await app.statusIs('Compare', 'Running');
  await app.statusIs('Compare', 'Done');
  await picture('target', page.getByRole('region', { name: 'Target 1' }));
  await read();

  await app.goTo('Report');
  await picture('report');
  expect(await pdfText(await app.save('Save PDF'))).toContain('The smallest setting of “Added reserve”');
  await app.quit();

  const quotes = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8').match(/^> .*(\n> .*)*/gm) ?? [];
  expect(quotes.length, seen).toBeGreaterThan(0);
  for (const quote of quotes) expect(seen).toContain(quote.slice(2).replaceAll('\n> ', ' '));
});
