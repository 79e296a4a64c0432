import { msg, type Text } from '../../text/message';

export const PROJECT_EXTENSION = '.seatwise';

export interface Command {
  label: Text;
  /** As Electron writes them. The window listens for them itself, so they work in a browser too. */
  keys?: string;
  needsProject?: boolean;
}

const step = (label: Text, number: number): Command => ({ label, keys: `CmdOrCtrl+${number}`, needsProject: true });

/** What a menu or a shortcut can ask of the window. */
export const COMMANDS = {
  new: { label: msg('api.newProject'), keys: 'CmdOrCtrl+N' },
  open: { label: msg('api.openProject'), keys: 'CmdOrCtrl+O' },
  rename: { label: msg('api.renameProject'), needsProject: true },
  nextYear: { label: msg('api.startNextYears'), needsProject: true },
  passphrase: { label: msg('api.passphrase'), needsProject: true },
  log: { label: msg('api.projectLog'), needsProject: true },
  close: { label: msg('api.closeProject'), keys: 'CmdOrCtrl+W', needsProject: true },
  undo: { label: msg('api.undo'), keys: 'CmdOrCtrl+Z' },
  redo: { label: msg('api.redo'), keys: 'CmdOrCtrl+Shift+Z' },
  data: step(msg('api.data'), 1),
  rules: step(msg('api.rules'), 2),
  preferences: step(msg('api.preferences'), 3),
  policies: step(msg('api.policies'), 4),
  compare: step(msg('api.compare'), 5),
  report: step(msg('api.report'), 6),
  help: { label: msg('api.helpGlossary'), keys: 'F1' },
  tour: { label: msg('api.takeTour') },
  licences: { label: msg('api.versionLicences') },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

/** From a host to the window. `open` has a path when the system or a menu has already chosen the file. */
export interface WindowRequest {
  command: CommandName;
  path?: string;
}
