import type { ProjectListing } from '@shared/study/api';
import { COMMANDS, type Command, type CommandName, type WindowRequest } from '@shared/study/api/commands';
import { msg, type Text } from '@shared/text/message';
import type { MenuItemConstructorOptions as Item } from 'electron';

export interface MenuState {
  mac: boolean;
  hasProject: boolean;
  recent: ProjectListing[];
  say(text: Text): string;
}

const LINE: Item = { type: 'separator' };
export const TEXT_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

export function menuTemplate(
  { mac, hasProject, recent, say }: MenuState,
  ask: (request: WindowRequest) => void,
): Item[] {
  const items = (...names: CommandName[]): Item[] =>
    names.map((command) => {
      const { label, keys, needsProject }: Command = COMMANDS[command];
      const enabled = hasProject || !needsProject;
      // The page handles the keys. macOS gives a menu only those that the page leaves, and elsewhere they are only shown.
      return {
        label: say(label),
        enabled,
        accelerator: keys,
        registerAccelerator: false,
        click: () => ask({ command }),
      };
    });
  // An ampersand in a label would mark an access key.
  const projects = recent.map(({ name, path }): Item => ({
    label: name.replaceAll('&', '&&'),
    click: () => ask({ command: 'open', path }),
  }));
  const file = [
    ...items('new', 'open'),
    { label: say(msg('hosts.openRecent')), enabled: projects.length > 0, submenu: projects },
    LINE,
    ...items('rename', 'nextYear', 'passphrase', 'log'),
    LINE,
    ...items('close'),
  ];
  const view: Item[] = [
    ...items('data', 'rules', 'preferences', 'policies', 'compare', 'report'),
    LINE,
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
  ];
  const menus: Item[] = [
    { label: say(msg('hosts.menuFile')), submenu: mac ? file : [...file, { role: 'quit' }] },
    { label: say(msg('hosts.menuEdit')), submenu: [...items('undo', 'redo'), LINE, ...TEXT_ITEMS] },
    { label: say(msg('hosts.menuView')), submenu: view },
  ];
  const help: Item = { label: say(msg('hosts.menuHelp')), role: 'help', submenu: items('help', 'tour', 'licences') };
  return mac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, help] : [...menus, help];
}
