import type { Warning } from '@shared/contract/errors';
import type { Attribute, ChoiceSets, Market, TextAttribute } from '@shared/market/market';
import { plural } from '@shared/presentation/format';
import { groupByStudent, type PairRows } from './ids';
import type { MappedTable } from './mapped-table';
import { readSegment } from './people';

/** Each student's and each school's segment, numbered alike. */
interface Segments {
  count: number;
  ofStudent: Int32Array;
  ofSchool: Int32Array;
}

function completeSegment(table: MappedTable, segment: TextAttribute): TextAttribute {
  const row = segment.codes.indexOf(-1);
  if (row < 0) return segment;
  throw table.error('missing-value', row, table.required('segment'), 'The segment is blank.', 'Fill it in.');
}

export function readSegments(
  students: MappedTable | undefined,
  schools: MappedTable | undefined,
  warnings: Warning[],
): Segments | undefined {
  const [ofStudents, ofSchools] = [readSegment(students), readSegment(schools)];
  if (!students || !schools || !ofStudents || !ofSchools) return undefined;
  const { levels, codes: ofSchool } = completeSegment(schools, ofSchools);
  // Students whose segment has no school share one more, which is empty.
  const positions = ofStudents.levels.map((level) => (levels.includes(level) ? levels.indexOf(level) : levels.length));
  const ofStudent = completeSegment(students, ofStudents).codes.map((code) => positions[code]);
  const stranded = ofStudent.filter((segment) => segment === levels.length).length;
  if (stranded > 0) {
    const row = ofStudent.indexOf(levels.length);
    const example = ofStudents.levels[ofStudents.codes[row]];
    const text = `no school has the segment of ${plural(stranded, 'student')}, such as "${example}". They cannot be placed.`;
    warnings.push(students.warning('empty-segment', row, text));
  }
  return { count: levels.length + 1, ofStudent, ofSchool };
}

export function choiceSetsBySegment(studentCount: number, schoolCount: number, segments?: Segments): ChoiceSets {
  const ofSchool = segments?.ofSchool ?? new Int32Array(schoolCount);
  const { offsets, rows } = groupByStudent(ofSchool, segments?.count ?? 1, ofSchool, () => true);
  return { setOf: segments?.ofStudent ?? new Int32Array(studentCount), offsets, schools: rows };
}

function reordered(attribute: Attribute, rows: Int32Array, fileRows: Int32Array): Attribute {
  const origin = attribute.origin && { ...attribute.origin, rows: fileRows };
  if (attribute.kind === 'text') return { ...attribute, origin, codes: rows.map((row) => attribute.codes[row]) };
  return { ...attribute, origin, values: new Float64Array(rows.length).map((_, at) => attribute.values[rows[at]]) };
}

export function choiceSetsByPairs(
  { table, students, schools }: PairRows,
  studentCount: number,
  segments?: Segments,
): Pick<Market, 'choiceSets' | 'pairAttributes'> {
  const sameSegment = (row: number): boolean => segments?.ofStudent[students[row]] === segments?.ofSchool[schools[row]];
  const { offsets, rows } = groupByStudent(students, studentCount, schools, sameSegment);
  for (let at = 1; at < rows.length; at++) {
    const [earlier, row] = [rows[at - 1], rows[at]];
    if (students[earlier] !== students[row] || schools[earlier] !== schools[row]) continue;
    const cause = `This student and school are also on row ${table.table.rows[earlier]}.`;
    throw table.error('duplicate-pair', row, table.required('school'), cause, 'Keep one row for each pair.');
  }
  const fileRows = rows.map((row) => table.table.rows[row]);
  const setOf = new Int32Array(studentCount).map((_, student) => student);
  return {
    choiceSets: { setOf, offsets, schools: rows.map((row) => schools[row]) },
    pairAttributes: table.attributes().map((attribute) => reordered(attribute, rows, fileRows)),
  };
}

/** Why a school is outside a student's choice set, and what to do about it. */
export function outsideChoiceSet(market: Market, student: number, school: number): [cause: string, remedy: string] {
  const cause = `The school "${market.schools.ids[school]}" is not open to student "${market.students.ids[student]}".`;
  if (market.pairAttributes) return [cause, 'Add this pair to the pairs table, and check that their segments agree.'];
  return [`${cause} They are in different segments.`, 'Correct the school, or one of the two segments.'];
}
