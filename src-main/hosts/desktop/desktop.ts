import { IPC_CHANNEL } from '@shared/study/api/wire';
import { msg } from '@shared/text/message';
import type * as Electron from 'electron';
import { join } from 'node:path';
import { dispatch } from '../../services';
import { sayer } from '../../services/language';
import { Session } from '../../services/session';
import { EXTENSION } from '../../store/project-folder';
import { readAsset } from '../assets';
import { environmentAt } from '../environment';

// Module scripts do not load from file://, so the renderer has a scheme of its own.
const SCHEME = 'seatwise';
const ORIGIN = `${SCHEME}://app`;

type Shell = Pick<typeof Electron, 'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'protocol' | 'session'>;

/** The window may put a chart or a table on the clipboard, and may not read it. */
const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';

function isOwnPage(frame: Electron.WebFrameMain | null): boolean {
  const url = frame && !frame.parent && URL.parse(frame.url);
  return !!url && `${url.protocol}//${url.host}` === ORIGIN;
}

/**
 * Opens the window. It takes Electron as an argument, so that its wiring can be tested where there is no Electron
 * binary. `attach` is called before the page loads.
 */
export async function startDesktop(
  electron: Shell,
  mainFolder: string,
  attach?: (session: Session, window: Electron.BrowserWindow) => void,
): Promise<void> {
  const { app, dialog, ipcMain, protocol } = electron;
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  const environment = environmentAt(mainFolder);
  const session = new Session({
    ...environment,
    async chooseProjectFile() {
      const filters = [
        { name: sayer(environment)(msg('hosts.seatwiseProjects')), extensions: [EXTENSION.slice(1), 'bak'] },
      ];
      const chosen = await dialog.showOpenDialog({
        defaultPath: environment.projectsFolder,
        filters,
        properties: ['openFile'],
      });
      return chosen.filePaths[0];
    },
  });
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => void session.close());
  // As each session is made, since the spell checker starts to fetch a dictionary straight away.
  app.on('session-created', (made) => {
    made.setSpellCheckerLanguages([]);
    made.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  });
  await app.whenReady();

  const browsing = electron.session.defaultSession;
  // The spell checker would download dictionaries.
  browsing.setSpellCheckerEnabled(false);
  browsing.setSpellCheckerLanguages([]);
  browsing.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  browsing.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|ftp|file):/i.test(url) }));
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = await readAsset(join(mainFolder, '../renderer'), new URL(url).pathname);
    return new Response(body, init);
  });
  ipcMain.handle(IPC_CHANNEL, (event, method: string, args: unknown) => {
    if (!isOwnPage(event.senderFrame)) throw new Error('Only the Seatwise window may call.');
    return dispatch(session, method, args);
  });

  const window = new electron.BrowserWindow({
    title: 'Seatwise',
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 600,
    icon: join(mainFolder, '../icon.png'),
    webPreferences: {
      preload: join(mainFolder, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // The page loads itself again when its language changes.
  window.webContents.on('will-navigate', (event) => {
    if (event.url !== `${ORIGIN}/`) event.preventDefault();
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  attach?.(session, window);
  await window.loadURL(`${ORIGIN}/`);
}
