import type { Problem } from '@shared/contract/errors';
import { isBlank, type Column, type Table } from './table';

export type DecimalMark = '.' | ',';

const SHAPES: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

export function parseNumber(cell: string, mark: DecimalMark): number {
  const text = cell.replace('−', '-').replace(/[\u00a0\u202f]/g, ' ');
  if (!SHAPES[mark].test(text)) return NaN;
  const value = Number(mark === '.' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : NaN;
}

/** The mark that more of these cells can only be read with. */
function markShownBy(texts: string[]): DecimalMark | undefined {
  let votes = 0;
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    votes += Number(Number.isNaN(parseNumber(text, ','))) - Number(Number.isNaN(parseNumber(text, '.')));
  }
  return votes === 0 ? undefined : votes > 0 ? '.' : ',';
}

/** The column's own cells decide, then the other columns, then the separator. */
function markFor(table: Table, column: Column): DecimalMark | undefined {
  const own = markShownBy(column.texts);
  if (own || !column.texts.some((text) => /\d[.,]\d/.test(text))) return own ?? '.';
  const others = new Set(table.columns.flatMap(({ texts }) => markShownBy(texts) ?? []));
  if (others.size === 1) return [...others][0];
  const hasComma = column.texts.some((text) => text.includes(','));
  return table.separator === ',' || (table.separator !== ';' && !hasComma) ? '.' : undefined;
}

export interface Numbers {
  /** One a row; NaN where the cell is blank or unreadable. */
  values: Float64Array;
  readable: number;
  unreadable: number;
  /** About the first cell that could not be read. */
  problem?: Problem;
}

export function readNumbers(table: Table, column: Column, decimal?: DecimalMark): Numbers {
  const mark = decimal ?? markFor(table, column);
  const parsed = column.texts.map((text) => parseNumber(text, mark ?? '.'));
  const bad = column.texts.map((text, code) => Number.isNaN(parsed[code]) && !isBlank(text));
  const values = new Float64Array(column.codes.length);
  let [readable, unreadable] = [0, 0];
  column.codes.forEach((code, row) => {
    values[row] = parsed[code];
    if (bad[code]) unreadable++;
    else if (!Number.isNaN(parsed[code])) readable++;
  });

  const about = (code: number): Pick<Problem, 'place'> => ({
    place: { file: table.file, row: table.rows[column.codes.indexOf(code)], column: column.name },
  });
  const firstBad = bad.indexOf(true);
  const unsure = mark ? -1 : column.texts.findIndex((text, code) => /[.,]/.test(text) && !Number.isNaN(parsed[code]));
  let problem: Problem | undefined;
  if (firstBad >= 0) {
    const cause = `"${column.texts[firstBad]}" is not a number.`;
    problem = { code: 'not-a-number', ...about(firstBad), cause, remedy: 'Replace it with a number.' };
  } else if (unsure >= 0) {
    problem = {
      code: 'ambiguous-number',
      ...about(unsure),
      cause: `"${column.texts[unsure]}" could have a decimal mark or a thousands separator.`,
      remedy: 'Choose the decimal mark for this file (in a study, "decimal": "." or ",").',
    };
  }
  return { values, readable, unreadable, problem };
}
