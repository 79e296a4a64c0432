import { hasLayouts, holdsLists, type Role, type TableName } from '@shared/market/input/data-spec';
import type { Arrangement } from '@shared/study/api/data-api';
import { parseColumn } from '../cells/quantities';
import { selectRows } from '../columns';
import { toLong } from '../layout';
import { range, sizeOf, type Column, type Table } from '../table';
import { guessLayout, holdsRanks, isPlainMatrix, namesList, prefixedSets, repeatedBlocks } from './layouts';
import { countsWithin, guessRoles, holding, isUnique, namedFor, rankedByContents, type KnownIds } from './roles';
import { WORDS } from './words';

const SAMPLE_CELLS = 300_000;

/** Enough of the top of a table to guess from. */
export function sampleOf(table: Table): Table {
  const rows = Math.max(50, Math.floor(SAMPLE_CELLS / table.columns.length));
  return sizeOf(table) > rows ? selectRows(table, range(rows)) : table;
}

function matrixKind({ columns }: Table): TableName {
  const cells = columns.slice(1);
  // Families grade schools on a short scale, and schools score pupils on a fine one.
  const coarse = cells.every((column) => parseColumn(column).values.length <= 11);
  return holdsRanks(cells) || coarse ? 'choices' : 'priorities';
}

/** What a file seems to hold. It is only ever a suggestion, shown to the analyst. */
export function guessTable(whole: Table, known: KnownIds = {}): TableName | undefined {
  const kind = guessFromContents(whole, known);
  // A survey's rankings look just like submitted lists.
  return kind === 'choices' && /survey|encuesta|enqu[eê]te/i.test(whole.file) ? 'survey' : kind;
}

function guessFromContents(whole: Table, known: KnownIds): TableName | undefined {
  const table = sampleOf(whole);
  if (isPlainMatrix(table, known)) return matrixKind(table);
  const named = (role: Role): Column | undefined => namedFor(table.columns, role);
  if (named('seats') && !named('student')) return 'schools';
  const blocks = repeatedBlocks(table);
  if (named('school') && [...blocks.keys()].some((stem) => WORDS.student.includes(stem))) return 'priorities';
  const listed = [...blocks].some(([stem, parts]) => namesList(stem) || holding(parts, known.school));
  if (listed || blocks.size > 2) return 'choices';
  if ([...prefixedSets(table).values()].some(holdsRanks)) return 'choices';

  const student = named('student') ?? holding(table.columns, known.student);
  const others = table.columns.filter((column) => column !== student);
  const school = namedFor(others, 'school') ?? holding(others, known.school);
  if (student && school) {
    if (named('rank')) return 'choices';
    if (isUnique(table, student)) return named('order') ? 'priorities' : 'students';
    if (others.some((column) => countsWithin(column, student))) return 'choices';
    if (named('priority') || named('order')) return 'priorities';
    // A directory may also name a person, such as the owner, on a few rows.
    return isUnique(table, school) ? 'schools' : 'pairs';
  }
  if (rankedByContents(table).school) return 'choices';
  if (student) return 'students';
  if (named('area') && school && !isUnique(table, school)) return 'travel';
  return school ? 'schools' : named('area') && named('lat') ? 'areas' : undefined;
}

/** The layout and roles that a file would have as a given table. */
export function guessArrangement(whole: Table, name: TableName, known: KnownIds): Arrangement {
  const table = sampleOf(whole);
  const long = guessRoles(table, name, known);
  // "Choice 1" reads like a rank, but not when there is a "Choice 2".
  const repeated = [...repeatedBlocks(table).values()].flat().map((column) => column.name);
  const has = (...roles: Role[]): boolean =>
    roles.some((role) => long?.[role] && !repeated.includes(String(long[role])));
  const ordered = holdsLists(name) ? has('rank') : name !== 'priorities' || has('priority', 'order');
  const complete = has('school') && has('student', 'area') && ordered;
  const layout = hasLayouts(name) && !complete ? guessLayout(table, name, known) : {};
  if (!layout.layout) return { columns: long };
  const student = layout.layout === 'wide' && has('student') ? long?.student : undefined;
  const reshaped = toLong(name, table, { file: table.file, ...layout, columns: { student } });
  return { ...layout, columns: guessRoles(reshaped, name, known, true) };
}
