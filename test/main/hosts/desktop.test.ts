import { launch } from '@main/hosts/desktop/system';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BUILT_MAIN, scratch } from '../../support/cli';

/** Starts the desktop host on a stand-in for Electron that records what it is asked. */
async function started({ argv = [], first = true, beforeReady } = {}) {
  vi.stubEnv('SEATWISE_HOME', scratch());
  const seen = { order: [] };
  const app = Object.assign(new EventEmitter(), {
    async whenReady() {
      beforeReady?.(app);
      app.emit('session-created', defaultSession);
      seen.order.push('ready');
    },
    enableSandbox: () => seen.order.push('sandbox'),
    requestSingleInstanceLock: () => first,
    getSystemLocale: () => 'en-GB',
    addRecentDocument: vi.fn(),
    quit: vi.fn(),
  });
  const Menu = { buildFromTemplate: (items) => items, setApplicationMenu: (items) => (seen.menus = items) };
  const defaultSession = {
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    setPermissionRequestHandler: (handler) => (seen.permission = handler),
    setPermissionCheckHandler: (handler) => (seen.check = handler),
    webRequest: { onBeforeRequest: (handler) => (seen.request = handler) },
  };
  class BrowserWindow {
    webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: (handler) => (seen.open = handler) });
    loadURL = async (url) => (seen.url = url);
    isMinimized = () => false;
    focus = vi.fn();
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
  await launch({ app, BrowserWindow, Menu, protocol, ipcMain, dialog, session: { defaultSession } }, BUILT_MAIN, argv);
  onTestFinished(() => void app.emit('will-quit'));
  const call = async (method, args = {}) => (await seen.ipc({ senderFrame: { url: seen.url } }, method, args)).value;
  const item = (label) => seen.menus.flatMap(({ submenu = [] }) => submenu).find((one) => one.label === label);
  return { ...seen, app, defaultSession, call, item };
}

test('the window is sandboxed, and can reach nothing outside the app', async () => {
  const { options, window, open, request, permission, check, order, defaultSession } = await started();
  expect(order).toEqual(['sandbox', 'scheme', 'ready']);
  expect(['clipboard-read', 'clipboard-sanitized-write'].map((name) => check({}, name))).toEqual([false, true]);
  expect(existsSync(options.icon)).toBe(true);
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
  for (const senderFrame of [{ url: 'https://other.test/' }, { url, parent: {} }, null])
    expect(() => ipc({ senderFrame }, 'app.state', {})).toThrow('Only the Seatwise window');
  app.emit('window-all-closed');
  expect(app.quit).toHaveBeenCalled();
});

test('a double-clicked project reaches the window, however the system names it', async () => {
  const beforeReady = (app) => app.emit('open-file', { preventDefault() {} }, '/mac/b.seatwise');
  const { app, call } = await started({ argv: ['/opt/seatwise', '--flag', 'a.seatwise'], beforeReady });
  const paths = async () => (await call('app.state')).requests.map(({ command, path }) => `${command} ${path}`);
  expect(await paths()).toEqual([`open ${resolve('a.seatwise')}`, 'open /mac/b.seatwise']);
  app.emit('second-instance', {}, ['/opt/seatwise', 'c.seatwise', '--added'], resolve('elsewhere'));
  expect(await paths()).toEqual([`open ${join(resolve('elsewhere'), 'c.seatwise')}`]);

  const second = await started({ first: false });
  expect([second.app.quit.mock.calls.length, second.window]).toEqual([1, undefined]);
});

test('the menus follow the open project, and pass their commands to the window', async () => {
  const { call, item } = await started();
  expect([item('Close project').enabled, item('Open recent').enabled]).toEqual([false, false]);
  await call('projects.create', { title: 'North' });
  expect(item('Close project').enabled).toBe(true);
  item('Rules').click();
  item('Open recent').submenu[0].click();
  const { requests, project } = await call('app.state');
  expect(requests).toEqual([{ command: 'rules' }, { command: 'open', path: project.path }]);
});
