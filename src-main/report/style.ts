import type { TableData } from '@shared/document/blocks';
import { PRINT } from '@shared/document/palette';

// The look that the formats share. Lengths are in points.

export const ACCENT = PRINT.series[0];
export const NOTICE_COLOURS = {
  warning: { edge: '#b45309', fill: '#fdf3e3' },
  info: { edge: ACCENT, fill: '#eaf3fa' },
};

export const CELL_GAP = 9;
const TYPE_SIZES = [8.5, 8, 7.5, 7, 6.5, 6];
/** A longer run of letters, such as a hash, may be broken. In multiples of the type size. */
const LONGEST_WORD = 13;
/** A taller table may break across pages. */
const SHORT_TABLE = 300;

/** A little over the width of a text in Roboto or Arial, in multiples of the type size. */
export function widthOf(text: string): number {
  let width = 0.2;
  for (const letter of text) {
    if (" .,:;'()ijlt|".includes(letter)) width += 0.31;
    else if (letter >= '\u2e80') width += 1;
    else if ('%mwMW'.includes(letter)) width += 0.89;
    else width += letter >= 'A' && letter <= 'Z' ? 0.7 : 0.57;
  }
  return width;
}

export interface TableShape {
  size: number;
  /** Of each column's text, without the gaps between them. */
  widths: number[];
  /** Whether it should be kept on one page. */
  short: boolean;
}

/** Fits a table to the page: its headings wrap first, then its cells, and then its type shrinks. */
export function shapeOf({ columns, rows }: TableData<string>, pageWidth: number): TableShape {
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const longestWord = (text: string): number => Math.min(LONGEST_WORD, Math.max(...text.split(' ').map(widthOf)));
  const needs = columns.map(({ label, numeric }, at) => {
    const most = (measure: (text: string) => number): number =>
      rows.reduce((widest, row) => Math.max(widest, measure(row[at] ?? '')), 1.1 * longestWord(label));
    const cells = most(widthOf);
    return [most(longestWord), Math.min(cells, numeric ? 16 : 20), cells, Math.max(cells, 1.1 * widthOf(label))];
  });
  const stages = needs[0].map((_, stage) => needs.map((need) => need[stage]));
  const room = pageWidth - CELL_GAP * (columns.length - 1);
  const size = TYPE_SIZES.find((one) => one * sum(stages[0]) <= room) ?? Math.min(...TYPE_SIZES);
  const next = stages.findIndex((stage) => size * sum(stage) > room);
  const from = next === 0 ? stages[0].map(() => 0) : stages[next < 0 ? stages.length - 1 : next - 1];
  // Room beyond every need goes mostly to text, so that figures stay near each other.
  const shares =
    next < 0 ? columns.map(({ numeric }) => (numeric ? 1 : 3)) : stages[next].map((need, at) => need - from[at]);
  const widths = from.map((need, at) => size * need + ((room - size * sum(from)) * shares[at]) / sum(shares));
  const lines = (row: string[]): number =>
    Math.max(1, ...row.map((text, at) => Math.ceil((size * widthOf(text)) / widths[at] - 1e-9)));
  const short = rows.length <= 30 && sum(rows.map((row) => 1.45 * size * lines(row) + 4)) <= SHORT_TABLE;
  return { size, widths, short };
}
