import { EXAMPLES } from '@shared/examples/examples';
import { expect, test } from 'vitest';
import { overflowing } from '../support/accessibility';
import { untranslatedIn, visitExample } from '../support/languages';

const IDS = EXAMPLES.map(({ id }) => id).filter((id) => !id.endsWith('-full'));

test.each(IDS)('every word of %s comes from the catalogue', async (id) => {
  expect((await untranslatedIn(id)).found).toEqual([]);
});

// The pictures are left in test-output/spanish, for a person to look at.
test.each(IDS)('every screen of %s fits the window in Spanish', async (id) => {
  const app = await visitExample(id, 'es-CL', async ({ page, screenshot }, name) => {
    await screenshot(`spanish/${name}`);
    expect.soft(await page.evaluate(overflowing), name).toEqual([]);
  });
  await app.quit();
});
