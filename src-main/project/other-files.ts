import type { Plan } from '@shared/analyses/plan';
import { otherSourcesOf } from '@shared/analyses/registry';
import { checkFileSize } from '@shared/market/input/limits';
import type { FileInfo } from '@shared/study/api';
import type { FileContents } from '../import/read/reader';
import { sha256Of } from '../store/opening';
import { OTHER_FILE, type Store } from '../store/store';

/**
 * The files that only some analyses read, such as another year's round. The project file holds those that the study
 * names. Any others stay in memory, for a form that is not yet saved and for an undo.
 */
export class OtherFiles {
  private readonly held: FileContents = new Map();

  constructor(private readonly store: Store) {}

  get(name: string): Uint8Array | undefined {
    return this.held.get(name) ?? this.store.file(OTHER_FILE + name);
  }

  hold(name: string, bytes: Uint8Array): void {
    this.held.set(name, bytes);
  }

  /** A name never comes to mean other contents, so a file that differs from its namesake gets another. */
  add(given: string, bytes: Uint8Array, data: FileInfo[]): string {
    checkFileSize(given, bytes.length);
    const sha256 = sha256Of(bytes);
    const isTaken = (name: string): boolean => {
      const other = this.get(name);
      return (other ? sha256Of(other) : (data.find((one) => one.name === name)?.sha256 ?? sha256)) !== sha256;
    };
    let name = given;
    for (let copy = 2; isTaken(name); copy++) name = `${copy}-${given}`;
    this.hold(name, bytes);
    return name;
  }

  namedIn(study: Plan): FileContents {
    return new Map(
      otherSourcesOf(study).flatMap(({ file }) => {
        const bytes = this.get(file);
        return bytes ? [[file, bytes] as const] : [];
      }),
    );
  }

  /** Makes the project file hold those that a study names, and no others. */
  keepFor(study: Plan): void {
    const named = new Set(otherSourcesOf(study).map(({ file }) => file));
    const stored = this.store.otherFiles().map(({ name }) => name.slice(OTHER_FILE.length));
    for (const name of stored.filter((one) => !named.has(one))) {
      this.hold(name, this.get(name)!);
      this.store.deleteFile(OTHER_FILE + name);
    }
    for (const [name, bytes] of this.held)
      if (named.has(name) && !stored.includes(name)) this.store.addFile(OTHER_FILE + name, bytes);
  }
}
