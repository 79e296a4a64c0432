import { FILE_NAME, ROW_NUMBER } from '@shared/market/input/data-spec';
import { didYouMean, InputError, quoteList } from '@shared/text/errors';
import { msg, type Text } from '@shared/text/message';
import { Dictionary } from './dictionary';
import { isBlank, sizeOf, type Column, type Provenance, type Table } from './table';

/** Headers match whatever their case, accents and word breaks. */
export function simplified(name: string): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.replace(/[\s_-]+/g, '');
}

export function numberColumn(name: string, values: ArrayLike<number>): Column {
  const dictionary = new Dictionary();
  const codeOf = (value: number): number => dictionary.codeOf(Number.isNaN(value) ? '' : String(value), value);
  const codes = new Int32Array(values.length).map((_, row) => codeOf(values[row]));
  return dictionary.column(name, codes);
}

/** A column whose rows pick from some texts, which need be neither distinct nor all in use. Code -1 is blank. */
export function codedColumn(name: string, texts: string[], codes: Int32Array, values?: ArrayLike<number>): Column {
  const dictionary = new Dictionary();
  const recoded = new Int32Array(texts.length).fill(-1);
  const compact = codes.map((code) => {
    if (code < 0) return dictionary.codeOf('');
    return recoded[code] < 0 ? (recoded[code] = dictionary.codeOf(texts[code], values?.[code])) : recoded[code];
  });
  return dictionary.column(name, compact);
}

/** The column with each text changed. */
export function mapTexts(column: Column, change: (text: string) => string): Column {
  const texts = column.texts.map(change);
  const values = column.values?.map((value, code) => (texts[code] === column.texts[code] ? value : NaN));
  return { ...column, ...codedColumn(column.name, texts, column.codes, values) };
}

export function findColumn(table: Table, name: string): Column | undefined {
  const exact = table.columns.find((one) => one.name === name);
  if (exact) return exact;
  if (name === ROW_NUMBER) return numberColumn(name, table.serials);
  if (name === FILE_NAME) {
    const { places, placeOf = new Int32Array(sizeOf(table)) } = table.origin;
    const files = places.map(({ file }) => file);
    return codedColumn(name, files, placeOf);
  }
  const wanted = simplified(name);
  const alike = table.columns.filter((one) => simplified(one.name) === wanted);
  return alike.length === 1 ? alike[0] : undefined;
}

export function missingColumn(table: Table, name: string, cause: Text, remedy: Text): InputError {
  const names = table.columns.map((column) => column.name);
  return new InputError({
    code: 'missing-column',
    place: { file: table.file },
    cause,
    remedy: msg('import.file', { guess: didYouMean(name, names), names: quoteList(names, 20), remedy }),
  });
}

export function columnNamed(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  throw missingColumn(table, name, msg('import.thereNoColumn', { name }), msg('import.useOneThose'));
}

/** The table with a column added, or put in place of the one with its name. */
export function withColumn(table: Table, column: Column): Table {
  const at = table.columns.findIndex(({ name }) => name === column.name);
  return { ...table, columns: at < 0 ? [...table.columns, column] : table.columns.with(at, column) };
}

export function selectOrigin({ places, placeOf, rows }: Provenance, picked: Int32Array): Provenance {
  return { places, placeOf: placeOf && picked.map((row) => placeOf[row]), rows: picked.map((row) => rows[row]) };
}

/** A column's cells at some rows. Row -1 gives a blank. */
export function selectCells({ name, texts, codes, values, spelling }: Column, rows: Int32Array): Column {
  const picked = rows.map((row) => (row < 0 ? -1 : codes[row]));
  return { ...codedColumn(name, texts, picked, values), spelling };
}

/** Some rows, in the order given. A row may be taken more than once. */
export function selectRows(table: Table, rows: Int32Array): Table {
  const origins = new Map<Provenance, Provenance>();
  const select = (origin: Provenance): Provenance => {
    if (!origins.has(origin)) origins.set(origin, selectOrigin(origin, rows));
    return origins.get(origin) as Provenance;
  };
  return {
    file: table.file,
    columns: table.columns.map((one) => ({ ...selectCells(one, rows), origin: one.origin && select(one.origin) })),
    origin: select(table.origin),
    serials: rows.map((row) => table.serials[row]),
  };
}

export const KEY_SEPARATOR = '|';

/** One column that stands for several. It is blank where all of them are. */
export function keyOf(table: Table, names: string[]): Column {
  const parts = names.map((name) => columnNamed(table, name));
  if (parts.length === 1) return parts[0];
  // Escaped, so that different parts never make the same key.
  const escaped = parts.map(({ texts }) => texts.map((text) => text.replace(/[\\|]/g, '\\$&')));
  const dictionary = new Dictionary();
  const codes = table.serials.map((_, row) => {
    const texts = parts.map((part, at) => escaped[at][part.codes[row]]);
    return dictionary.codeOf(texts.every(isBlank) ? '' : texts.join(KEY_SEPARATOR));
  });
  return { ...dictionary.column(parts.map(({ name }) => name).join(' + '), codes), origin: parts[0].origin };
}
