import { msg, type Text } from '@shared/text/message';
import type { DateOrder } from './cells/dates';
import type { DecimalMark } from './cells/numbers';

/** How a file writes numbers and dates: what the study says, and what its cells show. */
export interface Spelling {
  file: string;
  separator?: string;
  decimal?: DecimalMark;
  dates?: DateOrder;
  shownDecimal?: DecimalMark;
  shownDates?: DateOrder;
  /** The texts that stand for formulas with no saved value. */
  unsaved?: Set<string>;
}

/** Where each row, or each cell of a column, came from. It outlives stacking, reshaping and joining. */
export interface Provenance {
  places: { file: string; column?: string }[];
  /** One a row: an index into `places`. Absent when there is one place. */
  placeOf?: Int32Array;
  /** One a row: its number as a spreadsheet would show it. */
  rows: Int32Array;
}

/** A column's cells. Each distinct text is held once, so that it is parsed or looked up once. */
export interface Column {
  name: string;
  /** In order of first appearance. Every one is in use. */
  texts: string[];
  /** One a row: an index into `texts`. */
  codes: Int32Array;
  /** One a text: its number, where a workbook or a step gave one, and otherwise NaN. */
  values?: Float64Array;
  spelling?: Spelling;
  /** Present when the cells did not come from the table's own rows. */
  origin?: Provenance;
}

/** Rows of text cells, before any column has a meaning. It is never changed once built. */
export interface Table {
  file: string;
  columns: Column[];
  origin: Provenance;
  /** One a row: its position among the rows as first read, from 1. */
  serials: Int32Array;
}

export function cell({ texts, codes }: Column, row: number): string {
  return texts[codes[row]];
}

/** How many rows have each text. */
export function rowCounts({ texts, codes }: Column): Int32Array {
  const counts = new Int32Array(texts.length);
  for (const code of codes) counts[code]++;
  return counts;
}

export function sizeOf(table: Table): number {
  return table.serials.length;
}

export function placeOf(table: Table, row: number, column?: Column): { file: string; row: number; column?: string } {
  const origin = column?.origin ?? table.origin;
  const place = origin.places[origin.placeOf?.[row] ?? 0];
  return { file: place.file, row: origin.rows[row], column: place.column ?? column?.name };
}

/** "row 7", with the file when that is not the one of the row being discussed. */
export function rowLabel(table: Table, row: number, seenFrom: number): Text {
  const [place, from] = [placeOf(table, row), placeOf(table, seenFrom)];
  return msg('import.row', {
    row: place.row,
    file: place.file === from.file ? '' : msg('import.of', { file: place.file }),
  });
}

export function range(length: number, from = 0): Int32Array {
  return new Int32Array(length).map((_, at) => from + at);
}

export function rowsWhere(length: number, holds: (row: number) => boolean): Int32Array {
  const rows = new IntList();
  for (let row = 0; row < length; row++) if (holds(row)) rows.push(row);
  return rows.toArray();
}

const BLANKS = new Set(['', 'na', 'n/a', 'n.a.', '#n/a', '#n/d', 'nan', 'null', '\\n', '-', '--', '–', '—', '.']);

/** Whether a cell is one of the usual ways of writing "no value". */
export function isBlank(text: string): boolean {
  return text.length < 5 && BLANKS.has(text.toLowerCase());
}

/** Whole numbers, appended one at a time. */
export class IntList {
  private items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
