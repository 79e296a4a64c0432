import { FORMULA_START, spreadsheetText } from '@shared/document/sheets';
import Papa from 'papaparse';

export { FORMULA_START };

export type Rows = (string | number)[][];

/** For scripts, which need ids exactly as they came in. */
export function plainCsv(rows: Rows): string {
  return `${Papa.unparse(rows, { newline: '\n' })}\n`;
}

/** For a spreadsheet, which needs to be told that it is UTF-8. */
export function spreadsheetCsv(rows: Rows): string {
  return `\ufeff${spreadsheetText(rows)}\r\n`;
}
