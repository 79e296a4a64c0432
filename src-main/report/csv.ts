import { FORMULA_START } from '@shared/presentation/numbers';
import Papa from 'papaparse';

export { FORMULA_START };

export type Rows = (string | number)[][];

/** For scripts, which need ids exactly as they came in. */
export function plainCsv(rows: Rows): string {
  return `${Papa.unparse(rows, { newline: '\n' })}\n`;
}

/** For a spreadsheet: marked as UTF-8, with an apostrophe before text that would run as a formula. */
export function spreadsheetCsv(rows: Rows): string {
  return `\ufeff${Papa.unparse(rows, { escapeFormulae: FORMULA_START })}\r\n`;
}
