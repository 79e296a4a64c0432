export const PROJECT_EXTENSION = '.seatwise';

export interface Command {
  label: string;
  /** As Electron writes them. The window listens for them itself, so they work in a browser too. */
  keys?: string;
  needsProject?: boolean;
}

const step = (label: string, number: number): Command => ({ label, keys: `CmdOrCtrl+${number}`, needsProject: true });

/** What a menu or a shortcut can ask of the window. */
export const COMMANDS = {
  new: { label: 'New project', keys: 'CmdOrCtrl+N' },
  open: { label: 'Open a project…', keys: 'CmdOrCtrl+O' },
  rename: { label: 'Rename the project…', needsProject: true },
  nextYear: { label: "Start next year's project…", needsProject: true },
  passphrase: { label: 'Passphrase…', needsProject: true },
  log: { label: 'Project log', needsProject: true },
  close: { label: 'Close project', keys: 'CmdOrCtrl+W', needsProject: true },
  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
  data: step('Data', 1),
  rules: step('Rules', 2),
  preferences: step('Preferences', 3),
  policies: step('Policies', 4),
  compare: step('Compare', 5),
  report: step('Report', 6),
  help: { label: 'Help and glossary', keys: 'F1' },
  tour: { label: 'Take the tour' },
  licences: { label: 'Version and licences' },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

/** From a host to the window. `open` has a path when the system or a menu has already chosen the file. */
export interface WindowRequest {
  command: CommandName;
  path?: string;
}
