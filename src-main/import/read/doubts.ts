import { pupils, rowNumber } from '@shared/text/cells';
import type { Warning } from '@shared/text/errors';
import { msg } from '@shared/text/message';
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
  const message = msg('import.rowColumnCell', { file, row: rowNumber(row), column, count: pupils(lines) });
  return { code: 'swallowed-rows', message };
}

export function hiddenRowWarnings({ file, origin }: Table, hiddenRows: number[] = []): Warning[] {
  const hidden = new Set(hiddenRows);
  const read = hidden.size > 0 ? origin.rows.filter((row) => hidden.has(row)) : [];
  const message = msg('import.firstRowRows', { file, read: rowNumber(read[0]), count: pupils(read.length) });
  return read.length > 0 ? [{ code: 'hidden-rows', message }] : [];
}

export function unsavedWarnings(table: Table, unsaved?: Set<string>): Warning[] {
  if (!unsaved?.size) return [];
  return table.columns.flatMap(({ name, texts, codes }) => {
    const rows = rowsWhere(sizeOf(table), (row) => unsaved.has(texts[codes[row]]));
    const found = msg('import.formulaNoSavedValue', { name, cells: pupils(rows.length) });
    const message = msg('import.firstRow2', {
      file: table.file,
      row: rowNumber(table.origin.rows[rows[0]]),
      found,
      saveAgain: SAVE_AGAIN,
    });
    return rows.length > 0 ? [{ code: 'unsaved-formula', message }] : [];
  });
}
