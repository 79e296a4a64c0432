import { read } from '@e965/xlsx';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pdfText, scratch } from '../support/cli';
import { filesWithPupils, markedCity } from '../support/kills';
import { ROOT } from '../support/shared-data';
import { openWindow } from '../support/window';

const PASSPHRASE = 'four unrelated words';

test('an encrypted project, from its creation to a brief in four formats', async () => {
  const home = scratch();
  const app = await openWindow(home);
  const { page } = app;
  const typeTwice = async (passphrase) => {
    for (const label of ['New passphrase', 'The same again']) await page.getByLabel(label).fill(passphrase);
  };
  await page.getByLabel('Project name').fill('Synthetic board paper');
  await app.tick('Encrypt it with a passphrase');
  await typeTwice('a first attempt');
  await app.screenshot('welcome-encrypted', false);
  await app.button('Create project').click();
  await app.drop(...Object.entries(markedCity(1, 300).files));
  await expect.poll(() => page.getByRole('combobox', { name: 'This file holds' }).count()).toBe(4);
  await app.button('Confirm and import').click();
  await app.statusIs('Data', 'Done');
  await app.goTo('Rules');
  await app.pick(/^Deferred acceptance/);
  await app.statusIs('Rules', 'Done');
  await page.keyboard.press('Control+z');
  await app.statusIs('Rules', 'Empty');
  await app.button('Redo').click();
  await app.statusIs('Rules', 'Done');

  const fromMenu = async (kind, action) => {
    await app.button(`Copy or save this ${kind}`).first().click();
    await page.getByRole('menuitem', { name: action }).click();
    await page.getByRole('menu').waitFor({ state: 'hidden' });
  };
  const png = await app.download(() => fromMenu('chart', 'Save as PNG'));
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(['PNG', 1408]);
  await fromMenu('chart', 'Copy the table');
  await app.shows('Copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^Category\tStudents\s+1st\t\d+/);
  await page.getByRole('tab', { name: 'Schools' }).click();
  const { Sheets } = read(await app.download(() => fromMenu('table', 'Save as Excel')));
  expect(Sheets['Seats and cutoffs']).toMatchObject({ A26: { t: 's' }, B26: { t: 'n' } });
  await app.button('Copy or save this chart').first().click();
  await app.screenshot('export-menu', false);
  await page.keyboard.press('Escape');

  await app.goTo('Report');
  await app.pick(/^Brief/);
  await app.pick('Letter');
  await app.tick('Assumptions');
  await app.button('Move Warnings up').click();
  await app.button('Move Warnings up').click();
  await page.getByTestId('logo').setInputFiles({
    name: 'logo.svg',
    mimeType: 'image/svg+xml',
    buffer: readFileSync(join(ROOT, 'resources/icons/seatwise.svg')),
  });
  await page.getByAltText('The logo').waitFor();
  await app.button('Comment on Summary').click();
  await page.getByLabel('Commentary', { exact: true }).fill('We advise <b>no</b> change.');
  // A preview that ends meanwhile must leave the typing alone.
  await page.locator('[aria-busy=false] canvas[data-drawn]').first().waitFor();
  const pdf = await app.save('Save PDF');
  expect(pdf.toString('latin1')).toMatch(/MediaBox \[0 0 612 792\]/);
  expect(await pdfText(pdf)).toMatch(/Brief, .*Warnings.*Summary.*We advise <b>no<\/b> change\. Record for audit/);
  await page.locator('[aria-busy=false] canvas[data-drawn]').first().waitFor();
  await app.shows(/Preview of the PDF: [12] page/);
  await app.screenshot('report-brief', false);
  expect(String(await app.save('Save HTML'))).toContain('<img src="data:image/png');
  for (const format of ['Word', 'Excel']) expect(String((await app.save(`Save ${format}`)).subarray(0, 2))).toBe('PK');

  await app.button('Log').click();
  for (const text of ['choices.csv, SHA-256', 'The replay', 'board paper brief.docx', 'copied'])
    await app.shows(text, page.getByRole('dialog'));
  await app.screenshot('log', false);
  await page.keyboard.press('Escape');
  await app.button('Passphrase').click();
  await page.getByLabel('Current passphrase').fill('a first attempt');
  await typeTwice(PASSPHRASE);
  await app.screenshot('passphrase', false);
  await app.button('Change passphrase').click();
  await app.shows('encrypted with the new passphrase');
  expect(filesWithPupils(home)).toEqual([]);

  await app.button('Close project').click();
  await page.getByRole('button', { name: /Synthetic board paper/ }).click();
  for (const [message, typed] of [
    ['This project is encrypted.', 'a first attempt'],
    ['That passphrase is wrong', PASSPHRASE],
  ]) {
    const prompt = page.getByRole('dialog').filter({ hasText: message });
    await prompt.locator('input').fill(typed);
    await app.button('Open', prompt).click();
  }
  await app.statusIs('Rules', 'Done');
  await app.quit();
});
