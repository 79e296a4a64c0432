import type { Range } from '@e965/xlsx';
import type { Cell } from './grid';

function fill(rows: Cell[][], { s: start, e: end }: Range, width: number): void {
  const value = rows[start.r]?.[start.c] ?? '';
  for (let row = start.r; value !== '' && row <= Math.min(end.r, rows.length - 1); row++) {
    const cells = (rows[row] = [...rows[row]]);
    for (let at = cells.length; at < start.c; at++) cells[at] = '';
    for (let at = start.c; at <= Math.min(end.c, width - 1); at++) cells[at] = value;
  }
}

/** A cell merged downwards, such as a pupil's id beside their choices, belongs to each of its rows. */
export function fillDown(rows: Cell[][], merges: Range[]): void {
  for (const merge of merges) if (merge.s.c === merge.e.c) fill(rows, merge, Infinity);
}

/** The rows with each cell that is merged across columns in all of them. Titles, headers and notes stay one cell. */
export function filledAcross(rows: Cell[][], merges: Range[], headerRow: number, width: number): Cell[][] {
  const isBanner = ({ s: start }: Range): boolean => start.c === 0 && (rows[start.r]?.length ?? 0) <= 1;
  const wide = merges.filter((one) => one.s.c < one.e.c && one.s.r >= headerRow && !isBanner(one));
  if (wide.length === 0) return rows;
  const copy = [...rows];
  for (const merge of wide) fill(copy, merge, width);
  return copy;
}
