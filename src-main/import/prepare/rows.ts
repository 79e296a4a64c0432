import type { Statistic } from '@shared/market/input/step-spec';
import { confidential, pupils } from '@shared/text/cells';
import { InputError, quoteList } from '@shared/text/errors';
import { msg, sentenceCase } from '@shared/text/message';
import { numbersIn } from '../cells/quantities';
import { columnNamed, numberColumn, selectCells, selectRows } from '../columns';
import { cell, isBlank, range, rowsWhere, sizeOf, type Column, type Table } from '../table';
import type { StepFunction, StepResult } from './context';
import { groupsBy, summarise, type Groups } from './groups';

export function keepRows(table: Table, keep: (row: number) => boolean): StepResult {
  const size = sizeOf(table);
  const [kept, others] = [rowsWhere(size, keep), rowsWhere(size, (row) => !keep(row))];
  if (kept.length === 0) {
    const [cause, remedy] = [msg('import.stepLeavesNone', { rows: pupils(size) }), msg('import.changeRemove')];
    throw new InputError({ code: 'no-rows', place: { file: table.file }, cause, remedy });
  }
  const outcome = confidential(
    msg('import.rowRowsLeft', { count: pupils(others.length), rows: pupils(size) }),
    sentenceCase(msg('import.rowsLeftOut', { rows: pupils(others.length) })),
  );
  return { table: selectRows(table, kept), outcome, leftOut: selectRows(table, others) };
}

export const leaveOut: StepFunction<'leave-out'> = (table, { missing }) => {
  const columns = missing.map((name) => columnNamed(table, name));
  const result = keepRows(table, (row) => !columns.some((column) => isBlank(cell(column, row))));
  return { ...result, warning: sizeOf(result.table) < sizeOf(table) ? 'missing-left-out' : undefined };
};

/** One value a group: a statistic of a column, or its first cell that is not blank. */
export function combined(table: Table, column: Column, groups: Groups, statistic: Statistic): Column {
  const all = range(groups.keys.length);
  if (statistic === 'first') {
    const first = (rows: Int32Array): number => rows.find((row) => !isBlank(cell(column, row))) ?? rows[0];
    return selectCells(
      column,
      all.map((group) => first(groups.rowsOf(group))),
    );
  }
  const values = numbersIn(table, column);
  return numberColumn(
    column.name,
    Float64Array.from(all, (group) => summarise(values, groups.rowsOf(group), statistic)),
  );
}

/** The row whose cell stands for a group, or -1 when its rows disagree. Blanks agree with anything. */
function agreedRow(column: Column, rows: Int32Array): number {
  const stated = rows.length === 1 ? rows : rows.filter((row) => !isBlank(cell(column, row)));
  return stated.every((row) => column.codes[row] === column.codes[stated[0]]) ? (stated[0] ?? rows[0]) : -1;
}

export const merge: StepFunction<'merge'> = (table, { by = [], combine = {} }) => {
  const groups = groupsBy(table, by.length > 0 ? by : table.columns.map(({ name }) => name));
  const all = range(groups.keys.length);
  const rules = new Map(Object.entries(combine).map(([name, statistic]) => [columnNamed(table, name), statistic]));
  const merged = selectRows(
    table,
    all.map((group) => groups.rowsOf(group)[0]),
  );
  const blanked: string[] = [];
  const columns = table.columns.map((column, at): Column => {
    const { origin } = merged.columns[at];
    const statistic = rules.get(column);
    if (statistic) return { ...combined(table, column, groups, statistic), origin };
    // Picking one of two different values would be a silent guess.
    const rows = all.map((group) => agreedRow(column, groups.rowsOf(group)));
    if (rows.includes(-1)) blanked.push(column.name);
    return { ...selectCells(column, rows), origin };
  });
  const shared = all.filter((group) => groups.rowsOf(group).length > 1).length;
  if (shared === 0) return { table, outcome: msg('import.noRowsNeeded') };
  const skipped = (column: Column): number =>
    rowsWhere(sizeOf(table), (row) => isBlank(cell(column, row)) && groups.rowsOf(groups.of[row]).length > 1).length;
  const blanks = [...rules.keys()].reduce((sum, column) => sum + skipped(column), 0);
  const outcome = msg('import.rowRowsMerged', {
    rows: pupils(sizeOf(table) - all.length + shared),
    shared: pupils(shared),
    count: pupils(all.length),
    blanks: blanks > 0 ? msg('import.blankCellCells', { count: pupils(blanks) }) : '',
    count2: blanked.length > 0 ? msg('import.leftBlankWhere', { blanked: quoteList(blanked, 5) }) : '',
  });
  return { table: { ...merged, columns }, outcome };
};
