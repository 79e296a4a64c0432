import type { CellObject, WorkSheet } from '@e965/xlsx';
import { InputError } from '@shared/contract/errors';
import { LIMITS, megabytes } from '@shared/contract/limits';
import { unzipSync, zipSync } from 'fflate';
import { asBuffer, decode } from './encoding';
import { badFile, type Cell } from './grid';
import { spreadsheets } from './spreadsheets';

export interface Sheet {
  name: string;
  hidden: boolean;
  rows: Cell[][];
}

const DAY_MS = 86_400_000;
const RESAVE = 'Open it in a spreadsheet program and save it again, as xlsx or CSV.';

/** By signature, because the library makes a table of anything. Some systems export a web page and call it xls. */
export function workbookKind(file: string, content: Uint8Array): 'zip' | 'binary' | 'markup' | undefined {
  const start = asBuffer(content).toString('latin1', 0, 512);
  if (start.startsWith('%PDF')) throw badFile(file, undefined, 'This is a PDF.', 'Export the table as xlsx or CSV.');
  if (start.startsWith('\x1f\x8b')) throw badFile(file, undefined, 'This file is compressed.', 'Unpack it first.');
  if (start.startsWith('PK\x03\x04')) return 'zip';
  if (start.startsWith('\xd0\xcf\x11\xe0')) return 'binary';
  return /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype html|html|table)\b/i.test(start) ? 'markup' : undefined;
}

/** The archive with nothing compressed. No entry grows past the size that it declares, and those are checked first. */
function unpacked(file: string, bytes: Uint8Array): Uint8Array {
  let size = 0;
  const names: string[] = [];
  const measure = (entry: { name: string; originalSize: number }): boolean => {
    size += entry.originalSize;
    names.push(entry.name);
    return false;
  };
  unzipSync(bytes, { filter: measure });
  if (size > LIMITS.unpackedBytes) {
    const cause = `The workbook unpacks to ${megabytes(size)}, and the limit is ${megabytes(LIMITS.unpackedBytes)}.`;
    throw new InputError({ code: 'too-large', place: { file }, cause, remedy: 'Save the sheet as CSV and use that.' });
  }
  if (!names.some((name) => /^(xl\/workbook\.|content\.xml)/i.test(name)))
    throw badFile(file, undefined, 'This is an archive or a document, not a workbook.', 'Use the table inside it.');
  return zipSync(unzipSync(bytes), { level: 0 });
}

function cellOf(source: CellObject | undefined, dayZero: number): Cell {
  if (!source) return '';
  const { t: type, v: value, z: format = '' } = source;
  // A formula that was never calculated must not pass for an empty cell.
  if (value === undefined || type === 'z') return source.f ? `=${source.f}` : '';
  if (type === 'e') return spreadsheets().utils.format_cell(source) || '#ERROR';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return value instanceof Date ? value.toISOString() : value;
  if (!Number.isFinite(value)) return '#NUM!';
  // A code shown as 000123 is that text.
  if (/^00+$/.test(String(format)) && Number.isInteger(value) && value >= 0)
    return String(value).padStart(String(format).length, '0');
  if (format === 'General' || value < 1 || value > 1e6 || !spreadsheets().SSF.is_date(format)) return value;
  const time = new Date(dayZero + Math.round((value * DAY_MS) / 1000) * 1000).toISOString();
  return time.replace(/(T00:00:00)?\.000Z$/, '').replace('T', ' ');
}

function rowsOf(sheet: WorkSheet, dayZero: number): Cell[][] {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const rows = Array.from(data, (cells = []) => {
    const row = Array.from(cells, (one) => cellOf(one, dayZero));
    while (row.at(-1) === '') row.pop();
    return row;
  });
  // A cell merged downwards, such as a pupil's id beside their choices, belongs to each of its rows.
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    for (let row = start.r + 1; start.c === end.c && row <= Math.min(end.r, rows.length - 1); row++) {
      while (rows[row].length < start.c) rows[row].push('');
      rows[row][start.c] = rows[start.r][start.c] ?? '';
    }
  }
  return rows;
}

/** The sheets that have anything in them. */
export function readWorkbook(file: string, bytes: Uint8Array): Sheet[] {
  const [XLSX, kind] = [spreadsheets(), workbookKind(file, bytes)];
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true, raw: true };
  try {
    const book =
      kind === 'markup'
        ? XLSX.read(decode(file, bytes), { ...options, type: 'string' })
        : XLSX.read(asBuffer(kind === 'zip' ? unpacked(file, bytes) : bytes), { ...options, type: 'buffer' });
    const dayZero = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const sheets = book.SheetNames.map((name, at) => ({
      name,
      hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      // The library leaves out a sheet that it cannot parse, which fails here as it should.
      rows: rowsOf(book.Sheets[name], dayZero),
    }));
    return sheets.filter(({ rows }) => rows.some((cells) => cells.length > 0));
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error)))
      throw badFile(file, undefined, 'The workbook has a password.', 'Save a copy without one, and use that.');
    throw badFile(file, undefined, 'The workbook is damaged, or is of a kind that Seatwise cannot read.', RESAVE);
  }
}
