import { answersOf } from '@shared/market/formula/yes-no';
import { mappedColumns } from '@shared/market/input/data-spec';
import { pupils } from '@shared/text/cells';
import { InputError } from '@shared/text/errors';
import { decimal } from '@shared/text/format';
import { msg } from '@shared/text/message';
import { numbersIn } from '../cells/quantities';
import { columnNamed, keyOf, numberColumn, withColumn } from '../columns';
import { groupRows } from '../grouping';
import { IdIndex } from '../id-index';
import { cell, isBlank, rowsWhere, sizeOf, type Column, type Table } from '../table';
import type { StepFunction } from './context';
import { countMissing, groupsBy, presentSorted, summarise } from './groups';

/** The share of values below, counting half of those that are equal. So ties agree, and the mean is one half. */
export const percentile: StepFunction<'percentile'> = (table, step) => {
  const column = columnNamed(table, step.column);
  const values = numbersIn(table, column);
  const groups = groupsBy(table, step.within);
  const ranks = new Float64Array(values.length);
  groups.keys.forEach((_, group) => {
    const rows = groups.rowsOf(group);
    const sorted = presentSorted(values, rows);
    const shares = new Map<number, number>();
    for (let start = 0, end = 0; start < sorted.length; start = end) {
      while (sorted[end] === sorted[start]) end++;
      shares.set(sorted[start], (start + end) / 2 / sorted.length);
    }
    for (const row of rows) ranks[row] = shares.get(values[row]) ?? NaN;
  });
  const ranked = msg('import.rowRows', { rows: pupils(values.length - countMissing(values)) });
  const outcome = msg('import.ranked', {
    ranked,
    count: groups.keys.length > 1 ? msg('import.groupGroups', { groups: decimal(groups.keys.length) }) : '',
  });
  return { table: withColumn(table, numberColumn(step.as ?? column.name, ranks)), outcome };
};

/** Where no similar row has a value, the last of the columns is let go, and so on down to the whole table. */
export const fill: StepFunction<'fill'> = (table, { column: name, similar = [] }) => {
  const column = columnNamed(table, name);
  const observed = numbersIn(table, column);
  const values = observed.slice();
  const missing = countMissing(values);
  if (missing === values.length) {
    const [place, remedy] = [{ file: table.file, column: column.name }, msg('import.removeStepUse')];
    throw new InputError({ code: 'missing-value', place, cause: msg('import.noRowValue'), remedy });
  }
  let widened = 0;
  for (let used = similar.length; used >= 0 && countMissing(values) > 0; used--) {
    const groups = groupsBy(table, similar.slice(0, used));
    const medians = groups.keys.map((_, group) => summarise(observed, groups.rowsOf(group), 'median'));
    values.forEach((value, row) => (values[row] = Number.isNaN(value) ? medians[groups.of[row]] : value));
    if (used === similar.length) widened = countMissing(values);
  }
  const outcome = msg('import.valueValuesFilled', {
    missing: pupils(missing),
    values: pupils(values.length),
    widened: widened > 0 ? msg('import.noSimilarRow', { widened: pupils(widened) }) : '',
  });
  const filled = { ...numberColumn(column.name, values), origin: column.origin };
  return { table: withColumn(table, filled), outcome, warning: missing > 0 ? 'missing-filled' : undefined };
};

export const seats: StepFunction<'seats'> = (table, { highestOf, floor, as = 'seats' }) => {
  const years = highestOf.map((name) => numbersIn(table, columnNamed(table, name)));
  const highest = years.reduce((a, b) =>
    a.map((value, row) => (b[row] > value || Number.isNaN(value) ? b[row] : value)),
  );
  const low = (row: number): boolean => floor !== undefined && !(highest[row] >= floor);
  const values = highest.map((value, row) => (low(row) ? (floor as number) : value));
  const unknown = countMissing(highest);
  const outcome = msg('import.schoolSchoolsRaised', {
    count: decimal(rowsWhere(values.length, low).length),
    schools: decimal(values.length),
    unknown: unknown > 0 ? msg('import.hadNoEnrolment', { unknown: decimal(unknown) }) : '',
  });
  return {
    table: withColumn(table, numberColumn(as, values)),
    outcome,
    warning: unknown > 0 ? 'missing-filled' : undefined,
  };
};

/** Yes and no count as 1 and 0, so that their mean is a share. */
function numbersOrAnswers(table: Table, column: Column): Float64Array {
  const stated = column.texts.filter((text) => !isBlank(text));
  const answers = answersOf(stated);
  if (!answers) return numbersIn(table, column);
  return Float64Array.from(column.codes, (_, row) => answers[stated.indexOf(cell(column, row))] ?? NaN);
}

export const average: StepFunction<'average'> = (table, { of, as, by = [], statistic = 'mean' }, context) => {
  const students = context.students();
  const orRole = (names: string[], role: string): string[] => (names.length > 0 ? names : [role]);
  const attended = keyOf(
    students.table,
    by.length > 0 ? by : orRole(mappedColumns(students.spec, 'assigned'), 'assigned'),
  );
  const schools = keyOf(table, orRole(mappedColumns(context.spec, 'school'), 'school'));
  const index = new IdIndex(schools.texts);
  const found = attended.texts.map((id) => index.find(id, students.spec.looseIds) ?? -1);
  const schoolOf = attended.codes.map((code) => found[code]);
  const values = numbersOrAnswers(students.table, columnNamed(students.table, of));
  const counts = (row: number): boolean => schoolOf[row] >= 0 && !Number.isNaN(values[row]);
  const { offsets, rows } = groupRows(schoolOf, schools.texts.length, schoolOf, counts);
  const averages = Float64Array.from(schools.codes, (school) =>
    summarise(values, rows.subarray(offsets[school], offsets[school + 1]), statistic),
  );
  const empty = countMissing(averages);
  const outcome = msg('import.fromStudentStudents', {
    count: pupils(rows.length),
    students: pupils(sizeOf(students.table)),
    empty: empty > 0 ? msg('import.leftBlankSchool', { schools: decimal(empty) }) : '',
  });
  return { table: withColumn(table, numberColumn(as, averages)), outcome };
};
