import type { Warning } from '@shared/contract/errors';
import type { Market } from '@shared/market/market';
import Papa from 'papaparse';

const FORMULA_START = /^[=+\-@\t\r]/;

/** CSV to be opened in a spreadsheet: marked as UTF-8, with an apostrophe before text that would run as a formula. */
export function spreadsheetCsv(header: string[], rows: (string | number)[][]): string {
  return `\ufeff${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA_START })}\r\n`;
}

/** Scripts need ids exactly as they came in. A spreadsheet needs them defused. */
export function assignmentsCsv(market: Market, placement: Int32Array, reader: 'script' | 'spreadsheet'): string {
  const header = ['student', 'school'];
  const rows = market.students.ids.map((id, student) => [id, market.schools.ids[placement[student]] ?? '']);
  return reader === 'spreadsheet'
    ? spreadsheetCsv(header, rows)
    : `${Papa.unparse([header, ...rows], { newline: '\n' })}\n`;
}

export function formulaWarnings({ students, schools }: Market): Warning[] {
  const risky = (id: string): boolean => FORMULA_START.test(id) && Number.isNaN(Number(id));
  if (!students.ids.some(risky) && !schools.ids.some(risky)) return [];
  const message =
    'Some ids start with =, +, - or @. assignments.csv keeps them exactly, so a spreadsheet would run them as ' +
    'formulas: import its columns as text, or save the placements from the Rules step.';
  return [{ code: 'formula-like-ids', message }];
}
