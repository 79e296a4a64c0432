import { InputError, type Warning } from '@shared/contract/errors';
import { priorityAt, type Lists, type Market, type Priorities } from '@shared/market/market';
import { plural } from '@shared/presentation/format';
import { groupByStudent, type PairRows } from './ids';

export function buildPriorities({ table, students, schools }: PairRows, studentCount: number): Priorities {
  const order = table.optional('order');
  const mapped = table.spec.columns ?? {};
  if (order && table.optional('priority') && Boolean(mapped.order) === Boolean(mapped.priority)) {
    throw new InputError({
      code: 'ambiguous-column',
      place: { file: table.table.file },
      cause: 'There is both a "priority" column (highest first) and an "order" column (1 first).',
      remedy: 'Choose one (in a study, name only that one under "columns").',
    });
  }
  const fromOrder = order !== undefined && !mapped.priority;
  const column = table.required(fromOrder ? 'order' : 'priority');
  // An order counts from 1, so 0 is one more way of writing "not ranked".
  const given = table.numbers(column).values.map((value) => (fromOrder ? -value || NaN : value));
  const grouped = groupByStudent(students, studentCount, schools, (row) => !Number.isNaN(given[row]));

  const offsets = new Int32Array(studentCount + 1);
  const rows = grouped.rows.filter((row, at) => {
    const earlier = grouped.rows[at - 1];
    if (at === 0 || students[earlier] !== students[row] || schools[earlier] !== schools[row]) return true;
    if (given[earlier] === given[row]) return false;
    const cause = `This student has a different value at this school on row ${table.table.rows[earlier]}.`;
    throw table.error('duplicate-pair', row, column, cause, 'Keep one row for each student and school.');
  });
  for (const row of rows) offsets[students[row] + 1]++;
  for (let student = 0; student < studentCount; student++) offsets[student + 1] += offsets[student];
  const values = new Float64Array(rows.length).map((_, at) => given[rows[at]]);
  return { offsets, schools: rows.map((row) => schools[row]), values, fromOrder };
}

export function unrankedApplicants(market: Market, lists: Lists, file: string): Warning[] {
  let count = 0;
  let example = '';
  for (let student = 0; student < market.students.ids.length; student++) {
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++) {
      if (priorityAt(market, student, lists.schools[at]) > -Infinity) continue;
      count++;
      example ||= market.schools.ids[lists.schools[at]];
    }
  }
  const message =
    `${file} has no priority for ${plural(count, 'application')}, such as one to "${example}". ` +
    'Those applicants rank below all who have one.';
  return count > 0 ? [{ code: 'missing-priority', message }] : [];
}
