import Papa from 'papaparse';
import { inEnglish, locale } from '../text/locale';
import type { TableColumn, TableData } from './blocks';

// Reads back the figures that format.ts writes. A spreadsheet then holds exactly what the report prints, and no digit
// that rounding or hiding took away.

export type SheetCell = string | { value: number; format: string };

/** Text that a spreadsheet would run. */
export const FORMULA_START = /^[=+\-@\t\r]/;

const FIGURE = String.raw`[+−-]?(?:0|[1-9]\d{0,2}(?:,\d{2})*(?:,\d{3})+|[1-9]\d{0,14})(?:\.\d+)?(?:e[+−-]\d+)?%?`;
const ONE = new RegExp(`^${FIGURE}$`);
/** "<0.1%" is a bound, and stays text beside the figures of its interval. */
const PART = `([<>]?${FIGURE})`;
const WITH_INTERVAL = new RegExp(String.raw`^${PART} \(${PART} to ${PART}\)$`);
const WITH_SPREAD = new RegExp(String.raw`^${PART} \(${PART}\)$`);

function cellOf(written: string): SheetCell {
  const text = inEnglish(written);
  if (!ONE.test(text)) return written;
  const share = text.endsWith('%');
  const [digits, exponent = '0'] = text.replaceAll('−', '-').replace(/[,%]/g, '').split('e');
  const value = Number(`${digits}e${Number(exponent) - (share ? 2 : 0)}`);
  if (text.includes('e')) return { value, format: '0.00E+00' };
  const decimals = digits.split('.')[1]?.replace(/\d/g, '0');
  return { value, format: `${text.includes(',') ? '#,##0' : '0'}${decimals ? `.${decimals}` : ''}${share ? '%' : ''}` };
}

/** A table with numbers as numbers. An interval or a spread in brackets gets columns of its own. */
export function asNumbers({ columns, rows }: TableData): { columns: TableColumn[]; rows: SheetCell[][] } {
  const splits = columns.map(({ numeric }, at) => {
    const has = (pattern: RegExp): boolean => !!numeric && rows.some((row) => pattern.test(inEnglish(row[at] ?? '')));
    if (has(WITH_INTERVAL)) return { pattern: WITH_INTERVAL, extras: ['from', 'to'] };
    return { pattern: WITH_SPREAD, extras: has(WITH_SPREAD) ? ['spread'] : [] };
  });
  return {
    columns: columns.flatMap((column, at) => [
      column,
      ...splits[at].extras.map((extra) => ({ label: `${column.label}, ${extra}`, numeric: true })),
    ]),
    rows: rows.map((row) =>
      columns.flatMap(({ numeric }, at) => {
        const [text = '', { pattern, extras }] = [row[at], splits[at]];
        if (!numeric) return [text];
        const parts = pattern.test(inEnglish(text))
          ? text.slice(0, -1).split(/ \(| to /)
          : [text, ...extras.map(() => '')];
        return parts.map(cellOf);
      }),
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

/** The same as plain values, header first, for CSV or the clipboard. */
export function plainRows(data: TableData): (string | number)[][] {
  const { columns, rows } = asNumbers(data);
  return [
    columns.map(({ label }) => label),
    ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : cell.value))),
  ];
}
