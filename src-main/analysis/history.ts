import type { ResultKey } from '@shared/contract/api';
import type { DataSpec } from '@shared/contract/data-spec';
import type { Study } from '@shared/contract/study';
import type { FileContents } from '../import/read-tables';
import type { SavedWork } from '../store/store';

/** How things were before a change: the study with the results that it lost, or the data with the files that it lost. */
export type Earlier = { study: Study; work: SavedWork[] } | { data: DataSpec; files: FileContents };

export type Direction = 'undo' | 'redo';

const KEPT = 100;
/** Replaced files can be large. */
const IMPORTS_KEPT = 3;

const PARTS: Partial<Record<keyof Study, string>> = {
  models: 'a model',
  scenarios: 'a scenario',
  explorations: 'an exploration',
  groups: 'the groups',
  outcomes: 'the breakdowns',
};

export function describeEdit(before: Study, after: Study, removed: ResultKey[]): string {
  const named = removed.find(({ name }) => name !== '');
  if (named?.kind === 'dry-run') return `removing the dry run of “${named.name}”`;
  if (named) return `removing “${named.name}”`;
  const keys = Object.keys({ ...before, ...after }) as (keyof Study)[];
  const part = keys.find((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key])) ?? 'study';
  return `the change to ${PARTS[part as keyof Study] ?? `the ${part}`}`;
}

/** Held in memory alone, so that pupil files that were replaced do not stay on the disk. */
export class History {
  private readonly stacks: Record<Direction, { label: string; earlier: Earlier }[]> = { undo: [], redo: [] };
  private turn: Promise<unknown> = Promise.resolve();

  record(label: string, earlier: Earlier): void {
    const { undo } = this.stacks;
    undo.push({ label, earlier });
    while (undo.length > KEPT || undo.filter((one) => 'files' in one.earlier).length > IMPORTS_KEPT) undo.shift();
    this.stacks.redo = [];
  }

  labels(): Partial<Record<Direction, string>> {
    return { undo: this.stacks.undo.at(-1)?.label, redo: this.stacks.redo.at(-1)?.label };
  }

  /** `restore` puts things back, and returns what would reverse that. If it fails, the step can be tried again. */
  step(direction: Direction, restore: (earlier: Earlier) => Promise<Earlier>): Promise<void> {
    const taken = this.turn.then(async () => {
      const entry = this.stacks[direction].at(-1);
      if (!entry) return;
      const earlier = await restore(entry.earlier);
      this.stacks[direction] = this.stacks[direction].filter((other) => other !== entry);
      this.stacks[direction === 'undo' ? 'redo' : 'undo'].push({ label: entry.label, earlier });
    });
    this.turn = taken.catch(() => {});
    return taken;
  }
}
