import type { Fix } from '@shared/market/input/data-problems';
import { holdsLists, mappedColumns } from '@shared/market/input/data-spec';
import { SchoolFinder } from '@shared/market/names';
import { pupils } from '@shared/text/cells';
import { didYouMean, quoteList } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { findColumn, KEY_SEPARATOR, keyOf } from './columns';
import { firstRows } from './grouping';
import { IdIndex } from './id-index';
import type { MappedTable } from './mapped-table';
import { likelySchool, matchFix } from './near-schools';
import { together, type Explanation } from './problems';
import { cell, isBlank, rowLabel, type Column } from './table';

/** In place of an index: the cell names nothing. */
export const NONE = -1;
/** In place of an index: the cell names something that the study leaves out. */
export const LEFT_OUT = -2;
const [BLANK, UNKNOWN, RESPELT, SHARED] = [-3, -4, -5, -6];

type Kind = 'student' | 'school' | 'area';

export const DROP_COPIES: Fix = { label: msg('import.dropRowsExact'), step: { step: 'merge' } };

/** The rows of a table that should have one for each id. */
function checkOwnIds(own: MappedTable, kind: Kind, names: string[]): void {
  const column = own.required(kind);
  const first = firstRows(column.codes, column.texts.length);
  const seats = own.optional('seats');
  const fixesFor = (row: number): Fix[] => [
    ...(own.table.columns.every(({ codes }) => codes[row] === codes[first[row]]) ? [DROP_COPIES] : []),
    ...(seats
      ? [
          {
            label: msg('import.mergeThemAdd'),
            step: { step: 'merge', by: names, combine: { [seats.name]: 'sum' } },
          } as Fix,
        ]
      : []),
  ];
  const blank = own.where((row) => cell(column, row) === '');
  const repeats = own.where((row) => first[row] < row && cell(column, row) !== '');
  together(
    () =>
      own.refuse('missing-id', blank, column, () => [
        msg('import.blank', { kind }),
        msg('import.fillDeleteRow'),
        { label: msg('import.leaveOutSuch'), step: { step: 'leave-out', missing: names } },
      ]),
    () =>
      own.refuse('duplicate-id', repeats, column, (row) => [
        msg('import.also', { kind, cell: cell(column, row), rowLabel: rowLabel(own.table, first[row], row) }),
        msg('import.keepOneRowEachAdd', { kind }),
        ...fixesFor(row),
      ]),
  );
}

/** The schools of a table, and after them those that its steps left out, whose names must not pass for another's. */
function schoolFinder(own: MappedTable, key: string[]): SchoolFinder {
  const names = new Map<string, string>();
  for (const table of [own.table, ...own.prepared.leftOut]) {
    if (!key.every((name) => findColumn(table, name))) continue;
    const [ids, parts] = [keyOf(table, key), own.namedBy.flatMap((name) => findColumn(table, name) ?? [])];
    ids.codes.forEach((code, row) => {
      const words = parts.map((part) => cell(part, row)).filter((text) => !isBlank(text));
      if (!names.has(ids.texts[code])) names.set(ids.texts[code], words.join(' '));
    });
  }
  const all = [...names.values()];
  return new SchoolFinder([...names.keys()], (school) => all[school]);
}

/** The students, the schools or the areas. Ids match exactly unless the study says otherwise. Schools also go by name. */
export class Ids {
  private readonly index: IdIndex;
  private readonly leftOut = new IdIndex();
  private readonly finder?: SchoolFinder;
  readonly ids: string[];

  /** With a table of their own, the ids are its rows. Without one, they are gathered as other tables mention them. */
  constructor(
    private readonly kind: Kind,
    private readonly own?: MappedTable,
  ) {
    this.ids = own?.required(kind).texts ?? [];
    this.index = new IdIndex(this.ids);
    if (!own) return;
    const column = own.required(kind);
    const mapped = mappedColumns(own.spec, kind);
    const names = mapped.length > 0 ? mapped : [column.name];
    checkOwnIds(own, kind, names);
    if (kind === 'school') this.finder = schoolFinder(own, names);
    for (const table of own.prepared.leftOut.filter((one) => names.every((name) => findColumn(one, name))))
      for (const id of new Set(keyOf(table, names).texts))
        if (this.leftOut.exact(id) === undefined) this.leftOut.add(id);
  }

  private positionOf(
    id: string,
    table: MappedTable,
    mayBeNone: boolean,
    sharesColumn: (id: string) => boolean,
  ): number {
    const { looseIds, layout, unknown } = table.spec;
    const exact = this.index.exact(id);
    if (exact !== undefined) return exact;
    // With no table to check against, 0 may be a real id.
    const zeroIsNone = this.own !== undefined || layout === 'wide';
    const nothing = (part: string): boolean => isBlank(part) || (zeroIsNone && /^0([.,]0+)?$/.test(part));
    if (mayBeNone && id.split(KEY_SEPARATOR).every(nothing)) return NONE;
    if (id === '') return BLANK;
    if (this.leftOut.exact(id) !== undefined) return LEFT_OUT;
    const named = looseIds === false ? [] : (this.finder?.all(id) ?? []);
    if (named.length === 1) return named[0] < this.ids.length ? named[0] : LEFT_OUT;
    if (named.length > 1 && named[0] >= this.ids.length) return LEFT_OUT;
    const alike = looseIds === false ? undefined : this.index.loose(id);
    // A column that has both 7 and 007 means two things by them.
    if (alike !== undefined && (looseIds || !sharesColumn(this.ids[alike]))) return looseIds ? alike : RESPELT;
    if (this.leftOut.find(id, looseIds) !== undefined) return LEFT_OUT;
    return this.own && unknown ? LEFT_OUT : named.length > 1 ? SHARED : UNKNOWN;
  }

  private explain(id: string, trouble: number, names: string[], match?: Fix): Explanation {
    const { kind } = this;
    const file = this.own?.table.file ?? msg('import.anotherTable');
    if (trouble === BLANK)
      return [
        msg('import.blank', { kind }),
        msg('import.fill'),
        { label: msg('import.leaveOutSuch'), step: { step: 'leave-out', missing: names } },
      ];
    if (trouble === RESPELT) {
      return [
        msg('import.notWhichWrites', { kind, id, file, id2: this.ids[this.index.loose(id) ?? 0] }),
        msg('import.sayWhetherSuch'),
        { label: msg('import.matchThem'), settings: { looseIds: true } },
        ...(this.own ? [] : [{ label: msg('import.keepThemApart'), settings: { looseIds: false } }]),
      ];
    }
    if (trouble === SHARED) {
      const ids = this.finder?.all(id).map((school) => this.finder?.ids[school] ?? '') ?? [];
      return [msg('import.moreThanOne', { id, ids: quoteList(ids) }), msg('import.writeIdHere', { file })];
    }
    return [
      msg('import.not2', { kind, id, file }),
      msg('import.correctIdAdd', {
        kind: kind === 'student' ? '' : likelySchool(match, id) || didYouMean(id, this.ids),
        kind2: kind,
      }),
      ...(match ? [match] : []),
      { label: msg('import.leaveOutSuchRows'), settings: { unknown: 'leave-out' } },
    ];
  }

  private recordNames(table: MappedTable, column: Column, found: Int32Array): void {
    const byName = this.finder
      ? column.texts.map(
          (text, code) => found[code] >= 0 && this.ids[found[code]] !== text && this.finder?.one(text) === found[code],
        )
      : [];
    if (!byName.includes(true)) return;
    const count = column.codes.reduce((sum, code) => sum + Number(byName[code]), 0);
    table.record(
      msg('import.findSchoolsName', { name: column.name }),
      msg('import.entryEntriesMatched', { entries: pupils(count) }),
    );
  }

  /** The index that each row refers to, or LEFT_OUT. Where `mayBeNone`, the ways of writing "none" give NONE. */
  lookUp(table: MappedTable, column: Column, mayBeNone = false): Int32Array {
    const { kind, own } = this;
    let texts: Set<string> | undefined;
    const sharesColumn = (id: string): boolean => (texts ??= new Set(column.texts)).has(id);
    const found = Int32Array.from(column.texts, (id) => this.positionOf(id, table, mayBeNone, sharesColumn));
    if (!own) found.forEach((at, code) => at === UNKNOWN && (found[code] = this.index.add(column.texts[code])));
    const indices = column.codes.map((code) => found[code]);

    const rowsWith = (state: number): ArrayLike<number> =>
      found.includes(state) ? table.where((row) => indices[row] === state) : [];
    const single = findColumn(table.table, column.name) !== undefined;
    const names = single ? [column.name] : mappedColumns(table.spec, kind);
    const strangers = this.finder && single ? [...found.keys()].filter((code) => found[code] === UNKNOWN) : [];
    const match = this.finder && strangers.length > 0 ? matchFix(this.finder, column, strangers) : undefined;
    const check = (state: number, code: string) => () =>
      table.refuse(code, rowsWith(state), column, (row) => this.explain(cell(column, row), state, names, match));
    together(
      check(RESPELT, 'id-spelling'),
      check(UNKNOWN, `unknown-${kind}`),
      check(SHARED, 'ambiguous-school'),
      check(BLANK, 'missing-id'),
    );
    this.recordNames(table, column, found);

    const skipped = rowsWith(LEFT_OUT);
    const effect = table.name === 'students' ? msg('import.thoseStudentsCount') : msg('import.theyWereLeft');
    const text = msg('import.entryNamesEntries', {
      count: pupils(skipped.length),
      ifAn: kind === 'area',
      kind,
      file: own?.table.file,
      effect,
    });
    table.warn('left-out', skipped, column, text, (row) => [
      msg('import.notKept', { kind, cell: cell(column, row) }),
      effect,
    ]);
    return indices;
  }
}

/** Rows of a table that name a student and a school. A row counts only if both indices are 0 or more. */
export interface PairRows {
  table: MappedTable;
  students: Int32Array;
  schools: Int32Array;
}

export function readPairRows(table: MappedTable, studentIds: Ids, schoolIds: Ids): PairRows {
  const wide = table.spec.layout === 'wide';
  // A school's list of students ends in blanks, as a student's list of schools does.
  const listsStudents =
    wide &&
    table.spec.ranks !== undefined &&
    table.required('student').origin !== undefined &&
    table.name === 'priorities';
  const [students, schools] = together(
    () => studentIds.lookUp(table, table.required('student'), listsStudents),
    () => schoolIds.lookUp(table, table.required('school'), wide || holdsLists(table.name)),
  );
  return { table, students, schools };
}
