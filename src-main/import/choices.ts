import { InputError } from '@shared/contract/errors';
import { positionInChoiceSet, type Lists, type Market } from '@shared/market/market';
import { plural } from '@shared/presentation/format';
import { outsideChoiceSet } from './choice-sets';
import { groupByStudent, readPairRows, type Ids, type PairRows } from './ids';
import type { MappedTable } from './mapped-table';
import { cell, type Column } from './table';

/** One entry a cell that may hold a choice. Entry e comes from row `e % table.length`. */
export interface ChoiceEntries extends PairRows {
  ranks: Float64Array;
  fees?: Float64Array;
  columnOf(entry: number): Column;
}

function readFees(table: MappedTable, column: Column): Float64Array {
  const ticks = column.texts.map((text) =>
    /^(yes|true)$/i.test(text) ? '1' : /^(no|false)$/i.test(text) ? '0' : text,
  );
  return table.numbers({ ...column, texts: ticks }).values.map((fee) => fee || 0);
}

function readLong(table: MappedTable, students: Ids, schools: Ids): ChoiceEntries {
  const column = table.required('rank');
  const ranks = table.numbers(column).values;
  const row = ranks.findIndex((rank) => rank < 0);
  if (row >= 0) throw table.error('bad-rank', row, column, `"${cell(column, row)}" is not a rank.`, 'Count from 1.');
  const fee = table.optional('fee');
  return {
    ...readPairRows(table, students, schools, true),
    ranks,
    fees: fee && readFees(table, fee),
    columnOf: () => table.required('school'),
  };
}

function readWide(table: MappedTable, names: string[], students: Ids, schools: Ids): ChoiceEntries {
  const columns = names.map((name) => table.named(name));
  const size = table.length * columns.length;
  const entries = { students: new Int32Array(size), schools: new Int32Array(size), ranks: new Float64Array(size) };
  const idColumn = table.required('student');
  const ofRow = students.lookUp(table, idColumn);
  // Distinct texts are numbered as they first appear, so the first row whose number lags is a repeat.
  const repeat = idColumn.codes.findIndex((code, row) => code !== row);
  if (repeat >= 0) {
    const cause = `The student "${cell(idColumn, repeat)}" is also on row ${table.table.rows[idColumn.codes[repeat]]}.`;
    throw table.error('duplicate-id', repeat, idColumn, cause, 'Keep one row for each student.');
  }
  columns.forEach((column, slot) => {
    entries.students.set(ofRow, slot * table.length);
    entries.schools.set(schools.lookUp(table, column, true), slot * table.length);
    entries.ranks.fill(slot + 1, slot * table.length);
  });
  const fees = table.spec.blocks?.fee && new Float64Array(size);
  table.spec.blocks?.fee?.forEach((name, slot) => fees?.set(readFees(table, table.named(name)), slot * table.length));
  return { table, ...entries, fees, columnOf: (entry) => columns[Math.floor(entry / table.length)] };
}

export function readChoiceEntries(table: MappedTable, students: Ids, schools: Ids): ChoiceEntries {
  const { layout = 'long', ranks } = table.spec;
  if (layout === 'wide' && ranks) return readWide(table, ranks, students, schools);
  if (layout === 'long' && !ranks) return readLong(table, students, schools);
  throw new InputError({
    code: 'bad-study',
    place: { key: 'data.choices' },
    cause: '"layout": "wide" and "ranks" go together.',
    remedy: 'Give both, with the choice columns in order, or neither.',
  });
}

/** Puts each student's choices in order. Gaps are closed, and only the first mention of a school is kept. */
export function buildLists(entries: ChoiceEntries, market: Market): Lists {
  const { table, students, schools, ranks } = entries;
  const studentCount = market.students.ids.length;
  const grouped = groupByStudent(students, studentCount, ranks, (entry) => schools[entry] >= 0 && ranks[entry] > 0);
  const offsets = new Int32Array(studentCount + 1);
  const listed = new Int32Array(grouped.rows.length);
  const lastListedBy = new Int32Array(market.schools.ids.length).fill(-1);
  const gaps: number[] = [];
  const repeats: number[] = [];
  let length = 0;

  for (let student = 0; student < studentCount; student++) {
    let hasGap = false;
    for (let at = grouped.offsets[student], previous = -1; at < grouped.offsets[student + 1]; at++) {
      const entry = grouped.rows[at];
      const [row, school, rankBefore] = [entry % table.length, schools[entry], previous < 0 ? 0 : ranks[previous]];
      if (!hasGap && ranks[entry] > rankBefore + 1) hasGap = gaps.push(row) > 0;
      if (lastListedBy[school] === student) repeats.push(row);
      else if (ranks[entry] === rankBefore) {
        const cause =
          `Student "${market.students.ids[student]}" gives rank ${ranks[entry]} to another school too, ` +
          `on row ${table.table.rows[previous]}.`;
        throw table.error('tied-ranks', row, table.required('rank'), cause, 'Give each choice its own rank.');
      } else if (positionInChoiceSet(market, student, school) < 0) {
        const column = entries.columnOf(entry);
        throw table.error('outside-choice-set', row, column, ...outsideChoiceSet(market, student, school));
      } else listed[length++] = school;
      lastListedBy[school] = student;
      previous = entry;
    }
    offsets[student + 1] = length;
  }

  const warn = (code: string, rows: number[], text: string): void => {
    if (rows.length > 0) market.warnings.push(table.warning(code, rows[0], text));
  };
  warn('list-gaps', gaps, `a gap was closed in ${plural(gaps.length, 'list')}, so later choices moved up.`);
  warn('list-repeats', repeats, `${plural(repeats.length, 'choice')} repeated a school. The first mention was kept.`);
  const { fees } = entries;
  if (fees) {
    const offers = (market.offers = new Float64Array(length));
    for (const entry of grouped.rows) {
      const at = listed.indexOf(schools[entry], offsets[students[entry]]);
      offers[at] = Math.max(offers[at], fees[entry]);
    }
  }
  return { offsets, schools: listed.slice(0, length) };
}
