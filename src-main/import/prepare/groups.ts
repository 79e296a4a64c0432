import type { Statistic } from '@shared/market/input/step-spec';
import { presentIn } from '@shared/market/statistics';
import { quantileOfSorted } from '@shared/numerics/summary';
import { keyOf } from '../columns';
import { groupRows } from '../grouping';
import { sizeOf, type Table } from '../table';

/** Rows that agree in some columns. Groups are numbered as they first appear. */
export interface Groups {
  keys: string[];
  of: Int32Array;
  rowsOf(group: number): Int32Array;
}

export function groupsBy(table: Table, names: string[] = []): Groups {
  const { texts, codes } =
    names.length > 0 ? keyOf(table, names) : { texts: [''], codes: new Int32Array(sizeOf(table)) };
  const { offsets, rows } = groupRows(codes, texts.length, codes, () => true);
  return { keys: texts, of: codes, rowsOf: (group) => rows.subarray(offsets[group], offsets[group + 1]) };
}

export function presentSorted(values: Float64Array, rows: Int32Array): Float64Array {
  return presentIn(values, rows).sort();
}

/** Over the rows that have a value. NaN if none has. */
export function summarise(values: Float64Array, rows: Int32Array, statistic: Exclude<Statistic, 'first'>): number {
  const sorted = presentSorted(values, rows);
  if (sorted.length === 0) return NaN;
  if (statistic === 'median') return quantileOfSorted(sorted, 0.5);
  if (statistic === 'min' || statistic === 'max') return sorted[statistic === 'min' ? 0 : sorted.length - 1];
  return sorted.reduce((sum, value) => sum + value, 0) / (statistic === 'mean' ? sorted.length : 1);
}

export function countMissing(values: Float64Array): number {
  return values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
}
