import type { DataProblem, Fix } from '@shared/market/input/data-problems';
import type { Attribute, NumberAttribute, Origin, TextAttribute } from '@shared/market/market';
import { msg } from '@shared/text/message';
import { mapTexts } from '../columns';
import { problemsAt, refuse } from '../problems';
import { cell, isBlank, rowsWhere, type Column, type Table } from '../table';
import { answersIn, type Answers } from './answers';
import { orderFor, parseDate } from './dates';
import { markFor, parseNumber, parseNumbers } from './numbers';

/** A column's distinct texts as numbers. */
interface Parsed {
  kind: 'number' | 'date';
  /** NaN where the text is blank or unreadable. */
  values: Float64Array;
  /** How many rows were read, and how many were neither read nor blank. */
  readable: number;
  unreadable: number;
  /** The code of a text that could be read in two ways, or -1. */
  doubtful: number;
}

const parsedColumns = new WeakMap<Column, Parsed>();

function tally(column: Column, kind: Parsed['kind'], values: Float64Array, other?: (text: string) => number): Parsed {
  const { texts, codes } = column;
  const blank = texts.map(isBlank);
  let [readable, unreadable] = [0, 0];
  for (const code of codes) {
    if (!Number.isNaN(values[code])) readable++;
    else if (!blank[code]) unreadable++;
  }
  const differs = (text: string, code: number): boolean =>
    Number.isNaN(column.values?.[code] ?? NaN) && Math.abs((other?.(text) ?? NaN) - values[code]) > 0;
  return { kind, values, readable, unreadable, doubtful: other ? texts.findIndex(differs) : -1 };
}

/** Reads a column as numbers, or as dates if more of it is dates. */
export function parseColumn(column: Column): Parsed {
  let parsed = parsedColumns.get(column);
  if (parsed) return parsed;
  const mark = markFor(column);
  parsed = tally(column, 'number', parseNumbers(column, mark ?? '.'), mark ? undefined : (x) => parseNumber(x, ','));
  if (parsed.readable < parsed.unreadable) {
    const order = orderFor(column);
    const values = Float64Array.from(column.texts, (text) => parseDate(text, order ?? 'day-first'));
    const dates = tally(column, 'date', values, order ? undefined : (text) => parseDate(text, 'month-first'));
    if (dates.readable > parsed.readable) parsed = dates;
  }
  parsedColumns.set(column, parsed);
  return parsed;
}

function question(table: Table, column: Column, { kind, doubtful }: Parsed): DataProblem[] {
  if (doubtful < 0) return [];
  const [text, file] = [column.texts[doubtful], column.spelling?.file ?? table.file];
  return problemsAt(table, `ambiguous-${kind}`, [column.codes.indexOf(doubtful)], column, () =>
    kind === 'date'
      ? [
          msg('import.couldDayMonth', { text }),
          msg('import.chooseOrderFile'),
          { label: msg('import.dayFirst'), source: { file, dates: 'day-first' } },
          { label: msg('import.monthFirst'), source: { file, dates: 'month-first' } },
        ]
      : [
          msg('import.couldDecimalMark', { text }),
          msg('import.chooseDecimalMark'),
          ...(['.', ','] as const).map((decimal) => ({
            label: msg('import.means', { number: parseNumber(text, decimal) }),
            source: { file, decimal },
          })),
        ],
  );
}

/** The cells that cannot be read, or can be read in two ways. */
export function unreadableCells(table: Table, column: Column, ...fixes: Fix[]): DataProblem[] {
  const parsed = parseColumn(column);
  const bad = (row: number): boolean => Number.isNaN(parsed.values[column.codes[row]]) && !isBlank(cell(column, row));
  const rows = parsed.unreadable > 0 ? rowsWhere(column.codes.length, bad) : [];
  const strays = problemsAt(table, `not-a-${parsed.kind}`, rows, column, (row) => [
    msg('import.not', { cell: cell(column, row), kind: parsed.kind }),
    msg('import.replace', { kind: parsed.kind }),
    {
      label: msg('import.treatMissing'),
      step: { step: 'recode', column: column.name, values: { [cell(column, row)]: '' } },
    },
    ...fixes,
  ]);
  return [...strays, ...question(table, column, parsed)];
}

function byRow(column: Column): Float64Array {
  const { values } = parseColumn(column);
  return new Float64Array(column.codes.length).map((_, row) => values[column.codes[row]]);
}

/** One number a row, from a column that must hold numbers or dates, though it may have blanks. */
export function numbersIn(table: Table, column: Column): Float64Array {
  refuse(unreadableCells(table, column));
  return byRow(column);
}

export function originOf(table: Table, column: Column): Origin {
  const { places, placeOf, rows } = column.origin ?? table.origin;
  return { file: places[0].file, column: places[0].column ?? column.name, rows, ...(placeOf && { places, placeOf }) };
}

export function textAttribute(table: Table, column: Column, name = column.name): TextAttribute {
  const levels: string[] = [];
  const positions = column.texts.map((text) => (isBlank(text) ? -1 : levels.push(text) - 1));
  const codes = column.codes.map((code) => positions[code]);
  return { kind: 'text', name, levels, codes, origin: originOf(table, column) };
}

export function numberAttribute(table: Table, column: Column, name = column.name): NumberAttribute {
  return { kind: 'number', name, values: numbersIn(table, column), origin: originOf(table, column) };
}

/** A column that is mostly numbers stays numeric, whatever stray cells it has. Very long ones are codes. */
export function isNumeric(column: Column): boolean {
  const { readable, unreadable } = parseColumn(column);
  return readable >= unreadable && !column.texts.some((text) => text.length > 15 && /^\d+$/.test(text));
}

export function asCategories({ name }: Column): Fix {
  return { label: msg('import.readColumnCategories'), text: name };
}

/** Yes, yes, Y and YES are one value. Among ones and zeros they are 1. */
function answerAttribute(table: Table, column: Column, { values, usual }: Answers): Attribute {
  const numeric = isNumeric(column);
  const spelt = mapTexts(column, (text) => {
    const answer = values[column.texts.indexOf(text)];
    return Number.isNaN(answer) ? text : numeric ? String(answer) : (usual[answer] ?? text);
  });
  return plainAttribute(table, spelt, !numeric);
}

export function attributeOf(table: Table, column: Column, asText: boolean): Attribute {
  const answers = asText ? undefined : answersIn(column);
  return answers ? answerAttribute(table, column, answers) : plainAttribute(table, column, asText);
}

function plainAttribute(table: Table, column: Column, asText: boolean): Attribute {
  if (asText || !isNumeric(column)) return textAttribute(table, column);
  const [unreadable] = unreadableCells(table, column, asCategories(column));
  const date = parseColumn(column).kind === 'date' || undefined;
  return {
    kind: 'number',
    name: column.name,
    values: byRow(column),
    origin: originOf(table, column),
    unreadable,
    date,
  };
}
