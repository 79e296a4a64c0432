import { syntheticCity } from '@shared/examples/city';
import { expect, test } from 'vitest';
import { pdfText, scratch } from '../support/cli';
import { bypassing, untranslatedIn } from '../support/languages';
import { openWindow } from '../support/window';

test("every word of the city's screens and reports comes from the catalogue", async () => {
  expect(bypassing(syntheticCity(1, 60))('⟦Saved ⟧Elm Park⟦ as ⟧sheet⟦⟧ today')).toEqual(['sheet', 'today']);
  const { found, seen } = await untranslatedIn('city');
  expect(seen).toBeGreaterThan(1000);
  expect(found).toEqual([]);
});

test("the window takes the system's language, keeps a choice, and gives the report its own", async () => {
  const [home, env] = [scratch(), { ...process.env, SEATWISE_LOCALE: 'es-CL' }];
  let app = await openWindow(home, { env });
  await app.page.locator('button.entry').first().click();
  await app.shows('postulantes');
  await app.page.waitForFunction(() => !document.querySelector('[data-status=Running]'), null, { timeout: 0 });
  await app.button('Español').click();
  await app.shows('sin revisión de un hablante nativo');
  await app.page.getByRole('menuitem', { name: 'English' }).click();
  await app.goTo('Report');
  await app.pick('Español');
  await expect.poll(() => app.page.getByRole('radio', { name: 'Español' }).isChecked()).toBe(true);
  const report = await pdfText(await app.save('Save PDF'));
  expect(report).toMatch(/2\.400 postulantes/);
  expect(report).toContain('modelo de lenguaje');
  expect(report).not.toContain('first choice');
  await app.quit();

  app = await openWindow(home, { env });
  await app.shows('Try an example');
  await app.quit();
});
