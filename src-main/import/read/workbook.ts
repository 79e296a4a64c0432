import type { CellObject, Range, WorkSheet } from '@e965/xlsx';
import { LIMITS, megabytes } from '@shared/market/input/limits';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { unzipSync, zipSync } from 'fflate';
import { asBuffer, decode } from './encoding';
import { badFile, type Cell } from './grid';
import { fillDown } from './merges';
import { spreadsheets } from './spreadsheets';
import { hiddenInOds, mayHideRows, mendParts, UNSAVED, type Parts } from './workbook-xml';

export interface Sheet {
  name: string;
  hidden: boolean;
  rows: Cell[][];
  merges: Range[];
  /** The rows that are hidden or filtered out, from 1. */
  hiddenRows: number[];
  /** The formulas that have no saved value, as they stand in `rows`. */
  unsaved: Set<string>;
}

const DAY_MS = 86_400_000;
const RESAVE = msg('import.openSpreadsheetProgram');

/** By signature, because the library makes a table of anything. Some systems export a web page and call it xls. */
export function workbookKind(file: string, content: Uint8Array): 'zip' | 'binary' | 'markup' | undefined {
  const start = asBuffer(content).toString('latin1', 0, 512);
  if (start.startsWith('%PDF')) throw badFile(file, undefined, msg('import.pdf'), msg('import.exportTableXlsx'));
  if (start.startsWith('\x1f\x8b'))
    throw badFile(file, undefined, msg('import.fileCompressed'), msg('import.unpackFirst'));
  if (start.startsWith('PK\x03\x04')) return 'zip';
  if (start.startsWith('\xd0\xcf\x11\xe0')) return 'binary';
  return /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype html|html|table)\b/i.test(start) ? 'markup' : undefined;
}

/** The archive's entries. No entry grows past the size that it declares, and those are checked first. */
function unpacked(file: string, bytes: Uint8Array): Parts {
  let size = 0;
  const names: string[] = [];
  const measure = (entry: { name: string; originalSize: number }): boolean => {
    size += entry.originalSize;
    names.push(entry.name);
    return false;
  };
  unzipSync(bytes, { filter: measure });
  if (size > LIMITS.unpackedBytes) {
    const cause = msg('import.workbookUnpacksLimit', {
      megabytes: megabytes(size),
      megabytes2: megabytes(LIMITS.unpackedBytes),
    });
    throw new InputError({ code: 'too-large', place: { file }, cause, remedy: msg('import.saveSheetCsv') });
  }
  if (!names.some((name) => /^(xl\/workbook\.|content\.xml)/i.test(name)))
    throw badFile(file, undefined, msg('import.archiveDocumentNot'), msg('import.useTableInside'));
  return mendParts(unzipSync(bytes));
}

/** A time with no day, such as `[h]:mm`, is a length of time in days. */
function showsDate(format: string): boolean {
  if (format === 'General' || !spreadsheets().SSF.is_date(format)) return false;
  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, '');
  return /[dy]/i.test(codes) || !/[hs[]/i.test(codes);
}

function cellOf(source: CellObject | undefined, dayZero: number, unsaved: Set<string>): Cell {
  if (!source) return '';
  const { t: type, v: value, z: format = '' } = source;
  // A formula that was never calculated must not pass for an empty cell.
  if (value === undefined || type === 'z' || value === UNSAVED) {
    if (!source.f && value !== UNSAVED) return '';
    const text = `=${source.f ?? ''}`.trim();
    unsaved.add(text);
    return text;
  }
  if (type === 'e') return spreadsheets().utils.format_cell(source) || '#ERROR';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return value instanceof Date ? value.toISOString() : value;
  if (!Number.isFinite(value)) return '#NUM!';
  // A code shown as 000123 is that text.
  if (/^00+$/.test(String(format)) && Number.isInteger(value) && value >= 0)
    return String(value).padStart(String(format).length, '0');
  if (value < 1 || value > 1e6 || !showsDate(String(format))) return value;
  const time = new Date(dayZero + Math.round((value * DAY_MS) / 1000) * 1000).toISOString();
  return time.replace(/(T00:00:00)?\.000Z$/, '').replace('T', ' ');
}

function contentsOf(
  sheet: WorkSheet,
  dayZero: number,
  hides?: (row: number) => boolean,
): Omit<Sheet, 'name' | 'hidden'> {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  const [unsaved, merges] = [new Set<string>(), sheet['!merges'] ?? []];
  const hiddenRows: number[] = [];
  const rows = Array.from(data, (cells = [], at) => {
    const row = Array.from(cells, (one) => cellOf(one, dayZero, unsaved));
    while (row.at(-1) === '') row.pop();
    if (sheet['!rows']?.[at]?.hidden || hides?.(at)) hiddenRows.push(at + 1);
    return row;
  });
  fillDown(rows, merges);
  return { rows, merges, hiddenRows, unsaved };
}

/** The only formats that an xls file does not spell out, and the library lacks, are those of East Asian dates. */
function nameAsianDates(sheet: WorkSheet): void {
  for (const cells of sheet['!data'] ?? [])
    for (const one of cells ?? []) if (one && 'z' in one) one.z ??= 'yyyy-mm-dd';
}

/** The archive with nothing compressed, and what its XML tells of hidden rows. */
function openArchive(file: string, bytes: Uint8Array) {
  const parts = unpacked(file, bytes);
  return { bytes: zipSync(parts, { level: 0 }), cellStyles: mayHideRows(parts), hides: hiddenInOds(parts) };
}

/** The sheets that have anything in them. */
export function readWorkbook(file: string, bytes: Uint8Array): Sheet[] {
  const [XLSX, kind] = [spreadsheets(), workbookKind(file, bytes)];
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true, raw: true };
  try {
    const archive = kind === 'zip' ? openArchive(file, bytes) : undefined;
    const book =
      kind === 'markup'
        ? XLSX.read(decode(file, bytes), { ...options, type: 'string' })
        : XLSX.read(asBuffer(archive?.bytes ?? bytes), { ...options, cellStyles: archive?.cellStyles, type: 'buffer' });
    if (kind === 'binary') Object.values(book.Sheets).forEach(nameAsianDates);
    const dayZero = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const sheets = book.SheetNames.map((name, at) => ({
      name,
      hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      // The library leaves out a sheet that it cannot parse, which fails here as it should.
      ...contentsOf(book.Sheets[name], dayZero, archive?.hides[at]),
    }));
    return sheets.filter(({ rows }) => rows.some((cells) => cells.length > 0));
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error)))
      throw badFile(file, undefined, msg('import.workbookPassword'), msg('import.saveCopyWithout'));
    throw badFile(file, undefined, msg('import.workbookDamagedKind'), RESAVE);
  }
}
