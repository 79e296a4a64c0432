import { quoteName } from '@shared/market/formula/parse';
import { holdsAnswers } from '@shared/market/formula/yes-no';
import { mappedColumns, TABLE_NAMES } from '@shared/market/input/data-spec';
import type { ColumnProfile, FilePreview, RowPage, TableDraft } from '@shared/study/api/data-api';
import type { Progress } from '@shared/text/progress';
import { isNumeric, parseColumn } from './cells/quantities';
import { keyOf } from './columns';
import { guessRoles, type KnownIds } from './guess/roles';
import { guessArrangement, guessTable, sampleOf } from './guess/tables';
import { IdIndex } from './id-index';
import { prepare, type Prepared } from './prepare/prepare';
import { problemsIn } from './problems';
import { Reader, type FileContents } from './read/reader';
import { Recent } from './read/recent';
import { cell, isBlank, range, sizeOf, type Column } from './table';

const LEVELS_SHOWN = 200;
const PAGE_LIMIT = 500;

/** Scrolling asks for one page after another of the same table. */
const drafts = new WeakMap<FileContents, Recent<Prepared>>();

function prepared(files: FileContents, { table, spec, others = {} }: TableDraft, progress?: Progress): Prepared {
  const recent = drafts.get(files) ?? new Recent(TABLE_NAMES.length);
  drafts.set(files, recent);
  const data = { ...others, [table ?? 'students']: spec };
  return recent.get({ table, data }, () => prepare(table, spec, data, new Reader(files, data, progress)));
}

function knownIds(files: FileContents, { others = {} }: TableDraft): KnownIds {
  const idsOf = (table: 'students' | 'schools', role: 'student' | 'school'): IdIndex | undefined => {
    const spec = others[table];
    const names = spec ? mappedColumns(spec, role).filter((name) => !name.startsWith('#')) : [];
    try {
      return spec && names.length > 0
        ? new IdIndex(keyOf(prepared(files, { table, spec, others }).table, names).texts)
        : undefined;
    } catch (error) {
      // That table's own card shows what is wrong with it.
      problemsIn(error);
      return undefined;
    }
  };
  return { student: idsOf('students', 'student'), school: idsOf('schools', 'school') };
}

function describeColumn(column: Column, asText: boolean): ColumnProfile {
  const { name, texts, codes } = column;
  const blank = texts.map(isBlank);
  const levels = texts.filter((_, code) => !blank[code]);
  const numeric = !asText && isNumeric(column);
  const binary = numeric && parseColumn(column).values.every((x) => x === 0 || x === 1 || Number.isNaN(x));
  return {
    name,
    formula: quoteName(name),
    owner: 'student',
    kind: binary ? 'binary' : numeric ? 'number' : 'text',
    date: numeric && parseColumn(column).kind === 'date',
    missing: codes.reduce((count, code) => count + Number(blank[code]), 0),
    blanks: texts.filter((_, code) => blank[code]),
    yesNo: numeric || asText ? undefined : holdsAnswers(levels),
    levelCount: levels.length,
    levels: levels.slice(0, LEVELS_SHOWN),
  };
}

export function previewTable(files: FileContents, draft: TableDraft, progress?: Progress): FilePreview {
  const { raw, table, reading, records, problems, warnings } = prepared(files, draft, progress);
  const known = knownIds(files, draft);
  const top = sampleOf(raw);
  const arrangements = Object.fromEntries(TABLE_NAMES.map((name) => [name, guessArrangement(top, name, known)]));
  const reshaped = (draft.spec.layout ?? 'long') !== 'long';
  return {
    reading,
    header: raw.columns.map(({ name }) => name),
    columns: table.columns.map((column) => describeColumn(column, draft.spec.text?.includes(column.name) ?? false)),
    rowCount: sizeOf(table),
    outcomes: records.map(({ outcome }) => outcome),
    problems,
    notices: warnings.flatMap(({ message, ofStep }) => (ofStep ? [] : message)),
    guess: {
      table: guessTable(top, known),
      arrangements: arrangements as FilePreview['guess']['arrangements'],
      columns: draft.table && guessRoles(sampleOf(table), draft.table, known, reshaped),
    },
  };
}

export function pageOf(files: FileContents, draft: TableDraft, from: number, count: number): RowPage {
  const { table } = prepared(files, draft);
  const start = Math.max(0, Math.floor(from));
  const rows = [...range(Math.max(0, Math.min(count, PAGE_LIMIT, sizeOf(table) - start)), start)];
  return {
    numbers: rows.map((row) => table.origin.rows[row]),
    rows: rows.map((row) => table.columns.map((column) => cell(column, row))),
  };
}
