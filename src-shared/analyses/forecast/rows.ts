import type { SmallTable } from '../../market/input/small-table';
import { InputError } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import { yearOfRound } from '../years/rounds';

export function refuseRow(
  table: SmallTable,
  at: number,
  column: string,
  code: string,
  cause: Text,
  remedy: Text,
): never {
  throw new InputError({ code, place: { file: table.file, row: table.rows[at], column }, cause, remedy });
}

export function yearsIn(table: SmallTable): number[] {
  return table.texts.year!.map((text, at) => {
    if (text === '')
      refuseRow(table, at, 'year', 'missing-year', msg('forecast.yearMissing'), msg('forecast.fillRemoveRow'));
    return (
      yearOfRound(text) ??
      refuseRow(table, at, 'year', 'bad-value', msg('forecast.notYear', { text }), msg('forecast.writeFullSuch'))
    );
  });
}

/** A column of counts, with NaN for a blank, and for every row where the file lacks it. */
export function countsIn(table: SmallTable, column: string): Float64Array {
  const counts = table.numbers[column] ?? new Float64Array(table.rows.length).fill(NaN);
  const at = counts.findIndex((count) => count < 0);
  if (at >= 0)
    refuseRow(
      table,
      at,
      column,
      'bad-value',
      msg('forecast.negative', { count: String(counts[at]) }),
      msg('forecast.writeNumberMore'),
    );
  return counts;
}

export function refuseBlank(table: SmallTable, column: string, values: Float64Array): void {
  const at = values.findIndex(Number.isNaN);
  if (at >= 0)
    refuseRow(table, at, column, 'missing-value', msg('forecast.cellNoValue'), msg('forecast.fillRemoveRow'));
}
