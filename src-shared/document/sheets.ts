import Papa from 'papaparse';
import { locale } from '../text/locale';
import { isText, msg, type Text } from '../text/message';
import type { Printer } from '../text/printer';
import type { TableColumn, TableData } from './blocks';

export type SheetCell = string | { value: number; format: string };

export interface SheetData {
  columns: TableColumn<string>[];
  rows: SheetCell[][];
}

/** Text that a spreadsheet would run. */
export const FORMULA_START = /^[=+\-@\t\r]/;

function cellOf(text: Text, printer: Printer): SheetCell {
  const figure = printer.figure(text);
  if (!figure || !Number.isFinite(figure.value)) return printer.say(text);
  const { value, digits, as } = figure;
  if (digits === undefined) return { value: Number(value.toPrecision(12)), format: as ? '0.0%' : 'General' };
  const shown = Number(((as ? 100 : 1) * value).toFixed(digits)) + 0;
  const places = digits > 0 ? `.${'0'.repeat(digits)}` : '';
  if (as !== 'percent') return { value: shown, format: `${Math.abs(shown) >= 1000 ? '#,##0' : '0'}${places}` };
  // "<0.1%" is a bound, and stays text.
  const isBound = (shown === 0 && value > 0) || (shown === 100 && value < 1);
  return isBound ? printer.say(text) : { value: Number(`${shown}e-2`), format: `0${places}%` };
}

/** The figure in a cell, and any that follow it in brackets. */
function partsOf(text: Text, printer: Printer): Text[] {
  const own = printer.opened(text);
  if (!isText(own)) return [text];
  return own.$ === 'estimate' ? [own.mean, own.low, own.high] : own.$ === 'spread' ? [own.mean, own.spread] : [text];
}

/** A table with numbers as numbers. An interval or a spread gets columns of its own. */
export function sheetOf({ columns, rows }: TableData, printer: Printer): SheetData {
  const parts = rows.map((row) =>
    columns.map(({ numeric }, at) => (numeric ? partsOf(row[at] ?? '', printer) : [row[at] ?? ''])),
  );
  const widths = columns.map((_, at) => parts.reduce((most, row) => Math.max(most, row[at].length), 1));
  const extras = (label: Text, width: number): Text[] =>
    width === 3
      ? [msg('document.from', { label }), msg('document.to', { label })]
      : width === 2
        ? [msg('document.spread', { label })]
        : [];
  return {
    columns: columns.flatMap(({ label, numeric }, at) =>
      [label, ...extras(label, widths[at])].map((one) => ({ label: printer.say(one), numeric })),
    ),
    rows: parts.map((row) =>
      row.flatMap((own, at) =>
        Array.from({ length: widths[at] }, (_, k) =>
          columns[at].numeric ? cellOf(own[k] ?? '', printer) : printer.say(own[k]),
        ),
      ),
    ),
  };
}

/** Switzerland and Liechtenstein separate with a semicolon, although they write a decimal point. */
function listSeparator(): string {
  const { point, tag } = locale();
  return point === ',' || ['CH', 'LI'].includes(new Intl.Locale(tag).region ?? '') ? ';' : ',';
}

/** Rows as this locale's spreadsheets read them, with an apostrophe before text that would run as a formula. */
export function spreadsheetText(rows: (string | number)[][], delimiter = listSeparator()): string {
  const { point } = locale();
  if (point === '.') return Papa.unparse(rows, { delimiter, escapeFormulae: FORMULA_START });
  const local = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? String(cell).replace('.', point) : cell)),
  );
  // Numbers are text now, and a negative one is no formula.
  return Papa.unparse(local, { delimiter, escapeFormulae: /^(?!-[\d,]+(e[+-]\d+)?$)[=+\-@\t\r]/ });
}

/** Plain values, header first, for CSV or the clipboard. */
export function plainRows({ columns, rows }: SheetData): (string | number)[][] {
  return [
    columns.map(({ label }) => label),
    ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : cell.value))),
  ];
}
