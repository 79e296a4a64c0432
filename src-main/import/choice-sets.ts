import type { Attribute, ChoiceSets, Market, SchoolRows, TextAttribute } from '@shared/market/market';
import { pupils } from '@shared/text/cells';
import { msg } from '@shared/text/message';
import { groupRows } from './grouping';
import { DROP_COPIES, type PairRows } from './ids';
import type { MappedTable } from './mapped-table';
import { readSegment } from './people';
import { together, type Explanation } from './problems';
import { range, rowLabel } from './table';

/** Each student's and each school's segment, numbered alike. */
interface Segments {
  count: number;
  ofStudent: Int32Array;
  ofSchool: Int32Array;
}

function refuseBlanks(table: MappedTable, { codes }: TextAttribute): void {
  const blank = table.where((row) => codes[row] < 0);
  table.refuse('missing-value', blank, table.required('segment'), () => [
    msg('import.segmentBlank'),
    msg('import.fill'),
  ]);
}

export function readSegments(
  students: MappedTable | undefined,
  schools: MappedTable | undefined,
): Segments | undefined {
  const [ofStudents, ofSchools] = [readSegment(students), readSegment(schools)];
  if (!students || !schools || !ofStudents || !ofSchools) return undefined;
  together(
    () => refuseBlanks(students, ofStudents),
    () => refuseBlanks(schools, ofSchools),
  );
  const { levels, codes: ofSchool } = ofSchools;
  const known = new Map(levels.map((level, at) => [level, at]));
  // Students whose segment has no school share one more, which is empty.
  const positions = ofStudents.levels.map((level) => known.get(level) ?? levels.length);
  const ofStudent = ofStudents.codes.map((code) => positions[code]);
  const stranded = students.where((row) => ofStudent[row] === levels.length);
  const levelOf = (row: number): string => ofStudents.levels[ofStudents.codes[row]];
  const text = msg('import.noSchoolSegment', { students: pupils(stranded.length), level: levelOf(stranded[0]) });
  students.warn('empty-segment', stranded, students.required('segment'), text, (row) => [
    msg('import.noSchoolSegment2', { level: levelOf(row) }),
    msg('import.checkSpellingBoth'),
  ]);
  return { count: levels.length + 1, ofStudent, ofSchool };
}

export function choiceSetsBySegment(studentCount: number, schoolCount: number, segments?: Segments): ChoiceSets {
  const ofSchool = segments?.ofSchool ?? new Int32Array(schoolCount);
  const { offsets, rows } = groupRows(ofSchool, segments?.count ?? 1, ofSchool, () => true);
  return { setOf: segments?.ofStudent ?? new Int32Array(studentCount), offsets, schools: rows };
}

/** An attribute's values at some rows. Row -1 gives a missing value. */
export function reordered<Kind extends Attribute>(attribute: Kind, rows: Int32Array): Kind {
  const pick = (from: Int32Array, none: number): Int32Array => rows.map((row) => from[row] ?? none);
  const from = attribute.origin;
  const origin = from && { ...from, rows: pick(from.rows, 0), placeOf: from.placeOf && pick(from.placeOf, 0) };
  if (attribute.kind === 'text') return { ...attribute, origin, codes: pick(attribute.codes, -1) };
  return { ...attribute, origin, values: new Float64Array(rows.length).map((_, at) => attribute.values[rows[at]]) };
}

/** A table with one row for each student, or area, and school: as sparse rows, with its attributes aligned. */
export function sparseRows(
  { table, students, schools }: PairRows,
  count: number,
  keep: (row: number) => boolean = () => true,
): SchoolRows & { attributes: Attribute[] } {
  const counts = (row: number): boolean => students[row] >= 0 && schools[row] >= 0 && keep(row);
  const { offsets, rows } = groupRows(students, count, schools, counts);
  const samePair = (a: number, b: number): boolean => students[a] === students[b] && schools[a] === schools[b];
  const repeats = rows.filter((row, at) => at > 0 && samePair(row, rows[at - 1]));
  table.refuse('duplicate-pair', repeats, table.required('school'), (row) => [
    msg('import.pairAlso', { rowLabel: rowLabel(table.table, rows[rows.indexOf(row) - 1], row) }),
    msg('import.keepOneRow'),
    DROP_COPIES,
  ]);
  const attributes = table.attributes().map((attribute) => reordered(attribute, rows));
  return { offsets, schools: rows.map((row) => schools[row]), attributes };
}

export function choiceSetsByPairs(
  pairs: PairRows,
  studentCount: number,
  segments?: Segments,
): Pick<Market, 'choiceSets' | 'pairAttributes'> {
  const sameSegment = (row: number): boolean =>
    segments?.ofStudent[pairs.students[row]] === segments?.ofSchool[pairs.schools[row]];
  const { attributes, ...rows } = sparseRows(pairs, studentCount, sameSegment);
  return { choiceSets: { setOf: range(studentCount), ...rows }, pairAttributes: attributes };
}

/** Why a school is outside a student's choice set, and what to do about it. */
export function outsideChoiceSet(market: Market, student: number, school: number): Explanation {
  const cause = msg('import.schoolNotOpen', { id: market.schools.ids[school], id2: market.students.ids[student] });
  if (market.pairAttributes) return [cause, msg('import.addPairPairs')];
  return [msg('import.theyDifferentSegments', { cause }), msg('import.correctSchoolOne')];
}
