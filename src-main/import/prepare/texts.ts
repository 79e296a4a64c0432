import { pupils } from '@shared/text/cells';
import { msg } from '@shared/text/message';
import { columnNamed, mapTexts, withColumn } from '../columns';
import type { Table } from '../table';
import type { StepFunction, StepResult } from './context';

function change(table: Table, step: { column: string; as?: string }, rewrite: (text: string) => string): StepResult {
  const column = columnNamed(table, step.column);
  const differs = column.texts.map((text) => rewrite(text) !== text);
  const changed = column.codes.reduce((count, code) => count + Number(differs[code]), 0);
  const result = { ...mapTexts(column, rewrite), name: step.as ?? column.name };
  return { table: withColumn(table, result), outcome: msg('import.cellCellsChanged', { cells: pupils(changed) }) };
}

export const recode: StepFunction<'recode'> = (table, step) => {
  const values = new Map(Object.entries(step.values).map(([from, to]) => [from, String(to).trim()]));
  const result = change(table, step, (text) => values.get(text) ?? text);
  // A number in a study has a decimal point, whatever the file uses.
  const numbers = new Set(Object.values(step.values).flatMap((to) => (typeof to === 'number' ? String(to) : [])));
  if (numbers.size === 0) return result;
  const column = columnNamed(result.table, step.as ?? step.column);
  const known = Float64Array.from(column.texts, (text, at) =>
    numbers.has(text) ? +text : (column.values?.[at] ?? NaN),
  );
  return { ...result, table: withColumn(result.table, { ...column, values: known }) };
};

export const replace: StepFunction<'replace'> = (table, step) =>
  change(table, step, (text) => text.replaceAll(step.find, () => step.with ?? '').trim());

export const split: StepFunction<'split'> = (table, step) =>
  change(table, step, (text) => text.split(step.at)[step.part - 1]?.trim() ?? '');
