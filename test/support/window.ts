import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { electronBinary, hasDisplay } from '../../resources/launcher/electron.js';
import { LAUNCHER, scratch } from './cli';
import { networkRecorder } from './host';
import { ROOT } from './shared-data';
import { packagedBrowser, usesPackagedBrowser } from './unpack-browser';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
const VIEWPORT = { width: 1280, height: 800 };

/** A machine with no browser fails the test: it is never skipped. */
async function launchChromium() {
  if (usesPackagedBrowser)
    return chromium.launch({ executablePath: await packagedBrowser(), args: [...QUIET, '--disable-gpu'] });
  return chromium
    .launch({ channel: 'chrome', args: QUIET })
    .catch(() => chromium.launch({ channel: 'msedge', args: QUIET }));
}

async function openDesktop(env, onRequest, { args = [] }) {
  const app = await _electron.launch({ executablePath: electronBinary(), args: [ROOT, ...args], env });
  app.context().on('request', onRequest);
  const download = async (click) => {
    const path = join(scratch(), 'download');
    const saved = app.evaluate(
      ({ session }, to) =>
        new Promise((resolve) =>
          session.defaultSession.once('will-download', (_, item) => item.once('done', resolve).setSavePath(to)),
        ),
      path,
    );
    await Promise.all([saved, click()]);
    return readFileSync(path);
  };
  return { page: await app.firstWindow(), download, stop: () => app.close() };
}

async function openBrowser(env, onRequest, { command = [process.execPath, LAUNCHER], args = [] }) {
  const recorder = networkRecorder();
  const host = spawn(command[0], [...command.slice(1), 'open', ...args, '--browser', '--no-open'], {
    env: { ...env, ...recorder.env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(host, 'exit');
  const [[url], browser] = await Promise.all([once(createInterface(host.stdout), 'line'), launchChromium()]);
  const page = await browser.newPage({
    viewport: VIEWPORT,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.context().on('request', (request) => request.url().startsWith(new URL('/', url).href) || onRequest(request));
  await page.goto(url);
  const download = async (click) => {
    const [file] = await Promise.all([page.waitForEvent('download'), click()]);
    return readFileSync(await file.path());
  };
  const stop = async () => {
    await browser.close();
    host.kill();
    await exited;
  };
  return { page, download, stop, recorder };
}

/**
 * Starts Seatwise with its projects in `home`: in Electron where its binary is present, else in Chromium.
 * `options.command` starts another copy of Seatwise, always in Chromium.
 */
export async function openWindow(home = scratch(), options = {}) {
  const env = { ...(options.env ?? process.env), SEATWISE_HOME: home };
  const faults = [];
  const onRequest = (request) => /^(seatwise|blob|data):/.test(request.url()) || faults.push(request.url());
  const open = electronBinary() && hasDisplay() && !options.command ? openDesktop : openBrowser;
  const launched = performance.now();
  const { page, download, stop, recorder } = await open(env, onRequest, options);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.setDefaultTimeout(60_000);
  let stopped;
  onTestFinished(async () => {
    // A test that ends without quitting has failed, and what was on screen says why.
    if (!stopped) console.error(faults, await page.locator('body').innerText());
    await (stopped ??= stop());
  });

  const rail = (title) => page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: title });
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  return {
    page,
    launched,
    button,
    goTo: (title) => rail(title).click(),
    statusIs: (title, status) =>
      expect.poll(() => rail(title).getAttribute('data-status'), { timeout: 120_000 }).toBe(status),
    shows: (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor(),
    save: (name) => download(() => button(name).click()),
    download,
    tick: (label) =>
      page
        .locator('label')
        .filter({ has: page.getByRole('checkbox', { name: label, exact: true }) })
        .click(),
    pick: (label) =>
      page
        .locator('label')
        .filter({ has: page.getByRole('radio', { name: label }) })
        .click(),
    async choose(label, option, within = page) {
      const box = within.getByRole('combobox', { name: label, exact: true });
      await within
        .locator('.el-select')
        .filter({ has: page.getByRole('combobox', { name: label, exact: true }) })
        .click();
      await page
        .locator(`#${await box.getAttribute('aria-controls')}`)
        .getByRole('option', { name: option, exact: true })
        .click();
    },
    /** Drops files as a drag from the desktop would. Each is a path, or a name with its content. */
    async drop(...files) {
      const contents = files.map((file) => (Array.isArray(file) ? file : [basename(file), readFileSync(file)]));
      const encoded = contents.map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
      const dataTransfer = await page.evaluateHandle((all) => {
        const transfer = new DataTransfer();
        for (const [name, data] of all) transfer.items.add(new File([Uint8Array.fromBase64(data)], name));
        return transfer;
      }, encoded);
      await page.locator('main').dispatchEvent('drop', { dataTransfer });
    },
    /** Leaves a picture in test-output, for a person to look at. */
    async screenshot(name, fullPage = true) {
      await page.screenshot({ path: join(ROOT, 'test-output', `${name}.png`), fullPage, animations: 'disabled' });
    },
    /** Fails if the page had an error, or if it or the process behind it ever tried the network. */
    async quit() {
      expect([...faults, ...(recorder?.attempts() ?? [])]).toEqual([]);
      expect(recorder?.threads()).not.toBe(0);
      await (stopped ??= stop());
    },
  };
}
