import { EXAMPLES } from '@shared/examples/examples';
import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { parseStudy } from '@shared/study/study';
import * as citations from '@shared/text/citations';
import { settled } from './accessibility';
import { openWindow } from './window';

/** Names, units, and the words that Intl puts in lists and dates. */
const IN_EVERY_LANGUAGE =
  'Seatwise seatwise run English Español Letter log area fee extra type file PDF Word Excel HTML CSV SHA km and or at AM PM January February March April May ' +
  'June July August September October November December';

const CITED = [citations, MECHANISMS.all.map(({ citation }) => citation)];

const wordsIn = (text) => text.match(/\p{L}{2,}/gu) ?? [];

/** Finds what is left of a text in the pseudo-locale, without the catalogue's words and the example's own. */
export function bypassing({ study, files }) {
  const own = new Set(
    wordsIn(
      `${JSON.stringify([parseStudy(study), CITED])} ${Object.entries(files)} ${IN_EVERY_LANGUAGE}`.toLowerCase(),
    ),
  );
  return (text) => {
    const outside = text.replace(/⟦[^⟧]*(⟧|$)/g, ' ').replace(/\b[\da-f]{12,}\b|\S*seatwise-\w+/g, '');
    return wordsIn(outside).filter((word) => !own.has(word.toLowerCase()));
  };
}

/** Opens an example under a locale, and calls `visit` on the welcome screen and on every tab of every step. */
export async function visitExample(id, locale, visit) {
  const app = await openWindow(undefined, { env: { ...process.env, SEATWISE_LOCALE: locale } });
  const { page } = app;
  const entry = page.locator('button.entry').nth(EXAMPLES.findIndex((one) => one.id === id));
  await entry.waitFor();
  await visit(app, 'welcome');
  await entry.click();
  await page.getByRole('navigation').waitFor();
  await page.waitForFunction(() => !document.querySelector('[data-status=Running]'), null, { timeout: 0 });
  for (const [at, step] of (await page.locator('[data-status]').all()).entries()) {
    await step.click();
    await page.waitForTimeout(500);
    await settled(page);
    const tabs = await page.getByRole('tab').all();
    for (const [k, tab] of (tabs.length > 0 ? tabs : [undefined]).entries()) {
      await tab?.click();
      await page.evaluate(() => document.querySelectorAll('details').forEach((one) => (one.open = true)));
      await settled(page);
      await visit(app, `${id}-${at + 1}-${k + 1}`);
    }
  }
  return app;
}

/** Each text of an example's screens and reports that has a word from no catalogue. */
export async function untranslatedIn(id) {
  const strayWords = bypassing(EXAMPLES.find((one) => one.id === id).make());
  const found = new Set();
  let seen = 0;
  const read = (texts) => {
    seen += texts.filter((text) => text.includes('⟦')).length;
    for (const text of texts) {
      const words = strayWords(text);
      if (words.length > 0) found.add(`${[...new Set(words)].slice(0, 6)}: ${text.slice(0, 120)}`);
    }
  };
  const app = await visitExample(id, 'en-XA', async ({ page }) => read(await page.evaluate(textsOf)));
  for (const template of ['brief', 'full', 'annex']) {
    await app.page.locator(`label:has(input[value=${template}])`).click();
    const html = await app.download(() => app.page.getByRole('button', { name: /HTML/ }).click());
    read(await app.page.evaluate(textsOf, String(html)));
  }
  await app.quit();
  return { found: [...found], seen };
}

/** Runs in the page. A chart breaks its labels over lines, so each chart is read whole. */
function textsOf(html) {
  const body = html ? new DOMParser().parseFromString(html, 'text/html').body : document.body;
  const own = (one) =>
    [...one.childNodes].flatMap((node) => (node.nodeType === Node.TEXT_NODE ? node.data : [])).join('');
  // Element Plus has its own catalogues, for its pages and empty lists.
  return [
    ...body.querySelectorAll(
      ':not(script, style, svg *, code, pre, .el-pagination *, [class*=__empty], [class*=__empty] *)',
    ),
  ].flatMap((one) => [
    one.matches('svg')
      ? [...one.querySelectorAll('text')].map((text) => text.textContent).join(' ')
      : own(one).replace('[object', `${one.parentElement.className} ${one.tagName} $&`),
    ...['title', 'placeholder'].map((name) => one.getAttribute(name) ?? ''),
    one.matches('[class*=el-]') ? '' : (one.getAttribute('aria-label') ?? ''),
  ]);
}
