import { yesOrNo } from '@shared/market/formula/yes-no';
import type { DataProblem } from '@shared/market/input/data-problems';
import {
  mappedColumns,
  rolesOf,
  ROW_NUMBER,
  type Role,
  type TableName,
  type TableSpec,
} from '@shared/market/input/data-spec';
import type { Attribute, NumberAttribute, Origin, TextAttribute } from '@shared/market/market';
import { confidential, rowNumber } from '@shared/text/cells';
import { InputError, type Warning } from '@shared/text/errors';
import { msg, phrase, type Text } from '@shared/text/message';
import {
  asCategories,
  attributeOf,
  numberAttribute,
  originOf,
  textAttribute,
  unreadableCells,
} from './cells/quantities';
import { columnNamed, findColumn, keyOf, missingColumn } from './columns';
import { nameColumns } from './guess/names';
import type { Prepared } from './prepare/prepare';
import { about, problemsAt, refuse, type Explanation } from './problems';
import { cell, isBlank, placeOf, rowsWhere, sizeOf, type Column, type Table } from './table';

/** A column of this name could mean other things, so it has the role only when the study says so. */
const BY_MAPPING_ONLY: Role[] = ['admitted'];

/** A table whose columns have roles. */
export class MappedTable {
  readonly table: Table;
  readonly length: number;
  /** What did not stop the import but is worth a look, by row. Unlike warnings, these never reach the report. */
  readonly remarks: DataProblem[] = [];
  readonly warnings: Warning[];
  /** The columns that together name a student or a school. They are attributes too. */
  readonly namedBy: string[];
  /** The attributes that hold text, once `attributes` has been called. */
  readonly categories: Column[] = [];
  private readonly roles = new Map<Role, Column>();
  private readonly taken = new Set<Column | undefined>();

  constructor(
    readonly name: TableName,
    readonly spec: TableSpec,
    readonly prepared: Prepared,
  ) {
    const table = (this.table = prepared.table);
    this.length = sizeOf(table);
    this.warnings = [...prepared.warnings];
    const roles = rolesOf(name).filter((role) => role !== 'name');
    for (const role of roles) {
      const names = [spec.columns?.[role] ?? []].flat();
      if (names.length === 0) continue;
      this.roles.set(role, keyOf(table, names));
      // The parts of a school's key, such as its track, are attributes too. Those of a student's would identify them.
      if (names.length === 1 || role === 'student') for (const one of names) this.taken.add(findColumn(table, one));
    }
    for (const role of roles.filter((one) => !BY_MAPPING_ONLY.includes(one))) {
      const column = spec.columns?.[role] === undefined && findColumn(table, role);
      if (!column || this.taken.has(column)) continue;
      this.roles.set(role, column);
      this.taken.add(column);
    }
    if (name === 'students') this.taken.delete(this.roles.get('area'));
    if (name === 'students') for (const one of spec.ignore ?? []) this.taken.add(findColumn(table, one));
    const guessed =
      spec.columns?.name === undefined
        ? nameColumns(
            table.columns.filter((one) => !this.taken.has(one)),
            name,
          )
        : [];
    this.namedBy = [...mappedColumns(spec, 'name').map((one) => columnNamed(table, one)), ...guessed].map(
      (one) => one.name,
    );
    if (spec.columns?.student === ROW_NUMBER) this.warnOfSkippedRows();
  }

  /** Where the row number is the id, an empty row may be a student with nothing filled in, and shifts all who follow. */
  private warnOfSkippedRows(): void {
    const { raw } = this.prepared;
    const { rows } = raw.origin;
    const after = rows.findIndex((row, at) => row > rows[at - 1] + 1);
    if (after < 0) return;
    const { file, row } = placeOf(raw, after);
    const message = msg('import.firstRowStudents', { file, row: rowNumber(row - 1) });
    this.warnings.push({ code: 'skipped-rows', message });
  }

  optional(role: Role): Column | undefined {
    return this.roles.get(role);
  }

  required(role: Role): Column {
    const column = this.roles.get(role);
    if (column) return column;
    const byRow = role === 'student' ? msg('import.oneRowStudent') : '';
    const remedy = msg('import.sayWhichOne', { role, byRow });
    const cause = msg('import.tableNeedsColumn', { name: this.name, role });
    return about({ table: this.name }, () => {
      throw missingColumn(this.table, role, cause, remedy);
    });
  }

  /** Of two roles that exclude each other, the one that the study maps, else the only one that has a column. */
  either(usual: Role, other: Role, cause: Text): Role {
    const mapped = [usual, other].filter((role) => this.spec.columns?.[role]);
    const present = mapped.length > 0 ? mapped : [usual, other].filter((role) => this.roles.has(role));
    if (present.length < 2) return present[0] ?? usual;
    const remedy = msg('import.chooseOneStudy');
    throw new InputError({ code: 'ambiguous-column', place: { file: this.table.file }, cause, remedy });
  }

  where(holds: (row: number) => boolean): Int32Array {
    return rowsWhere(this.length, holds);
  }

  problems(
    code: string,
    rows: ArrayLike<number>,
    column: Column,
    explain: (row: number) => Explanation,
  ): DataProblem[] {
    return problemsAt(this.table, code, rows, column, explain).map((problem) => ({ ...problem, table: this.name }));
  }

  /** Stops the import if there are any such rows. */
  refuse(code: string, rows: ArrayLike<number>, column: Column, explain: (row: number) => Explanation): void {
    refuse(this.problems(code, rows, column, explain));
  }

  /** A warning about some rows, if there are any. Its text names no pupil, because warnings reach the report. */
  warn(code: string, rows: ArrayLike<number>, column: Column, text: Text, explain: (row: number) => Explanation): void {
    if (rows.length === 0) return;
    const { file, row } = placeOf(this.table, rows[0]);
    this.warnings.push({
      code,
      message: confidential(msg('import.firstRow', { file, row, text }), phrase`${file}: ${text}`),
    });
    this.remarks.push(...this.problems(code, rows, column, explain));
  }

  /** Adds to the account of how the data was prepared. */
  record(step: Text, outcome: Text): void {
    this.prepared.records.push({ table: this.name, step, outcome });
  }

  origin(column: Column): Origin {
    return originOf(this.table, column);
  }

  /** A column that must hold numbers, though it may have blanks. */
  numbers(column: Column, name = column.name): NumberAttribute {
    return about({ table: this.name }, () => numberAttribute(this.table, column, name));
  }

  text(column: Column, name = column.name): TextAttribute {
    return textAttribute(this.table, column, name);
  }

  /** A column of yes and no, as 1 and 0. */
  answers(column: Column, whenBlank: number): Float64Array {
    const answers = column.texts.map((text) => (isBlank(text) ? whenBlank : yesOrNo(text)));
    const values = new Float64Array(this.length).map((_, row) => answers[column.codes[row]]);
    const rows = this.where((row) => Number.isNaN(values[row]));
    this.refuse('bad-value', rows, column, (row) => [
      msg('import.notYesNo', { cell: cell(column, row) }),
      msg('import.writeYesNo'),
    ]);
    return values;
  }

  /** The columns with no role, and the distance. A stray cell stops only the work that uses its column. */
  attributes(): Attribute[] {
    const { table } = this;
    const asText = about({ table: this.name }, () => (this.spec.text ?? []).map((name) => columnNamed(table, name)));
    const distance = this.roles.get('distance');
    const columns = table.columns.filter((column) => column === distance || !this.taken.has(column));
    return columns.map((column) => {
      const attribute = attributeOf(table, column, asText.includes(column));
      if (attribute.kind === 'number' && attribute.unreadable) {
        const problems = unreadableCells(table, column, asCategories(column));
        this.remarks.push(...problems.map((problem) => ({ ...problem, table: this.name })));
      }
      if (attribute.kind === 'text') this.categories.push(column);
      return column === distance ? { ...attribute, name: 'distance' } : attribute;
    });
  }
}
