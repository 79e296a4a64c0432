import { TABLE_TITLES } from '@shared/market/describe/data';
import type { DataProblem } from '@shared/market/input/data-problems';
import {
  filesOf,
  listColumns,
  mappedColumns,
  rolesOf,
  ROW_NUMBER,
  spareColumns,
  TABLE_NAMES,
  type DataSpec,
  type Role,
  type TableName,
  type TableSpec,
} from '@shared/market/input/data-spec';
import { sourceOf } from '@shared/market/input/source-spec';
import type { FilePreview, Proposal, TableDraft } from '@shared/study/api/data-api';
import { say, tr } from '../host/words';

/** A file as the analyst is describing it, before it is confirmed. */
export interface Draft {
  id: number;
  table?: TableName;
  spec: TableSpec;
  /** The roles that the analyst has settled, which are never guessed again. */
  settled: Role[];
  /** The table that this one shares a file with. */
  sibling?: TableSpec;
  /** A file that was here first with the same columns, until the analyst has said whether this one replaces it. */
  resembles?: string;
  preview?: FilePreview;
  /** What the preview was made from. */
  shown?: TableDraft;
  problems: DataProblem[];
}

let lastId = 0;

export function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

export function newDraft(spec: TableSpec, table?: TableName): Draft {
  return { id: ++lastId, table, spec, settled: table ? rolesOf(table) : [], problems: [] };
}

export function draftsOf(data: DataSpec): Draft[] {
  return TABLE_NAMES.flatMap((table) => (data[table] ? [newDraft(copyOf(data[table]), table)] : []));
}

/** The tables that read a file, in words. */
export function usesOf(data: DataSpec, file: string): string {
  return TABLE_NAMES.filter((name) => filesOf({ [name]: data[name] }).includes(file))
    .map((name) => say(TABLE_TITLES[name]))
    .join(', ');
}

/** Without the settings that are half made, such as a list with nothing in it yet. */
export function tidied<Spec extends object>(spec: Spec): Spec {
  const empty = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
  return JSON.parse(JSON.stringify(spec, (_, value) => (empty(value) ? undefined : value)));
}

export function setTable(draft: Draft, table: TableName | undefined): void {
  const { spec, sibling } = draft;
  const guess = copyOf((table && draft.preview?.guess.arrangements[table]) ?? {});
  const sameShape = (guess.layout ?? 'long') === (spec.layout ?? 'long');
  draft.table = table;
  draft.settled = [];
  draft.spec = {
    ...sourceOf(spec),
    stack: spec.stack,
    text: spec.text,
    steps: sameShape ? spec.steps : undefined,
    ...guess,
  };
  if (!sibling || !table) return;
  // Priorities from the sheet of choices are about the same applications.
  const twin = table === 'priorities' && sibling.layout !== 'matrix';
  if (twin) {
    const { layout, ranks, blocks, steps, looseIds } = copyOf(sibling);
    Object.assign(draft.spec, { layout, ranks, blocks, steps, looseIds, cells: undefined });
  }
  if (table === 'students') draft.spec.ignore = listColumns(sibling);
  // Any other table shares the ids that are columns of the file itself.
  const inFile = (name: string): boolean => name === ROW_NUMBER || !!draft.preview?.header.includes(name);
  for (const role of rolesOf(table).filter((one) => one === 'student' || one === 'school')) {
    const names = mappedColumns(sibling, role);
    const shared = twin || (names.every(inFile) && (role === 'student' || !draft.spec.layout));
    if (names.length > 0 && shared) setRole(draft, role, names);
  }
}

export function setRole(draft: Draft, role: Role, column: string | string[] | undefined): void {
  const names = [column ?? []].flat();
  const columns = { ...draft.spec.columns, [role]: names.length > 1 ? names : (names[0] ?? null) };
  const rival = ({ rank: 'score', score: 'rank', priority: 'order', order: 'priority' } as Partial<Record<Role, Role>>)[
    role
  ];
  if (rival && names.length > 0) columns[rival] = null;
  draft.spec.columns = columns;
  draft.settled.push(role, ...(rival && names.length > 0 ? [rival] : []));
}

/** A step or a new layout brings new columns, and the roles that are still open follow them. */
export function followGuess(draft: Draft, { guess, columns }: FilePreview): void {
  if (!draft.table || !guess.columns) return;
  const roles = rolesOf(draft.table);
  const exists = (name: string): boolean => name.startsWith('#') || columns.some((one) => one.name === name);
  for (const role of roles.filter((one) => !draft.settled.includes(one))) {
    const mapped = mappedColumns(draft.spec, role);
    if (mapped.length > 0 && mapped.every(exists)) continue;
    const guessed = guess.columns[role] ?? null;
    const inUse = roles.some((other) => mappedColumns(draft.spec, other).some((name) => name === guessed));
    draft.spec.columns = { ...draft.spec.columns, [role]: inUse ? null : guessed };
  }
}

export function sameSheet(a: Draft, b: Draft): boolean {
  const [first, second] = [a, b].map(({ spec, preview }) => spec.sheet ?? preview?.reading.sheet);
  // Until it has been read, a draft may not know which sheet is its own.
  return (
    a.spec.file === b.spec.file && (first === second || ((!a.preview || !b.preview) && a.spec.sheet === b.spec.sheet))
  );
}

/** The columns about students that a table of choices has, and that no students table reads. */
export function unusedColumns(draft: Draft, drafts: Draft[]): string[] {
  const { table, spec, preview } = draft;
  const students = drafts.find((one) => one.table === 'students');
  const read =
    students &&
    (sameSheet(students, draft) ||
      students.spec.steps?.some((step) => step.step === 'join' && step.file === spec.file));
  return table === 'choices' && !read ? spareColumns(spec, preview?.header ?? []) : [];
}

/** Priorities that share the sheet of choices name their schools in the same way. */
export function accept(drafts: Draft[], { edits }: Proposal): void {
  const choices = drafts.find(({ table }) => table === 'choices');
  for (const draft of drafts) {
    const twin =
      draft.table === 'priorities' && choices && sameSheet(draft, choices) && draft.spec.layout === choices.spec.layout;
    if (twin && edits.choices?.columns?.school) setRole(draft, 'school', edits.choices.columns.school);
    const edit = draft.table && draft === drafts.find(({ table }) => table === draft.table) && edits[draft.table];
    if (!edit) continue;
    draft.spec.steps = [...(draft.spec.steps ?? []), ...(edit.steps ?? [])];
    for (const [role, names] of Object.entries(edit.columns ?? {})) setRole(draft, role as Role, names ?? undefined);
  }
}

/** The first draft of each table. */
export function tablesOf(drafts: Draft[]): DataSpec {
  return Object.fromEntries(drafts.toReversed().flatMap(({ table, spec }) => (table ? [[table, tidied(spec)]] : [])));
}

/** What stops the drafts from being one file, or one stack, a table. */
export function unsettled(drafts: Draft[]): DataProblem[] {
  return drafts.flatMap((draft): DataProblem[] => {
    const [place, first] = [{ file: draft.spec.file }, drafts.find(({ table }) => table === draft.table) ?? draft];
    if (draft.resembles) {
      const cause = tr('window.data.sameColumns2', { resembles: draft.resembles });
      const once = drafts.find(({ spec }) => spec.file === draft.spec.file) === draft;
      return once ? [{ code: 'bad-study', place, cause, remedy: tr('window.data.sayAboveWhether') }] : [];
    }
    if (!draft.table)
      return [{ code: 'bad-study', place, cause: tr('window.data.noUseYet'), remedy: tr('window.data.sayWhatHolds') }];
    const cause = tr('window.data.markedToo', { file: first.spec.file, tableTitle: TABLE_TITLES[draft.table] });
    return first === draft ? [] : [{ code: 'bad-study', place, cause, remedy: tr('window.data.stackThemJoin') }];
  });
}
