import type { Key } from '@shared/analyses/plan';
import { ANALYSES, resultName } from '@shared/analyses/registry';
import { SECTION_NAMES } from '@shared/document/report-spec';
import { SECTION_TITLES } from '@shared/document/templates';
import type { DataSpec } from '@shared/market/input/data-spec';
import type { Study } from '@shared/study/study';
import { identityOf, mentions, midSentence, msg, type Text } from '@shared/text/message';
import type { FileContents } from '../import/read-tables';
import type { SavedWork } from '../store/store';

/** How things were before a change: the study with the results that it lost, or the data with the files that it lost. */
export type Earlier = { study: Study; work: SavedWork[] } | { data: DataSpec; files: FileContents };

export type Direction = 'undo' | 'redo';

const KEPT = 100;
/** Replaced files can be large. */
const IMPORTS_KEPT = 3;

const PARTS: Partial<Record<keyof Study, Text>> = {
  models: msg('project.model'),
  scenarios: msg('project.scenario'),
  explorations: msg('project.exploration'),
  groups: msg('project.groups'),
  outcomes: msg('project.breakdowns'),
};

export function describeEdit(before: Study, after: Study, removed: Key[]): Text {
  const named = removed.find(({ name }) => name !== '');
  if (named)
    return msg('project.removing', {
      list: ANALYSES.named(named.kind).list ? `“${named.name}”` : midSentence(resultName(named)),
    });
  const typed = SECTION_NAMES.find((name) => before.report?.commentary?.[name] !== after.report?.commentary?.[name]);
  if (typed) return msg('project.commentary', { section: SECTION_TITLES[typed] });
  const keys = Object.keys({ ...before, ...after }) as (keyof Study)[];
  const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
  // Rules and scenarios follow a group's new name.
  const part = changed.includes('groups') ? 'groups' : (changed[0] ?? 'study');
  return msg('project.change', { part: PARTS[part as keyof Study] ?? msg('project.the', { part }) });
}

/** Held in memory alone, so that pupil files that were replaced do not stay on the disk. */
export class History {
  private readonly stacks: Record<Direction, { label: Text; earlier: Earlier }[]> = { undo: [], redo: [] };
  private turn: Promise<unknown> = Promise.resolve();

  record(label: Text, earlier: Earlier): void {
    const { undo } = this.stacks;
    // Commentary is saved as it is typed, and all that is typed in one section at a stretch is one change.
    const isTyping = mentions(label, 'project.commentary');
    const goesOn =
      isTyping && identityOf(undo.at(-1)?.label ?? '') === identityOf(label) && this.stacks.redo.length === 0;
    if (!goesOn) undo.push({ label, earlier });
    while (undo.length > KEPT || undo.filter((one) => 'files' in one.earlier).length > IMPORTS_KEPT) undo.shift();
    this.stacks.redo = [];
  }

  labels(): Partial<Record<Direction, Text>> {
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
