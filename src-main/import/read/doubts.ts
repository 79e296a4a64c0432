import type { Warning } from '@shared/text/errors';
import { plural } from '@shared/text/format';
import { SAVE_AGAIN } from '../problems';
import { rowsWhere, sizeOf, type Table } from '../table';

// What was read as it stands, though the analyst may not see it so in their spreadsheet.

/** Whether a quoted cell looks like the rest of its row, and other rows, between two lone quotation marks. */
export function swallowsRows(raw: string, separator: string, width: number): boolean {
  const lines = raw.split('\n').map((line) => (line.trim() === '' ? [''] : line.split(separator)));
  if (lines.length < 2) return false;
  const betweenDittos = lines[0][0].trim() === '' && lines.at(-1)?.at(-1)?.trim() === '' && raw.includes(separator);
  return betweenDittos || (width > 2 && lines.slice(1, -1).some((cells) => cells.length === width));
}

export function swallowedWarning(file: string, row: number, column: string, lines: number): Warning {
  const message =
    `${file}, row ${row}, column "${column}": this cell holds what looks like ${plural(lines, 'whole row')}, which went unread. ` +
    'A lone quotation mark, such as a ditto mark, runs on to the next one. Remove both, and import the file again.';
  return { code: 'swallowed-rows', message };
}

export function hiddenRowWarnings({ file, origin }: Table, hiddenRows: number[] = []): Warning[] {
  const hidden = new Set(hiddenRows);
  const read = hidden.size > 0 ? origin.rows.filter((row) => hidden.has(row)) : [];
  const message =
    `${file}, first at row ${read[0]}: ${plural(read.length, 'row is', 'rows are')} hidden or filtered out in the workbook. ` +
    'Hidden rows count like any other. To leave them out, delete them or add a filter step.';
  return read.length > 0 ? [{ code: 'hidden-rows', message }] : [];
}

export function unsavedWarnings(table: Table, unsaved?: Set<string>): Warning[] {
  if (!unsaved?.size) return [];
  return table.columns.flatMap(({ name, texts, codes }) => {
    const rows = rowsWhere(sizeOf(table), (row) => unsaved.has(texts[codes[row]]));
    const found = `"${name}" has a formula with no saved value in ${plural(rows.length, 'cell')}.`;
    const message = `${table.file}, first at row ${table.origin.rows[rows[0]]}: ${found} ${SAVE_AGAIN}`;
    return rows.length > 0 ? [{ code: 'unsaved-formula', message }] : [];
  });
}
