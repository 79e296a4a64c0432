import type { Column } from '../table';

export type DecimalMark = '.' | ',';

const SHAPES: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const PLAIN: Record<DecimalMark, RegExp> = { '.': /^-?\d{1,15}(\.\d+)?$/, ',': /^-?\d{1,15}(,\d+)?$/ };
const LONGEST = 60;
/** Enough distinct cells to show how a column is spelt. */
export const EVIDENCE = 5000;

/** Accounts write -1.50 as (1.50) or 1.50-. A bare (1) or 2- is as likely a note or a grade, and is left alone. */
function minusFirst(text: string): string {
  const [, bracketed, trailed] = /^(?:\((.+)\)|(.+)-)$/.exec(text) ?? [];
  const amount = bracketed ?? trailed;
  return amount && /\d[.,]\d|\p{Sc}/u.test(amount) ? `-${amount}` : text;
}

/** Reads a number as a spreadsheet would show it: with thousands separators, a currency sign or a per cent sign. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (PLAIN[mark].test(cell)) return Number(mark === '.' ? cell : cell.replace(',', '.'));
  if (cell.length > LONGEST || !/\p{Nd}/u.test(cell)) return NaN;
  const plain = minusFirst(cell.normalize('NFKC').replace(/[−–]/, '-').replaceAll('’', "'"));
  const text = plain.replace(/^([+-]?)\p{Sc} ?| ?[\p{Sc}%]$/u, '$1');
  // NFKC would also turn 10² into 102.
  if (!SHAPES[mark].test(text) || /\p{No}/u.test(cell)) return NaN;
  const digits = mark === '.' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.');
  const value = plain.endsWith('%') ? Number(`${digits}e-2`) : Number(digits);
  return Number.isFinite(value) ? value : NaN;
}

/** The texts whose number is not known already. */
function written({ texts, values }: Column): string[] {
  return values ? texts.filter((_, code) => Number.isNaN(values[code])) : texts;
}

/** The mark that more of these cells can only be read with. */
function markShownBy(texts: string[]): DecimalMark | undefined {
  let votes = 0;
  for (const text of texts) {
    if (Math.abs(votes) >= EVIDENCE) break;
    if (!/[.,]/.test(text)) continue;
    votes += Number(Number.isNaN(parseNumber(text, ','))) - Number(Number.isNaN(parseNumber(text, '.')));
  }
  return votes === 0 ? undefined : votes > 0 ? '.' : ',';
}

/** The mark of a file, where all the columns that show one agree. */
export function markShownIn(columns: Column[]): DecimalMark | undefined {
  const marks = new Set(columns.flatMap((column) => markShownBy(written(column).slice(0, EVIDENCE)) ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** The study decides, then the column's own cells, then the other columns, then the separator. */
export function markFor(column: Column): DecimalMark | undefined {
  const { decimal, shownDecimal, separator } = column.spelling ?? {};
  const texts = written(column);
  const own = decimal ?? markShownBy(texts);
  if (own) return own;
  const marked = texts.filter((text) => /\d[.,]\d/.test(text) && !Number.isNaN(parseNumber(text, '.')));
  if (marked.length === 0) return '.';
  if (shownDecimal) return shownDecimal;
  if (separator === ',') return '.';
  // 850 beside 1.250 may well be whole numbers with a thousands separator.
  const doubtful = marked.some((text) => text.includes(',')) || texts.some((text) => /^[1-9]\d{0,2}$/.test(text));
  return separator === ';' || doubtful ? undefined : '.';
}

/** One number a text, or NaN. */
export function parseNumbers({ texts, values }: Column, mark: DecimalMark): Float64Array {
  const parsed = values?.slice() ?? new Float64Array(texts.length).fill(NaN);
  return parsed.map((value, code) => (Number.isNaN(value) ? parseNumber(texts[code], mark) : value));
}
