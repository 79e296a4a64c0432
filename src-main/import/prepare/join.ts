import type { StepOf } from '@shared/market/input/step-spec';
import { pupils } from '@shared/text/cells';
import { InputError, quoteList } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { markFor } from '../cells/numbers';
import { columnNamed, findColumn, keyOf, selectCells } from '../columns';
import { IdIndex } from '../id-index';
import { problemsAt, refuse } from '../problems';
import { cell, isBlank, range, rowLabel, rowsWhere, sizeOf, type Column, type Provenance, type Table } from '../table';
import type { StepFunction } from './context';
import { groupsBy, type Groups } from './groups';
import { combined, keepRows } from './rows';

/** Each row's group in the other file, or -1. */
function match(table: Table, other: Table, groups: Groups, step: StepOf<'join'>): Int32Array {
  const key = keyOf(table, Object.keys(step.on));
  const index = new IdIndex(groups.keys);
  const found = key.texts.map((id) => (isBlank(id) ? -1 : (index.find(id, step.looseIds) ?? -1)));
  const respelt = key.texts.map((id, code) => (found[code] < 0 && !isBlank(id) ? index.loose(id) : undefined));
  const rows =
    step.looseIds === undefined ? rowsWhere(sizeOf(table), (row) => respelt[key.codes[row]] !== undefined) : [];
  refuse(
    problemsAt(table, 'id-spelling', rows, key, (row) => [
      msg('import.written', { cell: cell(key, row), key: groups.keys[respelt[key.codes[row]] ?? 0], file: other.file }),
      msg('import.sayWhetherThey'),
      { label: msg('import.matchThem'), step: { ...step, looseIds: true }, replaces: true },
      { label: msg('import.keepThemApart'), step: { ...step, looseIds: false }, replaces: true },
    ]),
  );
  if (found.some((group) => group >= 0)) return key.codes.map((code) => found[code]);
  throw new InputError({
    code: 'no-match',
    place: { file: table.file, column: key.name },
    cause: msg('import.noRowMatches', {
      file: other.file,
      texts: quoteList(key.texts, 3),
      keys: quoteList(groups.keys, 3),
    }),
    remedy: msg('import.joinOtherColumns'),
  });
}

/** Several matching rows are fine as long as they say the same. */
function refuseConflicts(other: Table, taken: Column[], groups: Groups, matches: Int32Array): void {
  const used = new Set(matches);
  const firstOf = (row: number): number => groups.rowsOf(groups.of[row])[0];
  const differing = (row: number): Column | undefined => taken.find(({ codes }) => codes[row] !== codes[firstOf(row)]);
  const rows = rowsWhere(sizeOf(other), (row) => used.has(groups.of[row]) && differing(row) !== undefined);
  refuse(
    problemsAt(other, 'duplicate-key', rows, undefined, (row) => [
      msg('import.alsoAnother', {
        key: groups.keys[groups.of[row]],
        rowLabel: rowLabel(other, firstOf(row), row),
        name: differing(row)?.name,
      }),
      msg('import.joinMoreColumns'),
    ]),
  );
}

/** A joined cell is traced to the other file, and a blank for want of a match to the row that has none. */
function joinedOrigin(table: Table, other: Table, sources: Int32Array): Provenance {
  const { places, placeOf, rows } = table.origin;
  return {
    places: [{ file: other.file }, ...places],
    placeOf: sources.map((source, row) => (source >= 0 ? 0 : 1 + (placeOf?.[row] ?? 0))),
    rows: sources.map((source, row) => (source >= 0 ? other.origin.rows[source] : rows[row])),
  };
}

export const join: StepFunction<'join'> = (table, step, { reader, warnings }) => {
  const keys = Object.values(step.on);
  const { table: other, warnings: noticed } = reader.read(step, { columns: [...keys, ...(step.take ?? [])] });
  warnings.push(...noticed);
  const groups = groupsBy(other, keys);
  const matches = match(table, other, groups, step);
  const keyColumns = keys.map((name) => columnNamed(other, name));
  const taken =
    step.take?.map((name) => columnNamed(other, name)) ?? other.columns.filter((one) => !keyColumns.includes(one));
  if (!step.combine) refuseConflicts(other, taken, groups, matches);

  const firsts = range(groups.keys.length).map((group) => groups.rowsOf(group)[0]);
  const sources = matches.map((group) => firsts[group] ?? -1);
  const origin = joinedOrigin(table, other, sources);
  const columns = [...table.columns];
  for (const column of taken) {
    let name = column.name;
    for (let copy = 2; findColumn({ ...table, columns }, name); copy++) name = `${column.name} (${copy})`;
    const cells = step.combine
      ? selectCells(combined(other, column, groups, step.combine), matches)
      : selectCells(column, sources);
    // The rows left behind may be the ones that show the decimal mark.
    const spelling = column.spelling && { ...column.spelling, shownDecimal: markFor(column) };
    columns.push({ ...cells, name, origin, spelling });
  }
  const joined = { ...table, columns };
  const unmatched = sources.filter((source) => source < 0).length;
  const warning = unmatched > 0 ? 'unmatched-rows' : undefined;
  const found = msg('import.rowRowsMatched', {
    count: pupils(sources.length - unmatched),
    rows: pupils(sources.length),
  });
  if (unmatched === 0) return { table: joined, outcome: found };
  if (step.unmatched !== 'leave-out') return { table: joined, outcome: msg('import.restBlanks', { found }), warning };
  return { ...keepRows(joined, (row) => sources[row] >= 0), outcome: msg('import.restWereLeft', { found }), warning };
};
