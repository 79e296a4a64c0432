import axe from 'axe-core';

const FULL = { width: 1280, height: 800 };
/** What the page is given in a window of that size at 200% zoom. */
const ZOOMED = { width: 640, height: 400 };

/** Until what was asked for has come, and every chart is drawn. */
export async function settled(page) {
  await page.waitForFunction(
    () =>
      !document.querySelector('[aria-busy=true], [data-busy=true], .el-loading-mask') &&
      [...document.querySelectorAll('figure [role=img]')].every(
        (one) => !one.clientWidth || one.querySelector('svg'),
      ) &&
      document
        .getAnimations()
        .every(({ effect, playState }) => playState === 'finished' || effect.getTiming().iterations === Infinity),
  );
}

async function axeFaults(page, options = {}) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (more) => window.axe.run({ resultTypes: ['violations'], ...more }),
    options,
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map(({ html, any }) => `${id}: ${html.slice(0, 160)} ${any[0]?.message ?? ''}`),
    );
}

/** What looks as if it can be clicked, and has nothing that Tab can reach; and charts with no table. */
function unreachable() {
  const focusable = ':is(button, input, textarea, summary, a[href], [tabindex], [role=tab])';
  const shown = [...document.querySelectorAll('body *:not(svg *)')].filter((one) => one.checkVisibility());
  const points = (one) => getComputedStyle(one).cursor === 'pointer';
  const lone = shown.filter((one) => points(one) && !points(one.parentElement) && !one.closest('[role=img]'));
  // A label stands for its input, and the arrow keys do what the buttons of a number box or a row of tabs do.
  const reached = (one) =>
    one.closest(focusable) ||
    (one.closest('label, .el-input-number, .el-tabs__nav-wrap') ?? one).querySelector(focusable);
  const untabled = shown.filter((one) => one.matches('figure:has([role=img]):not(:has([aria-pressed]))'));
  return [
    ...lone.filter((one) => !reached(one)).map((one) => `mouse only: ${one.outerHTML.slice(0, 160)}`),
    ...untabled.map((one) => `no table: ${one.querySelector('[role=img]').ariaLabel}`),
  ];
}

/** What sticks out of the window's side, other than inside something that scrolls or clips on purpose. */
export function overflowing() {
  const { clientWidth } = document.documentElement;
  const contained = (one) =>
    one &&
    one !== document.body &&
    ((getComputedStyle(one).overflowX !== 'visible' && !one.matches('.el-overlay, .el-overlay-dialog')) ||
      contained(one.parentElement));
  return [...document.querySelectorAll('body *:not(svg *)')]
    .filter(
      (one) =>
        one.checkVisibility({ opacityProperty: true }) &&
        one.getBoundingClientRect().right > clientWidth + 1 &&
        !contained(one.parentElement),
    )
    .slice(0, 2)
    .map((one) => `too wide at 200%: ${one.outerHTML.slice(0, 160)}`);
}

/** The faults of what is on screen: by axe-core, for the keyboard, and at 200% zoom. `thorough` adds the dark theme. */
export async function faultsOn({ page, screenshot }, name, thorough = false) {
  const picture = (look) => thorough && screenshot(`screens/${name}-${look}`, look !== 'dark');
  await settled(page);
  const faults = [...(await axeFaults(page)), ...(await page.evaluate(unreachable))];
  await picture('light');
  if (thorough) {
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.waitForFunction(() => document.documentElement.classList.contains('dark'));
    await settled(page);
    faults.push(...(await axeFaults(page, { runOnly: ['color-contrast'] })).map((fault) => `dark, ${fault}`));
    await picture('dark');
    await page.emulateMedia({ colorScheme: 'light' });
  }
  await page.setViewportSize(ZOOMED);
  await settled(page);
  faults.push(...(await page.evaluate(overflowing)));
  await picture('zoomed');
  await page.setViewportSize(FULL);
  return faults.map((fault) => `${name}: ${fault}`);
}

/** Presses Tab until a control with this text or name has the focus, and then `key`. */
export async function byKeyboard(page, name, key = 'Enter') {
  for (let presses = 0; presses < 300; presses++) {
    const focused = await page.evaluate(() => {
      const one = document.activeElement;
      return one.matches('body, h1') ? '' : (one.ariaLabel ?? (one.labels?.[0] ?? one).innerText).trim();
    });
    if (typeof name === 'string' ? focused === name : name.test(focused)) return page.keyboard.press(key);
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reaches ${name}.`);
}
