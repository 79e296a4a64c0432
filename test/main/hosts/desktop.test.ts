import { startDesktop } from '@main/hosts/desktop/desktop';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BUILT_MAIN, scratch } from '../../support/cli';

/** Starts the desktop host on a stand-in for Electron that records what it is asked. */
async function started() {
  vi.stubEnv('SEATWISE_HOME', scratch());
  const seen = { order: [] };
  const app = Object.assign(new EventEmitter(), { whenReady: async () => seen.order.push('ready'), quit: vi.fn() });
  const defaultSession = {
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    setPermissionRequestHandler: (handler) => (seen.permission = handler),
    webRequest: { onBeforeRequest: (handler) => (seen.request = handler) },
  };
  class BrowserWindow {
    webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: (handler) => (seen.open = handler) });
    loadURL = async (url) => (seen.url = url);
    constructor(options) {
      Object.assign(seen, { options, window: this });
    }
  }
  const protocol = {
    registerSchemesAsPrivileged: () => seen.order.push('scheme'),
    handle: (_, handler) => (seen.fetch = handler),
  };
  const ipcMain = { handle: (_, handler) => (seen.ipc = handler) };
  const dialog = { showOpenDialog: async () => ({ filePaths: ['chosen.seatwise'] }) };
  await startDesktop({ app, BrowserWindow, protocol, ipcMain, dialog, session: { defaultSession } }, BUILT_MAIN);
  onTestFinished(() => void app.emit('will-quit'));
  return { ...seen, app, defaultSession };
}

test('the window is sandboxed, and can reach nothing outside the app', async () => {
  const { options, window, open, request, permission, order, defaultSession } = await started();
  expect(order).toEqual(['scheme', 'ready']);
  expect(options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(existsSync(options.webPreferences.preload)).toBe(true);
  expect(defaultSession.setSpellCheckerEnabled).toHaveBeenCalledWith(false);
  expect(open()).toEqual({ action: 'deny' });
  const [preventDefault, answer] = [vi.fn(), vi.fn()];
  window.webContents.emit('will-navigate', { preventDefault });
  expect(preventDefault).toHaveBeenCalled();
  request({ url: 'https://other.test/' }, answer);
  request({ url: 'seatwise://app/' }, answer);
  permission({}, 'media', answer);
  expect(answer.mock.calls.flat()).toEqual([{ cancel: true }, { cancel: false }, false]);
});

test('it serves the renderer, and the services to that page alone', async () => {
  const { url, fetch, ipc, app } = await started();
  const page = await fetch({ url });
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
  const [, script] = /src="([^"]+\.js)"/.exec(await page.text());
  expect((await fetch({ url: new URL(script, url).href })).headers.get('content-type')).toBe('text/javascript');
  expect(await ipc({ senderFrame: { url } }, 'projects.browse', {})).toEqual({ value: { path: 'chosen.seatwise' } });
  expect(() => ipc({ senderFrame: { url: 'https://other.test/' } }, 'app.state', {})).toThrow();
  app.emit('window-all-closed');
  expect(app.quit).toHaveBeenCalled();
});
