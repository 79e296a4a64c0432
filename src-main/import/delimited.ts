import { InputError } from '@shared/contract/errors';
import Papa from 'papaparse';
import { ColumnBuilder, IntList, type Table } from './table';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 60;

function sample(text: string, delimiter: string): string[][] {
  return Papa.parse<string[]>(text.slice(0, 1 << 20), { delimiter, newline: '\n', preview: SAMPLE_ROWS }).data;
}

function filled(cells: string[]): number {
  return cells.filter((text) => text.trim() !== '').length;
}

/** The separator that gives the most rows the same number of cells. */
function guessSeparator(text: string): string {
  const scores = SEPARATORS.map((separator) => {
    const widths = sample(text, separator).map((cells) => cells.length);
    const agreeing = (width: number): number => widths.filter((other) => other === width).length + width / 1000;
    return Math.max(0, ...widths.filter((width) => width > 1).map(agreeing));
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Titles and notes above the header fill fewer cells than it does. It may leave its first cell empty. */
function findHeader(rows: string[][]): number {
  const counts = rows.map(filled).filter((count) => count > 0);
  const typical = counts.sort((a, b) => a - b)[counts.length >> 1];
  return rows.findIndex((cells) => filled(cells) > 0 && filled(cells) + Number(cells[0].trim() === '') >= typical);
}

function fail(file: string, row: number | undefined, cause: string, remedy: string): never {
  throw new InputError({ code: 'bad-file', place: { file, row }, cause, remedy });
}

function buildersFor(file: string, row: number, header: string[]): ColumnBuilder[] {
  const names = header.map((name, at) => name.trim() || `column ${at + 1}`);
  const repeat = names.find((name, at) => names.indexOf(name) < at);
  if (repeat !== undefined) fail(file, row, `Two columns are named "${repeat}".`, 'Rename one of them.');
  return names.map((name) => new ColumnBuilder(name));
}

/** Reads CSV and its relatives. */
export function readDelimited(
  source: Pick<Table, 'file' | 'encoding'> & { text: string; separator?: string },
  progress: (fraction: number) => void = () => {},
): Table {
  const { file, encoding } = source;
  // Excel takes a first line such as `sep=;` as an instruction, and does not show it.
  const [hintLine = '', hint] = /^sep=(.)\r?\n/i.exec(source.text) ?? [];
  const text = source.text.slice(hintLine.length).replace(/\r\n?/g, '\n');
  const separator = source.separator ?? hint ?? guessSeparator(text);
  const top = sample(text, separator);
  const headerAt = findHeader(top);
  if (headerAt < 0) fail(file, undefined, 'The file is empty.', 'Use a file with a header row and data below it.');
  const header = top[headerAt];
  const builders = buildersFor(file, headerAt + 1, header);

  const rows = new IntList();
  let row = 0;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step({ data: cells, errors, meta }) {
      if (++row % 50_000 === 0) progress(meta.cursor / text.length);
      if (errors.length > 0) fail(file, row, 'A quotation mark is opened and not properly closed.', 'Mend the quotes.');
      if (row <= headerAt + 1 || cells.every((one) => one.trim() === '')) return;
      if (cells.length > builders.length && filled(cells.slice(builders.length)) > 0) {
        const cause = `This row has ${cells.length} cells and the header has ${builders.length}.`;
        fail(file, row, cause, `Put quotes round any cell that contains "${separator}".`);
      }
      rows.push(row);
      for (let at = 0; at < builders.length; at++) builders[at].push(cells[at]?.trim() ?? '');
    },
  });
  if (rows.length === 0) fail(file, headerAt + 1, 'There are no rows below the header.', 'Use a file that has data.');
  const columns = builders.map((builder) => builder.build());
  const used = columns.filter(({ texts }, at) => header[at].trim() !== '' || texts.some((one) => one !== ''));
  return { file, encoding, separator, columns: used, rows: rows.toArray() };
}
