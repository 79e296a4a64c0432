import type { Warning } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { parseColumn } from '../cells/quantities';
import { findColumn } from '../columns';
import { Dictionary } from '../dictionary';
import { range, sizeOf, type Column, type Table } from '../table';
import { checkSize } from './grid';

/** Each file's numbers and dates are read in its own spelling before they are put together. */
function stackColumn(name: string, tables: Table[], size: number): Column {
  const dictionary = new Dictionary();
  const codes = new Int32Array(size);
  let [start, spelling] = [0, undefined as Column['spelling']];
  for (const table of tables) {
    const part = findColumn(table, name);
    if (part) {
      const { values, doubtful } = parseColumn(part);
      if (doubtful >= 0 || !spelling) spelling = part.spelling;
      const recoded = part.texts.map((text, code) => dictionary.codeOf(text, doubtful < 0 ? values[code] : NaN));
      part.codes.forEach((code, row) => (codes[start + row] = recoded[code]));
    } else codes.fill(dictionary.codeOf(''), start, start + sizeOf(table));
    start += sizeOf(table);
  }
  return { ...dictionary.column(name, codes), spelling };
}

/** One table below another. Columns are matched by name, in any order. */
export function stack(tables: Table[], warnings: Warning[]): Table {
  if (tables.length === 1) return tables[0];
  const names = tables.flatMap(({ columns }, at) =>
    columns.map(({ name }) => name).filter((name) => !tables.slice(0, at).some((other) => findColumn(other, name))),
  );
  const size = tables.reduce((sum, table) => sum + sizeOf(table), 0);
  checkSize(tables[0].file, size, names.length);
  const [rows, placeOf] = [new Int32Array(size), new Int32Array(size)];
  let start = 0;
  tables.forEach((table, at) => {
    rows.set(table.origin.rows, start);
    placeOf.fill(at, start, (start += sizeOf(table)));
    for (const name of names.filter((one) => !findColumn(table, one))) {
      const message = msg('import.noColumnThough', { file: table.file, name });
      warnings.push({ code: 'stacked-columns', message });
    }
  });
  return {
    file: tables[0].file,
    columns: names.map((name) => stackColumn(name, tables, size)),
    origin: { places: tables.map(({ file }) => ({ file })), placeOf, rows },
    serials: range(size, 1),
  };
}
