import { LIMITS } from '@shared/market/input/limits';
import type { SourceSpec } from '@shared/market/input/source-spec';
import type { Reading } from '@shared/study/api/data-api';
import { pupils } from '@shared/text/cells';
import { InputError, type Warning } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { msg, type Text } from '@shared/text/message';
import { orderShownIn } from '../cells/dates';
import { markShownIn } from '../cells/numbers';
import { selectRows } from '../columns';
import { Dictionary } from '../dictionary';
import { problemsAt, refuse } from '../problems';
import { IntList, range, sizeOf, type Spelling, type Table } from '../table';
import { hiddenRowWarnings, swallowedWarning, swallowsRows, unsavedWarnings } from './doubts';
import { columnNames, filled, findFooter, findHeader, TOP_ROWS } from './header';

/** A workbook's numbers stay numbers, so that no decimal mark is ever guessed for them. */
export type Cell = string | number;

/** Rows of cells, from a text file or a sheet. */
export interface Grid {
  /** The file, and the sheet where there are several. */
  label: string;
  reading: Pick<Reading, 'encoding' | 'separator' | 'sheet' | 'sheets'>;
  /** Every row from the first, empty ones too. It may be called again, and is told the header once that is known. */
  rows(header?: { row: number; width: number }): Iterable<Cell[]>;
  hiddenRows?: number[];
  unsaved?: Set<string>;
}

export interface ReadTable {
  table: Table;
  reading: Reading;
  warnings: Warning[];
}

export function badFile(file: string, row: number | undefined, cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'bad-file', place: { file, row }, cause, remedy });
}

export function checkSize(file: string, rows: number, columns: number): void {
  const sizes = { columns, rows, cells: rows * columns };
  const what = (['columns', 'rows', 'cells'] as const).find((one) => sizes[one] > LIMITS[one]);
  if (!what) return;
  const cause = msg('import.tableMoreThan', { limit: decimal(LIMITS[what]), what });
  throw new InputError({ code: 'too-large', place: { file }, cause, remedy: msg('import.exportOnlyWhat') });
}

const MOST_SWALLOWED = 20;
const PLAIN = /^[!#-<>-~](?:[ -~]*[!-~])?$/;

/** Drops what a spreadsheet does not show: outer spaces, invisible marks and the `="007"` that guards a code. */
function clean(raw: string): string {
  if (raw === '' || PLAIN.test(raw)) return raw;
  const text = raw.replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '').replaceAll('\u00a0', ' ');
  return (/^(?:=| +)"([^"]*)" *$/.exec(text)?.[1] ?? text).trim().normalize();
}

function newCode(dictionary: Dictionary, value: string): number {
  const text = clean(value);
  return text === value ? dictionary.add(text) : dictionary.codeOf(text);
}

const isEmpty = (value: Cell | undefined): boolean => typeof value !== 'number' && !value?.trim();

function headerOf(grid: Grid, spec: SourceSpec): { headerRow: number; header: string[] } {
  const top: string[][] = [];
  let used = 0;
  for (const cells of grid.rows()) {
    checkSize(grid.label, top.length, cells.length);
    top.push(Array.from(cells, (value) => clean(String(value ?? ''))));
    if (!cells.every(isEmpty) && ++used >= TOP_ROWS && top.length > (spec.headerRow ?? 0)) break;
  }
  if (used === 0) throw badFile(grid.label, undefined, msg('import.fileEmpty'), msg('import.useOneHeader'));
  const headerRow = spec.headerRow ?? findHeader(top) + 1;
  const header = top[headerRow - 1] ?? [];
  // In a text file, a row that is longer than the header is a sign of a stray separator.
  const ragged = headerRow > 0 && grid.reading.separator !== undefined;
  const width = ragged ? header.length : top.reduce((most, cells) => Math.max(most, cells.length), 0);
  if (headerRow === 0 || filled(header) > 0)
    return { headerRow, header: Array.from({ length: width }, (_, at) => header[at] ?? '') };
  throw badFile(grid.label, headerRow, msg('import.rowGivenHeader'), msg('import.chooseAnotherHeaderrow'));
}

function withoutFooter(whole: Table, spec: SourceSpec, warnings: Warning[]): [Table, number] {
  const footerRows = spec.footerRows ?? findFooter(whole);
  const size = sizeOf(whole) - footerRows;
  if (size <= 0) throw badFile(whole.file, undefined, msg('import.thereNoRows'), msg('import.useFileData'));
  if (footerRows > 0 && spec.footerRows === undefined) {
    const message = msg('import.fromRowRows', {
      file: whole.file,
      row: whole.origin.rows[size],
      rows: pupils(footerRows),
    });
    warnings.push({ code: 'footer', message });
  }
  return [footerRows > 0 ? selectRows(whole, range(size)) : whole, footerRows];
}

/** Finds the table in a grid: below any title, without empty rows, repeated headers or a footer. */
export function tableIn(grid: Grid, spec: SourceSpec): ReadTable {
  const { label: file, reading } = grid;
  const { headerRow, header } = headerOf(grid, spec);
  const dictionaries = header.map(() => new Dictionary());
  const codes = header.map(() => new IntList());
  const rows = new IntList();
  const overlong = new Map<number, number>();
  const repeatsHeader = (cells: Cell[]): boolean =>
    filled(header) > 1 && header.every((name, at) => clean(String(cells[at] ?? '')) === name);
  const [names, warnings] = [columnNames(header), [] as Warning[]];
  let [row, emptyRows, headers] = [0, 0, 0];
  function codeAt(at: number, value: Cell = ''): number {
    if (typeof value === 'number') return dictionaries[at].codeOf(String(value), value);
    const known = dictionaries[at].find(value);
    if (known !== undefined) return known;
    const { separator } = reading;
    if (
      separator &&
      value.includes('\n') &&
      warnings.length < MOST_SWALLOWED &&
      swallowsRows(value, separator, header.length)
    )
      warnings.push(swallowedWarning(file, row, names[at], value.split('\n').length - 1));
    return newCode(dictionaries[at], value);
  }
  for (const cells of grid.rows({ row: headerRow, width: header.length })) {
    if (++row <= headerRow) continue;
    if (cells.every(isEmpty)) emptyRows++;
    else if (cells[1] === header[1] && repeatsHeader(cells)) headers++;
    else {
      if (cells.length > header.length && !cells.slice(header.length).every(isEmpty))
        overlong.set(rows.length, cells.length);
      rows.push(row);
      for (let at = 0; at < header.length; at++) codes[at].push(codeAt(at, cells[at]));
      if (rows.length % 256 === 0) checkSize(file, rows.length, header.length);
    }
  }

  const spelling: Spelling = {
    file: spec.file,
    separator: reading.separator,
    decimal: spec.decimal,
    dates: spec.dates,
    unsaved: grid.unsaved,
  };
  const columns = names
    .map((name, at) => ({ ...dictionaries[at].column(name, codes[at].toArray()), spelling }))
    .filter(({ texts }, at) => header[at] !== '' || texts.some((text) => text !== ''));
  const whole = { file, columns, origin: { places: [{ file }], rows: rows.toArray() }, serials: range(rows.length, 1) };
  if (headers > 0)
    warnings.push({ code: 'repeated-header', message: msg('import.rowRowsRepeated', { file, rows: pupils(headers) }) });
  const [table, footerRows] = withoutFooter(whole, spec, warnings);
  const broken = [...overlong.keys()].filter((at) => at < sizeOf(table));
  if (
    broken.length > 1 &&
    broken.length > sizeOf(table) / 2 &&
    broken.every((at) => overlong.get(at) === header.length + 1)
  ) {
    const cause = msg('import.headerOneCell', { count: header.length, count2: header.length + 1 });
    const remedy = msg('import.addMissingName', { separator: reading.separator ?? ',' });
    throw badFile(file, headerRow, cause, remedy);
  }
  warnings.push(...hiddenRowWarnings(table, grid.hiddenRows), ...unsavedWarnings(table, grid.unsaved));
  refuse(
    problemsAt(table, 'bad-file', broken, undefined, (at) => [
      msg('import.rowCellsHeader', { cells: overlong.get(at), count: header.length }),
      reading.separator
        ? msg('import.putQuotesRound', { separator: reading.separator })
        : msg('import.nameEveryColumn'),
    ]),
  );
  [spelling.shownDecimal, spelling.shownDates] = [markShownIn(table.columns), orderShownIn(table.columns)];
  const spelt = { decimal: spec.decimal ?? spelling.shownDecimal, dates: spec.dates ?? spelling.shownDates };
  return { table, warnings, reading: { ...reading, ...spelt, headerRow, footerRows, emptyRows } };
}
