/** A column's cells. Each distinct text is held once, so that it is parsed or looked up once. */
export interface Column {
  name: string;
  /** In order of first appearance. */
  texts: string[];
  /** One a row: an index into `texts`. */
  codes: Int32Array;
}

/** A file as text cells, before any column has a meaning. */
export interface Table {
  file: string;
  encoding: string;
  separator: string;
  columns: Column[];
  /** One a data row: its number as a spreadsheet would show it. */
  rows: Int32Array;
}

export function cell({ texts, codes }: Column, row: number): string {
  return texts[codes[row]];
}

const BLANKS = new Set(['', 'na', 'n/a', '#n/a', 'nan', 'null', '-', '–', '—', '.']);

/** Whether a cell is one of the usual ways of writing "no value". */
export function isBlank(text: string): boolean {
  return text.length < 5 && BLANKS.has(text.toLowerCase());
}

/** Whole numbers, appended one at a time. */
export class IntList {
  private items = new Int32Array(1024);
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

export class ColumnBuilder {
  private readonly positions = new Map<string, number>();
  private readonly codes = new IntList();

  constructor(readonly name: string) {}

  push(text: string): void {
    let code = this.positions.get(text);
    if (code === undefined) this.positions.set(text, (code = this.positions.size));
    this.codes.push(code);
  }

  build(): Column {
    return { name: this.name, texts: [...this.positions.keys()], codes: this.codes.toArray() };
  }
}
