import type * as Electron from 'electron';
import { resolve } from 'node:path';
import { sayer } from '../../services/language';
import type { Session } from '../../services/session';
import { isProjectPath, listProjects } from '../../store/project-folder';
import { followLocale } from '../environment';
import { startDesktop } from './desktop';
import { menuTemplate, TEXT_ITEMS } from './menu';

type Shell = Parameters<typeof startDesktop>[0] & Pick<typeof Electron, 'Menu'>;

const RECENT_SHOWN = 10;

function keepMenus({ app, Menu }: Shell, session: Session): void {
  let shownFor: string | undefined | null = null;
  const update = (): void => {
    const path = session.current?.store.path;
    if (path === shownFor) return;
    shownFor = path;
    const recent = listProjects(session.environment.projectsFolder).slice(0, RECENT_SHOWN);
    const state = { mac: process.platform === 'darwin', hasProject: !!path, recent };
    Menu.setApplicationMenu(
      Menu.buildFromTemplate(
        menuTemplate({ ...state, say: sayer(session.environment) }, (request) => session.ask(request)),
      ),
    );
    if (path && process.platform !== 'linux') app.addRecentDocument(path);
  };
  session.on('change', update);
  session.on('language', () => {
    shownFor = null;
    update();
  });
  update();
}

/** Starts Seatwise as the system expects of an app: one copy, with menus, which opens the files that it is given. */
export async function launch(electron: Shell, mainFolder: string, argv: string[]): Promise<void> {
  const { app, Menu } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();
  app.enableSandbox();

  // macOS names a double-clicked file before there is a window.
  const early: (string | undefined)[] = [];
  let show = (path?: string): void => void early.push(path);
  const showNamedIn = (words: string[], folder: string): void => {
    const name = words.findLast(isProjectPath);
    show(name && resolve(folder, name));
  };
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('second-instance', (_, words, folder) => showNamedIn(words, folder));
  showNamedIn(argv, process.cwd());

  await startDesktop(electron, mainFolder, (session, window) => {
    followLocale(app.getSystemLocale());
    show = (path) => {
      if (path) session.ask({ command: 'open', path });
      if (window.isMinimized()) window.restore();
      window.focus();
    };
    for (const path of early) show(path);
    keepMenus(electron, session);
    window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
      if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? TEXT_ITEMS : [{ role: 'copy' }]).popup();
    });
    // The project and its jobs live in this process, so a page that crashes loses nothing.
    window.webContents.on('render-process-gone', (_, { reason }) => {
      if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
    });
  });
}
