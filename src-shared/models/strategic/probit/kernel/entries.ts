import type { Panel } from '../../problem';

export const LANES = 4;
/** Slopes smaller than this are rounding. */
const ZERO = 1e-12;

/** A panel's terms and rows as sweep.as.ts reads them. */
export interface Entries {
  termStarts: number[];
  moveStarts: number[];
  rowCounts: number[];
  /** In bytes: of a term's column, or of a row's slack. */
  offsets: number[];
  /** Four an entry. */
  values: number[];
}

export function entriesOf({ size, explanations, regressors }: Panel): Entries {
  const entries: Entries = { termStarts: [0], moveStarts: [], rowCounts: [], offsets: [], values: [] };
  const { termStarts, moveStarts, rowCounts, offsets, values } = entries;
  const add = (index: number, lanes: number[]): void => {
    offsets.push(32 * index);
    values.push(lanes[0], lanes[1], lanes[2], lanes[3]);
  };
  for (let first = 0; first < explanations.length; first += LANES) {
    const byColumn = new Map<number, number[]>();
    for (let i = first; i < Math.min(first + LANES, explanations.length); i++) {
      for (let at = regressors.offsets[i]; at < regressors.offsets[i + 1]; at++) {
        if (!byColumn.has(regressors.column[at])) byColumn.set(regressors.column[at], [0, 0, 0, 0]);
        byColumn.get(regressors.column[at])![i - first] = regressors.value[at];
      }
    }
    for (const [column, lanes] of byColumn) add(column, lanes);
    termStarts.push(offsets.length);
  }

  for (let first = 0; first < explanations.length; first += LANES) {
    const group = [0, 1, 2, 3].map((lane) => explanations.at(first + lane));
    const [strategic, honest] = (['strategic', 'honest'] as const).map((kind) => {
      const cones = group.map((one) => one?.[kind]?.rows ?? []);
      return Array.from({ length: Math.max(...cones.map(({ length }) => length)) }, (_, r) =>
        cones.map((rows) => rows.at(r)),
      );
    });
    rowCounts.push(strategic.length, strategic.length + honest.length);
    for (let move = 0; move <= size; move++) {
      moveStarts.push(offsets.length);
      [...strategic, ...honest].forEach((rows, r) => {
        const lanes = rows.map((row) => {
          const slope = !row ? 0 : move < size ? row[move] : row.reduce((sum, entry) => sum + entry);
          return Math.abs(slope) < ZERO ? 0 : slope;
        });
        if (lanes.some((slope) => slope !== 0)) add(r, lanes);
      });
    }
  }
  moveStarts.push(offsets.length);
  return entries;
}
