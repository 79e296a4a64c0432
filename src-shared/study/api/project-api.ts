export const SHORTEST_PASSPHRASE = 8;

export interface LogEntry {
  /** In UTC, as ISO 8601. */
  time: string;
  action: 'import' | 'run' | 'export' | 'pupil-export' | 'passphrase';
  /** It names files and results, and never a pupil. */
  detail: string;
}

/** About the project that is open. */
export interface ProjectApi {
  /** Sets, changes or, with no `next`, removes the passphrase. `missed` are backups that keep their old protection. */
  'project.passphrase'(args: { current?: string; next?: string }): { missed: string[] };
  /** Changes its title, and the name of its file. */
  'project.rename'(args: { title: string }): void;
  /** Keeps the window's account of an unfinished import, with the files dropped in for it. Without `json`, forgets it. */
  'project.saveDraft'(args: { json?: string }): void;
  /** What was kept, and which of the files that were dropped in for it can be read again. */
  'project.draft'(args: object): { json?: string; staged: string[] };
  'project.undo'(args: object): void;
  'project.redo'(args: object): void;
  /** Newest first. */
  'project.log'(args: object): LogEntry[];
  /** Logs a chart or table that the window copied or saved itself. */
  'project.exported'(args: { what: string; exact?: boolean }): void;
}
