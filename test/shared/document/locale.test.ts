import { spreadsheetCsv } from '@main/report/csv';
import { tableData } from '@shared/document/blocks';
import { plainRows, sheetOf } from '@shared/document/sheets';
import { withInterval } from '@shared/text/cells';
import { decimal, exact, percent } from '@shared/text/format';
import { localDate, locale, setLocale } from '@shared/text/locale';
import { Printer } from '@shared/text/printer';
import { EXACT } from '@shared/text/privacy';
import { afterEach, expect, test } from 'vitest';

afterEach(() => setLocale('en-GB'));

test.each([
  ['en-US', '−1,234,567.50', 'May 1, 2026'],
  ['de_DE.UTF-8', '−1.234.567,50', '1. Mai 2026'],
  ['fr-FR', '−1\u00a0234\u00a0567,50', '1 mai 2026'],
  ['en-IN', '−12,34,567.50', '1 May 2026'],
  ['C', '−1,234,567.50', '1 May 2026'],
])('%s writes its own numbers and dates', (tag, number, date) => {
  setLocale(tag);
  expect([decimal(-1234567.5, 2), localDate(new Date(2026, 4, 1), { dateStyle: 'long' })]).toEqual([number, date]);
});

const TAGS = ['en-GB', 'de-DE', 'de-CH', 'cs-CZ', 'es-ES', 'es-CL', 'sv-SE', 'fr-FR', 'en-IN', 'ar-EG', 'he-IL'];

test.each(TAGS)('in %s, a spreadsheet gets the very numbers that were printed', (tag) => {
  setLocale(tag);
  expect(locale().tag).toBe(tag);
  const interval = withInterval({ mean: 0.123, low: -0.002, high: 0.25 }, percent);
  const cells = [decimal(1204), decimal(1.204, 3), decimal(-1234567.5, 1), exact(1204.5), interval, 'No. 5'];
  const table = tableData(
    ['Value'],
    cells.map((cell) => [cell]),
    0,
  );
  const rows = plainRows(sheetOf(table, new Printer({ language: 'en', tag }, EXACT))).slice(1);
  expect(rows.map(([value]) => value)).toEqual([1204, 1.204, -1234567.5, 1204.5, 0.123, 'No. 5']);
  expect(rows[4]).toEqual([0.123, -0.002, 0.25]);
});

test('with a decimal comma, a CSV file for a spreadsheet has semicolons', () => {
  setLocale('cs-CZ');
  expect(spreadsheetCsv([['=a', -0.5, '1.5']])).toBe(`\ufeff"'=a";-0,5;1.5\r\n`);
});
