import { yesOrNo } from '@shared/market/formula/yes-no';
import { positionInChoiceSet, UNPLACED, type Market } from '@shared/market/market';
import { Random } from '@shared/numerics/random';
import { pupils } from '@shared/text/cells';
import { msg, type Text } from '@shared/text/message';
import { outsideChoiceSet } from './choice-sets';
import { mapTexts } from './columns';
import { firstRows, groupRows } from './grouping';
import { DROP_COPIES, type PairRows } from './ids';
import type { MappedTable } from './mapped-table';
import { together } from './problems';
import { cell, range, rowLabel, type Column } from './table';

const TIE_RULES = { id: 'by school id', file: msg('import.orderFile'), random: msg('import.random') };

interface Ranking {
  column: Column;
  /** One a row, lowest first. NaN where the school is not listed. */
  ranks: Float64Array;
  byScore: boolean;
}

function readRanking(table: MappedTable): Ranking {
  // Beside a rank, a column called "score" is more likely the pupil's exam score.
  const byScore = table.spec.columns?.score
    ? table.either('rank', 'score', msg('import.bothRankScore')) === 'score'
    : !table.optional('rank') && table.optional('score') !== undefined && table.spec.layout === 'matrix';
  const column = table.required(byScore ? 'score' : 'rank');
  const { values } = table.numbers(column);
  table.refuse(
    'bad-rank',
    table.where((row) => values[row] < 0),
    column,
    (row) =>
      byScore
        ? [msg('import.below', { cell: cell(column, row) }), msg('import.giveEachListed')]
        : [msg('import.notRank', { cell: cell(column, row) }), msg('import.countFrom')],
  );
  return { column, byScore, ranks: values.map((value) => (byScore ? -value : value) || NaN) };
}

/** A wide table or a matrix has all of a student's list on one row. */
function refuseRepeatedStudents({ table, students }: PairRows, count: number): void {
  if ((table.spec.layout ?? 'long') === 'long' || table.spec.transposed) return;
  const { serials } = table.table;
  const first = firstRows(
    students.map((student) => (student < 0 ? count : student)),
    count + 1,
  );
  const starts = (row: number): boolean => serials[row] !== serials[row - 1];
  const repeats = table.where((row) => students[row] >= 0 && serials[row] !== serials[first[row]] && starts(row));
  const column = table.required('student');
  table.refuse('duplicate-id', repeats, column, (row) => [
    msg('import.studentAlso', { cell: cell(column, row), rowLabel: rowLabel(table.table, first[row], row) }),
    msg('import.keepOneRowEach'),
    DROP_COPIES,
  ]);
}

/** What orders the rows that have the same rank. */
function tieBreaker({ table, schools }: PairRows, ids: string[]): (row: number) => number {
  if (table.spec.ties === 'random') {
    // The data is built once for every seed, so this draw has a fixed one.
    const random = new Random(0, 'tied choices');
    const draws = new Float64Array(table.length).map(() => random.uniform());
    return (row) => draws[row];
  }
  if (table.spec.ties !== 'id') return (row) => row;
  const { compare } = new Intl.Collator('en', { numeric: true });
  const places = new Int32Array(ids.length);
  range(ids.length)
    .sort((a, b) => compare(ids[a], ids[b]))
    .forEach((school, place) => (places[school] = place));
  return (row) => places[schools[row]];
}

const NOT_RECORDED = /^(\?|unknown|unobserved|not recorded)$/i;

/** A ticked pay option is an offer of 1, a blank is none, and one that the records do not show is NaN. */
function readFees(table: MappedTable): Float64Array | undefined {
  const column = table.name === 'choices' ? table.optional('fee') : undefined;
  if (!column) return undefined;
  const ticks = mapTexts(column, (text) =>
    NOT_RECORDED.test(text) ? '' : /\d/.test(text) || Number.isNaN(yesOrNo(text)) ? text : `${yesOrNo(text)}`,
  );
  const unknown = column.texts.map((text) => NOT_RECORDED.test(text));
  const fees = table.numbers(ticks).values.map((fee, row) => (unknown[column.codes[row]] ? NaN : fee || 0));
  table.refuse(
    'bad-value',
    table.where((row) => fees[row] < 0),
    column,
    (row) => [msg('import.notFee', { cell: cell(column, row) }), msg('import.writeMoreYes')],
  );
  return fees;
}

/** Puts each student's choices in order. Gaps are closed, and only the first mention of a school is kept. */
export function buildLists(
  entries: PairRows,
  market: Market,
): Pick<Market, 'lists' | 'offers' | 'unknownOffers' | 'repeatedChoices'> {
  const { table, students, schools } = entries;
  const [studentCount, schoolCount] = [market.students.ids.length, market.schools.ids.length];
  const [{ column, ranks, byScore }, fees] = together(
    () => readRanking(table),
    () => readFees(table),
    () => refuseRepeatedStudents(entries, studentCount),
  );
  const counts = (row: number): boolean => students[row] >= 0 && schools[row] >= 0 && !Number.isNaN(ranks[row]);
  const grouped = groupRows(students, studentCount, ranks, counts);
  const tie = tieBreaker(entries, market.schools.ids);
  const offsets = new Int32Array(studentCount + 1);
  const listed = new Int32Array(grouped.rows.length);
  const offers = fees && new Float64Array(grouped.rows.length);
  const listedAt = new Int32Array(schoolCount).fill(-1);
  const [gaps, repeats, ties, outside]: number[][] = [[], [], [], []];
  let length = 0;

  for (let student = 0; student < studentCount; student++) {
    const rows = grouped.rows.subarray(grouped.offsets[student], grouped.offsets[student + 1]);
    if (table.spec.ties) rows.sort((a, b) => ranks[a] - ranks[b] || tie(a) - tie(b));
    let [hasGap, hasTie, before, lastKept] = [byScore, false, 0, NaN];
    for (let at = 0; at < rows.length; before = ranks[rows[at++]]) {
      const row = rows[at];
      const school = schools[row];
      // After a tie, 1, 1, 3 is as complete as 1, 1, 2.
      if (!hasGap && ranks[row] > Math.max(before, at) + 1) hasGap = gaps.push(row) > 0;
      if (listedAt[school] >= offsets[student]) repeats.push(row);
      else {
        if (!hasTie && ranks[row] === lastKept) hasTie = ties.push(row) > 0;
        if (positionInChoiceSet(market, student, school) < 0) outside.push(row);
        listed[(listedAt[school] = length++)] = school;
        lastKept = ranks[row];
      }
      if (!offers) continue;
      const earlier = offers[listedAt[school]];
      offers[listedAt[school]] =
        earlier > 0 || fees[row] > 0 ? Math.max(earlier || 0, fees[row] || 0) : earlier + fees[row];
    }
    offsets[student + 1] = length;
  }

  const school = table.required('school');
  const who = (row: number): Text => msg('import.student', { id: market.students.ids[students[row]] });
  const tied = (row: number): Text =>
    msg('import.givesScoreRank', { who: who(row), ifThe: byScore, cell: cell(column, row) });
  const rule = table.spec.ties;
  together(
    () =>
      table.refuse('outside-choice-set', outside, school, (row) =>
        outsideChoiceSet(market, students[row], schools[row]),
      ),
    () =>
      table.refuse('tied-ranks', rule ? [] : ties, column, (row) => [
        tied(row),
        msg('import.giveEachChoice'),
        ...(['id', 'file', 'random'] as const).map((one) => ({
          label: msg('import.orderTies', { tieRule: TIE_RULES[one] }),
          settings: { ties: one },
        })),
      ]),
  );
  const nothing = msg('import.noRowBoth');
  table.warn('no-choices', length === 0 ? [0] : [], school, nothing, () => [
    msg('import.nobodyListsSchool'),
    msg('import.checkColumns'),
  ]);
  const inOrder = (rows: number[]): Int32Array => Int32Array.from(rows).sort();
  const closed = msg('import.gapWasClosed', { lists: pupils(gaps.length) });
  table.warn('list-gaps', inOrder(gaps), school, closed, (row) => [
    msg('import.gapBeforeChoice', { who: who(row) }),
    msg('import.wasClosed'),
  ]);
  const repeated = msg('import.choiceChoicesRepeated', { choices: pupils(repeats.length) });
  table.warn('list-repeats', inOrder(repeats), school, repeated, (row) => [
    msg('import.listsAgain', { who: who(row), cell: cell(school, row) }),
    msg('import.firstMentionWas'),
  ]);
  const ordered = msg('import.wereOrdered', { tieRule: TIE_RULES[rule ?? 'file'] });
  const broken = msg('import.tiesListLists', { lists: pupils(ties.length), ordered });
  table.warn('list-ties', inOrder(ties), column, broken, (row) => [tied(row), msg('import.they', { ordered })]);
  return {
    lists: { offsets, schools: listed.slice(0, length) },
    offers: offers?.slice(0, length).map((offer) => offer || 0),
    unknownOffers: offers?.some(Number.isNaN)
      ? Uint8Array.from(offers.subarray(0, length), (offer) => Number(Number.isNaN(offer)))
      : undefined,
    repeatedChoices: repeats.length,
  };
}

/** The actual placements, where the choices table marks them. */
export function readAdmitted({ table, students, schools }: PairRows, market: Market): Partial<Market['students']> {
  const column = table.optional('admitted');
  if (!column) return {};
  const marks = table.answers(column, 0);
  const marked = table.where((row) => marks[row] === 1 && students[row] >= 0 && schools[row] >= 0);
  const stated = market.students.assigned;
  const assigned = stated?.slice() ?? new Int32Array(market.students.ids.length).fill(UNPLACED);
  if (!stated) for (const row of marked.toReversed()) assigned[students[row]] = schools[row];
  table.refuse(
    'two-placements',
    marked.filter((row) => assigned[students[row]] !== schools[row]),
    column,
    (row) => [
      msg('import.studentMarkedAdmitted', { id: market.students.ids[students[row]] }),
      msg('import.keepOnePlacement'),
    ],
  );
  const outside = marked.filter((row) => positionInChoiceSet(market, students[row], schools[row]) < 0);
  table.refuse('outside-choice-set', outside, column, (row) => outsideChoiceSet(market, students[row], schools[row]));
  if (stated) return {};
  const origin = table.origin(column);
  const rows = new Int32Array(assigned.length);
  for (const row of [...table.where((at) => students[at] >= 0), ...marked]) rows[students[row]] = origin.rows[row];
  return { assigned, assignedOrigin: { file: origin.file, column: column.name, rows } };
}
