import type { FileContents } from '../import/read-tables';
import type { Store } from '../store/store';

/** Writing a larger file twice would slow its import, so it waits in memory until the project closes. */
const SAVED_AT_ONCE_BYTES = 10e6;

/** Keeps an unfinished import in the project: the window's account of it, and the files that were dropped in. */
export class ImportDraft {
  private json?: string;
  /** The staged files that the project file has too. */
  private saved: FileContents = new Map();

  constructor(
    private readonly store: Store,
    private readonly staged: FileContents,
  ) {}

  save(json: string, largest = SAVED_AT_ONCE_BYTES): void {
    const changed = [...this.staged].filter(([name, bytes]) => this.saved.get(name) !== bytes);
    // A file that waits must not leave an earlier one of its name to be taken for it.
    const files = new Map(changed.map(([name, bytes]) => [name, bytes.length <= largest ? bytes : undefined]));
    this.store.saveDraft(json, files);
    for (const [name, bytes] of files) if (bytes) this.saved.set(name, bytes);
    this.json = json;
  }

  /** Gives the window's account back. The first time, `stage` gets the files. */
  reopen(stage: (name: string, bytes: Uint8Array) => void): string | undefined {
    const draft = this.json === undefined ? this.store.draft() : undefined;
    if (!draft) return this.json;
    [this.json, this.saved] = [draft.json, draft.files];
    for (const [name, bytes] of draft.files) if (!this.staged.has(name)) stage(name, bytes);
    return this.json;
  }

  discard(): void {
    this.store.deleteDraft();
    [this.json, this.saved] = [undefined, new Map()];
  }

  close(): void {
    try {
      if (this.json !== undefined) this.save(this.json, Infinity);
    } catch {
      // A full disk must not keep the project open. The mapping is saved, and asks for its file again.
    }
  }
}
