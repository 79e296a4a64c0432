import { Evaluator } from '@shared/market/formula/evaluate';
import { namesIn, parseFormula } from '@shared/market/formula/parse';
import { mappedColumns } from '@shared/market/input/data-spec';
import type { Market } from '@shared/market/market';
import { asTyped, pupils } from '@shared/text/cells';
import { msg } from '@shared/text/message';
import { attributeOf, parseColumn } from '../cells/quantities';
import { columnNamed, findColumn, numberColumn, withColumn } from '../columns';
import { problemsAt, refuse } from '../problems';
import { rowsWhere, sizeOf, type Table } from '../table';
import type { StepContext, StepFunction } from './context';
import { countMissing } from './groups';
import { keepRows } from './rows';

/** A formula's value on each row. The rows stand in for students, so that the one formula language serves here too. */
function evaluate(table: Table, formula: string, { spec, warnings }: StepContext): Float64Array {
  const tree = parseFormula(formula);
  const ids = (['student', 'school'] as const).flatMap((role) => [role, ...mappedColumns(spec, role)]);
  const among = (names: string[] = []): unknown[] => names.map((name) => findColumn(table, name));
  const attributes = [...new Set(namesIn(tree).map(({ name }) => name))].map((name) => {
    const column = columnNamed(table, name);
    const asText =
      among(spec.text).includes(column) || (among(ids).includes(column) && parseColumn(column).unreadable > 0);
    return { ...attributeOf(table, column, asText), name };
  });
  const none = new Int32Array(0);
  const market: Market = {
    students: { ids: [], attributes },
    schools: { ids: [], attributes: [], selects: new Uint8Array(0) },
    choiceSets: { setOf: none, offsets: Int32Array.of(0), schools: none },
    warnings: [],
  };
  // Next year's file may lack a value that this year's has, so that is no reason to stop.
  const absentLevel = (): void => {
    const message = msg('import.stepComparesColumn', { file: table.file });
    warnings.push({ code: 'absent-value', message });
  };
  const result = new Evaluator(market, formula, 'student', absentLevel).number(tree);
  if (result.varies === 'pair') throw new Error('A table has no pairs.');
  return result.varies === 'never' ? new Float64Array(sizeOf(table)).fill(result.values[0]) : result.values;
}

export const filter: StepFunction<'filter'> = (table, { keep }, context) => {
  const values = evaluate(table, keep, context);
  const odd = rowsWhere(values.length, (row) => values[row] !== 0 && values[row] !== 1 && !Number.isNaN(values[row]));
  refuse(
    problemsAt(table, 'bad-formula', odd.subarray(0, 1), undefined, (row) => [
      msg('import.conditionGivesNot', { keep, value: values[row] }),
      msg('import.writeComparisonSuch'),
    ]),
  );
  const result = keepRows(table, (row) => values[row] === 1);
  const missing = countMissing(values);
  if (missing === 0) return result;
  const outcome = msg('import.thoseHadNo', { outcome: result.outcome, missing: pupils(missing) });
  return { ...result, outcome, warning: 'missing-left-out' };
};

export const compute: StepFunction<'compute'> = (table, { as, formula }, context) => {
  const values = evaluate(table, formula, context);
  const infinite = rowsWhere(values.length, (row) => Math.abs(values[row]) === Infinity);
  refuse(
    problemsAt(table, 'bad-formula', infinite, undefined, () => [
      msg('import.formulaNoFinite', { formula: asTyped(formula) }),
      msg('import.avoidDividingLog'),
    ]),
  );
  const missing = countMissing(values);
  const outcome = msg('import.computedRowRows', {
    rows: pupils(values.length - missing),
    missing: missing > 0 ? msg('import.leftBlank', { missing: pupils(missing) }) : '',
  });
  return { table: withColumn(table, numberColumn(as, values)), outcome };
};
