import { yesOrNo } from '@shared/market/formula/yes-no';
import {
  holdsLists,
  rolesOf,
  ROW_NUMBER,
  type Role,
  type TableName,
  type TableSpec,
} from '@shared/market/input/data-spec';
import { isNumeric, parseColumn } from '../cells/quantities';
import { simplified } from '../columns';
import type { IdIndex } from '../id-index';
import { isBlank, sizeOf, type Column, type Table } from '../table';
import { nameColumns } from './names';
import { WORDS, wordsOf } from './words';

/** The ids of the tables that have been described already. */
export type KnownIds = Partial<Record<'student' | 'school', IdIndex>>;

const NUMERIC: Role[] = ['lottery', 'lat', 'lon', 'seats', 'rank', 'score', 'priority', 'order', 'distance'];
/** Roles that a longer name may have, as in `orden_colegio` or `Assigned school`. */
const IN_PHRASES: Role[] = [
  'student',
  'school',
  'rank',
  'order',
  'priority',
  'seats',
  'assigned',
  'lottery',
  'lat',
  'lon',
];
const SAMPLE = 500;

function fits(column: Column, role: Role): boolean {
  if (role === 'admitted') return column.texts.every((text) => isBlank(text) || !Number.isNaN(yesOrNo(text)));
  // A flag, such as "priority pupil" or "enrolled", names nobody.
  if (role === 'assigned') return !fits(column, 'admitted');
  return !NUMERIC.includes(role) || isNumeric(column);
}

/** A column named just the word, else one whose name starts with it, else for a placement one that has it anywhere. */
export function namedFor(columns: Column[], role: Role): Column | undefined {
  const named = columns.map((column) => ({ column, words: wordsOf(column.name) }));
  const find = (test: (words: string[], word: string) => boolean): Column | undefined =>
    WORDS[role]
      .flatMap((word) => named.filter(({ words }) => test(words, word)).map(({ column }) => column))
      // Of "School name" and "School id", the one that is not a name.
      .sort((a, b) => Number(/n[ao]m/i.test(a.name)) - Number(/n[ao]m/i.test(b.name)))
      .find((column) => fits(column, role));
  const whole = columns.find(({ name }) => simplified(name) === role) ?? find((words, word) => words.join() === word);
  if (whole || !IN_PHRASES.includes(role)) return whole;
  return find((words, word) => (role === 'assigned' ? words.includes(word) : words[0] === word));
}

export function isUnique(table: Table, { texts }: Column): boolean {
  return texts.length === sizeOf(table) && !texts.includes('');
}

/** The first column whose cells are nearly all ids of another table. Small whole numbers prove little. */
export function holding(columns: Column[], known: IdIndex | undefined): Column | undefined {
  return columns.find(({ texts }) => {
    const sample = texts.slice(0, SAMPLE).filter((text) => !isBlank(text));
    const telling = sample.some((text) => !/^\d{1,2}([.,]0+)?$/.test(text));
    return known && telling && sample.filter((id) => known.find(id, true) !== undefined).length > 0.9 * sample.length;
  });
}

/** Whether a column counts 1, 2, 3 and so on within each student. */
export function countsWithin(column: Column, student: Column): boolean {
  const { values } = parseColumn(column);
  const [count, sum, squares] = [0, 1, 2].map(() => new Float64Array(student.texts.length));
  student.codes.forEach((code, row) => {
    const value = values[column.codes[row]];
    [count[code], sum[code], squares[code]] = [count[code] + 1, sum[code] + value, squares[code] + value * value];
  });
  const counted = count.filter((n, at) => 2 * sum[at] === n * (n + 1) && 6 * squares[at] === n * (n + 1) * (2 * n + 1));
  return counted.length > 0.9 * count.length && counted.some((n) => n > 1);
}

/** In a table with no telling names: a student's rows lie together, and some column ranks them. */
export function rankedByContents(table: Table): Partial<Record<Role, Column>> {
  const columns = table.columns.slice(0, 30);
  const together = ({ codes }: Column): boolean => codes.every((code, row) => row === 0 || code >= codes[row - 1]);
  for (const student of columns.filter((one) => one.texts.length > 1 && together(one))) {
    const ranks = columns.filter((one) => one !== student && countsWithin(one, student));
    if (ranks.length === 0) continue;
    const varies = ({ codes }: Column): boolean =>
      codes.every((code, row) => row === 0 || student.codes[row] !== student.codes[row - 1] || code !== codes[row - 1]);
    return { student, rank: ranks[0], school: columns.find((one) => one !== ranks[0] && varies(one)) };
  }
  return {};
}

/** Which column has which role, from their names and then from what they hold. `null` where none has. */
export function guessRoles(table: Table, name: TableName, known: KnownIds, reshaped = false): TableSpec['columns'] {
  const roles: Role[] = rolesOf(name).filter((role) => role !== 'name');
  const found: Partial<Record<Role, Column>> = {};
  const free = (): Column[] => table.columns.filter((column) => !Object.values(found).includes(column));
  const take = (role: Role, guess: () => Column | undefined): void => {
    if (roles.includes(role)) found[role] ??= guess();
  };
  const ownId = name === 'students' ? 'student' : name === 'schools' ? 'school' : name === 'areas' ? 'area' : undefined;
  // "Student's choice" is a rank before it is a student, so the ids choose among what is left.
  for (const role of roles.toReversed()) take(role, () => namedFor(free(), role));
  take('student', () => (ownId ? undefined : holding(free(), known.student)));
  take('school', () => (ownId ? undefined : holding(free(), known.school)));
  if (ownId)
    take(ownId, () =>
      free()
        .slice(0, 2)
        .find((one) => isUnique(table, one) && !/[.,]/.test(one.texts.join(''))),
    );
  take('student', () => free().find((column) => /^(id|no|code|ref)$/.test(simplified(column.name))));
  if (holdsLists(name) && !reshaped) {
    const byContents = found.student && found.school && found.rank ? {} : rankedByContents(table);
    for (const role of ['student', 'school', 'rank'] as const)
      take(role, () => free().find((column) => column === byContents[role]));
    take('rank', () => free().find((column) => found.student && countsWithin(column, found.student)));
  }
  if (found.rank) found.score = undefined;
  if (found.order) found.priority = undefined;
  if (!found.lat || !found.lon) found.lat = found.lon = undefined;
  const columns: NonNullable<TableSpec['columns']> = Object.fromEntries(
    roles.map((role) => [role, found[role]?.name ?? null]),
  );
  const names = nameColumns(free(), name).map((column) => column.name);
  if (rolesOf(name).includes('name')) columns.name = names.length > 1 ? names : (names[0] ?? null);
  if (!found.student && (reshaped || name === 'students') && roles.includes('student')) columns.student = ROW_NUMBER;
  return columns;
}
