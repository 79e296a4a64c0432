import { holdsLists, type TableName } from '@shared/market/input/data-spec';
import type { Arrangement } from '@shared/study/api/data-api';
import { isNumeric, parseColumn } from '../cells/quantities';
import type { Column, Table } from '../table';
import { holding, type KnownIds } from './roles';
import { WORDS, wordsOf } from './words';

const ORDINALS = [
  'first|primera?|premi[eè]re?',
  'second|segund[ao]|deuxi[eè]me',
  'third|tercera?|troisi[eè]me',
  'fourth|cuart[ao]|quatri[eè]me',
  'fifth|quint[ao]|cinqui[eè]me',
  'sixth|sext[ao]|sixi[eè]me',
].map((words) => new RegExp(`(?<![a-z])(?:${words})(?![a-z])`, 'i'));
const COUNTER = /\(?(\d+)(?:st|nd|rd|th|[ºª°]|(?:re|er|e|a)\b)?\)?/i;

/** A name such as `ss2_izo` or `Second choice`, as its position and the rest. */
function numbered(name: string): { position: number; stem: string } | undefined {
  const ordinal = ORDINALS.findIndex((words) => words.test(name));
  const pattern = ordinal >= 0 ? ORDINALS[ordinal] : COUNTER;
  const position = ordinal >= 0 ? ordinal + 1 : Number(COUNTER.exec(name)?.[1]);
  const stem = name
    .replace(pattern, ' ')
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ')
    .trim();
  return Number.isNaN(position) || stem === '' ? undefined : { position, stem };
}

/** The sets of columns that are numbered 1, 2, 3 and so on, as far as the longest goes. */
export function repeatedBlocks({ columns }: Table): Map<string, Column[]> {
  const series = new Map<string, Column[]>();
  for (const column of columns) {
    const { position = 0, stem = '' } = numbered(column.name) ?? {};
    if (position < 1 || position > columns.length) continue;
    if (!series.has(stem)) series.set(stem, []);
    (series.get(stem) as Column[])[position - 1] = column;
  }
  const complete = [...series].filter(([, parts]) => parts.length > 1 && Object.keys(parts).length === parts.length);
  const lists = complete.filter(([stem]) => namesList(stem));
  const length = Math.max(0, ...(lists.length > 0 ? lists : complete).map(([, parts]) => parts.length));
  return new Map(complete.filter(([, parts]) => parts.length === length));
}

export function namesList(stem: string): boolean {
  return wordsOf(stem).some((word) => WORDS.rank.includes(word) || WORDS.school.includes(word));
}

/** Numeric columns that share a start and then name something, such as `rank.North` and `rank.South`. */
export function prefixedSets({ columns }: Table): Map<string, Column[]> {
  const sets = new Map<string, Column[]>();
  for (const column of columns) {
    const prefix = /^[^._:]+[._:] ?(?=\D)/.exec(column.name)?.[0];
    if (prefix && isNumeric(column)) sets.set(prefix, [...(sets.get(prefix) ?? []), column]);
  }
  return new Map([...sets].filter(([, parts]) => parts.length > 2));
}

/** Whether most rows have a 1 among these columns, and nothing but whole numbers. */
export function holdsRanks(columns: Column[]): boolean {
  const parsed = columns.map((column) => parseColumn(column).values);
  const all = parsed.flatMap((values) => [...values.subarray(0, 200)]).filter((value) => !Number.isNaN(value));
  const firsts = columns[0].codes.filter((_, row) => columns.some(({ codes }, at) => parsed[at][codes[row]] === 1));
  return all.every(Number.isInteger) && all.includes(2) && firsts.length > 0.9 * columns[0].codes.length;
}

/** Whether all the columns after the first are numbers under headers that are ids. */
export function isPlainMatrix({ columns }: Table, known: KnownIds): boolean {
  const rest = columns.slice(1);
  const isId = ({ name }: Column): boolean => /^\d+$/.test(name) || known.school?.find(name, true) !== undefined;
  const years = rest.every(({ name }) => /^(19|20)\d\d$/.test(name));
  return rest.length > 1 && !years && rest.every((column) => isId(column) && isNumeric(column));
}

function wide(table: Table, name: TableName, known: KnownIds): Arrangement | undefined {
  const blocks = repeatedBlocks(table);
  const stems = [...blocks.keys()];
  const ofSchools = (stem: string): boolean => holding(blocks.get(stem)?.slice(0, 1) ?? [], known.school) !== undefined;
  const names = (stem: string): string[] => blocks.get(stem)?.map((column) => column.name) ?? [];
  const list = stems.find(ofSchools) ?? stems.find(namesList) ?? (stems.length === 1 ? stems[0] : undefined);
  if (stems.length === 0 || name === 'pairs' || name === 'travel') return undefined;
  const others = stems.filter((stem) => stem !== list).map((stem) => [stem, names(stem)]);
  return {
    layout: 'wide',
    ranks: list ? names(list) : undefined,
    blocks: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
}

function matrix(table: Table, name: TableName, known: KnownIds): Arrangement | undefined {
  if (isPlainMatrix(table, known)) {
    const ranks = holdsRanks(table.columns.slice(1));
    const kinds = { choices: ranks ? 'rank' : 'score', priorities: 'priority' };
    const values = table.columns.slice(1).map((column) => parseColumn(column).values);
    const orders =
      name === 'priorities' && values.every((all) => all.includes(1) && !all.some((x) => x % 1 > 0) && all.length > 3);
    return {
      layout: 'matrix',
      cells: { [orders ? 'order' : (kinds[holdsLists(name) ? 'choices' : (name as 'priorities')] ?? 'distance')]: '' },
    };
  }
  const sets = [...prefixedSets(table)];
  const ranked = sets.find(([, columns]) => holdsRanks(columns));
  if (holdsLists(name)) return ranked && { layout: 'matrix', cells: { rank: ranked[0] } };
  const cells = sets.map(([prefix]) => [prefix.replace(/[._:] ?$/, ''), prefix]);
  return name === 'pairs' && cells.length > 0 ? { layout: 'matrix', cells: Object.fromEntries(cells) } : undefined;
}

/** How a table of pairs would be laid out, if it is not long. */
export function guessLayout(table: Table, name: TableName, known: KnownIds): Arrangement {
  return matrix(table, name, known) ?? wide(table, name, known) ?? {};
}
