import type { Key } from '@shared/analyses/plan';
import { ANALYSES, resultName } from '@shared/analyses/registry';
import { SECTION_NAMES } from '@shared/document/report-spec';
import { SECTION_TITLES } from '@shared/document/templates';
import type { DataSpec } from '@shared/market/input/data-spec';
import type { Study } from '@shared/study/study';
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

/** Commentary is saved as it is typed, and all that is typed in one section at a stretch is one change. */
const TYPING = 'the commentary on';

export function describeEdit(before: Study, after: Study, removed: Key[]): string {
  const named = removed.find(({ name }) => name !== '');
  if (named)
    return `removing ${ANALYSES.named(named.kind).list ? `“${named.name}”` : resultName(named).replace(/^T/, 't')}`;
  const typed = SECTION_NAMES.find((name) => before.report?.commentary?.[name] !== after.report?.commentary?.[name]);
  if (typed) return `${TYPING} “${SECTION_TITLES[typed]}”`;
  const keys = Object.keys({ ...before, ...after }) as (keyof Study)[];
  const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
  // Rules and scenarios follow a group's new name.
  const part = changed.includes('groups') ? 'groups' : (changed[0] ?? 'study');
  return `the change to ${PARTS[part as keyof Study] ?? `the ${part}`}`;
}

/** Held in memory alone, so that pupil files that were replaced do not stay on the disk. */
export class History {
  private readonly stacks: Record<Direction, { label: string; earlier: Earlier }[]> = { undo: [], redo: [] };
  private turn: Promise<unknown> = Promise.resolve();

  record(label: string, earlier: Earlier): void {
    const { undo } = this.stacks;
    const goesOn = label.startsWith(TYPING) && undo.at(-1)?.label === label && this.stacks.redo.length === 0;
    if (!goesOn) undo.push({ label, earlier });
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
