import { didYouMean } from '@shared/contract/errors';
import type { MappedTable } from './mapped-table';
import { isBlank, type Column } from './table';

/** How a spreadsheet might have respelt an id: `007`, `7` and `7.0` all become `7`. */
function loosely(id: string): string {
  return id.toLowerCase().replace(/^0+(?=\d)|[.,]0+$/g, '');
}

/** The students or the schools. Ids are text, and match exactly. */
export class Ids {
  readonly ids: string[] = [];
  private readonly positions = new Map<string, number>();

  /** With a table of their own, the ids are its rows. Without one, they are gathered as other tables mention them. */
  constructor(
    private readonly role: 'student' | 'school',
    private readonly own?: MappedTable,
  ) {
    if (!own) return;
    const column = own.required(role);
    column.codes.forEach((code, row) => {
      const id = column.texts[code];
      if (id === '')
        throw own.error('missing-id', row, column, `The ${role} is blank.`, 'Fill it in, or delete the row.');
      const earlier = this.positions.get(id);
      if (earlier !== undefined) {
        const cause = `The ${role} "${id}" is also on row ${own.table.rows[earlier]}.`;
        throw own.error('duplicate-id', row, column, cause, `Keep one row for each ${role}.`);
      }
      this.add(id);
    });
  }

  private add(id: string): number {
    this.positions.set(id, this.ids.length);
    return this.ids.push(id) - 1;
  }

  /** The index that each row refers to. Where `mayBeNone`, the ways of writing "none" give -1. */
  lookUp(table: MappedTable, column: Column, mayBeNone = false): Int32Array {
    const indices = Int32Array.from(column.texts, (id, code) => {
      const known = this.positions.get(id);
      if (known !== undefined) return known;
      // With no table to check against, 0 may be a real id.
      if (mayBeNone && (isBlank(id) || (id === '0' && (this.own || table.spec.ranks)))) return -1;
      if (!this.own && id !== '') return this.add(id);
      const row = column.codes.indexOf(code);
      if (id === '') throw table.error('missing-id', row, column, `The ${this.role} is blank.`, 'Fill it in.');
      const file = this.own?.table.file;
      throw table.error(
        `unknown-${this.role}`,
        row,
        column,
        `The ${this.role} "${id}" is not in ${file}.`,
        this.remedy(id),
      );
    });
    return column.codes.map((code) => indices[code]);
  }

  private remedy(id: string): string {
    const respelt = this.ids.find((other) => loosely(other) === loosely(id));
    if (respelt !== undefined) return `That file writes it as "${respelt}". Write ids the same way in both files.`;
    const hint = this.role === 'school' ? didYouMean(id, this.ids) : '';
    return `${hint}Correct the id, or add the ${this.role} to that file.`;
  }
}

/** Rows of a table that name a student and a school. */
export interface PairRows {
  table: MappedTable;
  students: Int32Array;
  schools: Int32Array;
}

export function readPairRows(table: MappedTable, students: Ids, schools: Ids, mayBeNone = false): PairRows {
  return {
    table,
    students: students.lookUp(table, table.required('student')),
    schools: schools.lookUp(table, table.required('school'), mayBeNone),
  };
}

/** The rows that `keep` accepts, grouped by student and sorted by `key`, then by their order in the file. */
export function groupByStudent(
  students: Int32Array,
  studentCount: number,
  key: ArrayLike<number>,
  keep: (row: number) => boolean,
): { offsets: Int32Array; rows: Int32Array } {
  const offsets = new Int32Array(studentCount + 1);
  for (let row = 0; row < students.length; row++) if (keep(row)) offsets[students[row] + 1]++;
  for (let student = 0; student < studentCount; student++) offsets[student + 1] += offsets[student];
  const rows = new Int32Array(offsets[studentCount]);
  const next = offsets.slice();
  for (let row = 0; row < students.length; row++) if (keep(row)) rows[next[students[row]]++] = row;
  const byKey = (a: number, b: number): number => key[a] - key[b] || a - b;
  for (let student = 0; student < studentCount; student++) {
    let sorted = true;
    for (let at = offsets[student] + 1; sorted && at < offsets[student + 1]; at++)
      sorted = key[rows[at - 1]] <= key[rows[at]];
    if (!sorted) rows.subarray(offsets[student], offsets[student + 1]).sort(byKey);
  }
  return { offsets, rows };
}
