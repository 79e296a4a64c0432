import { priorityAt, type Lists, type Market, type Priorities } from '@shared/market/market';
import { pupils } from '@shared/text/cells';
import type { Warning } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { groupRows } from './grouping';
import type { PairRows } from './ids';
import { rowLabel } from './table';

export function buildPriorities({ table, students, schools }: PairRows, studentCount: number): Priorities {
  const both = msg('import.thereBothPriority');
  const fromOrder = table.either('priority', 'order', both) === 'order';
  const column = table.required(fromOrder ? 'order' : 'priority');
  // An order counts from 1, so 0 is one more way of writing "not ranked".
  const given = table.numbers(column).values.map((value) => (fromOrder ? -value || NaN : value));
  const counts = (row: number): boolean => students[row] >= 0 && schools[row] >= 0 && !Number.isNaN(given[row]);
  const grouped = groupRows(students, studentCount, schools, counts);

  const conflicts = new Map<number, number>();
  const rows = grouped.rows.filter((row, at) => {
    const earlier = grouped.rows[at - 1];
    if (at === 0 || students[earlier] !== students[row] || schools[earlier] !== schools[row]) return true;
    if (given[earlier] !== given[row]) conflicts.set(row, earlier);
    return false;
  });
  table.refuse('duplicate-pair', [...conflicts.keys()], column, (row) => [
    msg('import.studentDifferentValue', { rowLabel: rowLabel(table.table, conflicts.get(row) ?? row, row) }),
    msg('import.keepOneRowEachStudent'),
  ]);
  const offsets = new Int32Array(studentCount + 1);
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
  const message = msg('import.noPriorityApplication', { file, applications: pupils(count), example });
  return count > 0 ? [{ code: 'missing-priority', message }] : [];
}
