import type { DataSpec } from '@shared/contract/data-spec';
import { describeProblem, InputError, type Warning } from '@shared/contract/errors';
import type { Progress } from '@shared/estimation/estimator';
import { positionInChoiceSet, UNPLACED, type Market } from '@shared/market/market';
import { choiceSetsByPairs, choiceSetsBySegment, outsideChoiceSet, readSegments } from './choice-sets';
import { buildLists, readChoiceEntries } from './choices';
import { Ids, readPairRows } from './ids';
import type { MappedTable } from './mapped-table';
import { readSchools, readStudents } from './people';
import { buildPriorities, unrankedApplicants } from './priorities';
import { readTables, type FileContents } from './read-tables';

function checkAssigned(market: Market, table: MappedTable): void {
  market.students.assigned?.forEach((school, student) => {
    if (school === UNPLACED || positionInChoiceSet(market, student, school) >= 0) return;
    const column = table.required('assigned');
    throw table.error('outside-choice-set', student, column, ...outsideChoiceSet(market, student, school));
  });
}

/** A stray cell stops only the work that uses its column, but the analyst hears of it now. */
function unreadableCells({ students, schools, pairAttributes = [] }: Market): Warning[] {
  return [...students.attributes, ...schools.attributes, ...pairAttributes].flatMap((attribute) => {
    const problem = attribute.kind === 'number' && attribute.unreadable;
    if (!problem) return [];
    const remedy = `${problem.remedy} Until then, the column cannot be used.`;
    return [{ code: problem.code, message: describeProblem({ ...problem, remedy }) }];
  });
}

/** Reads the study's tables and checks them against each other. */
export function buildMarket(data: DataSpec, files: FileContents, progress: Progress = () => {}): Market {
  const tables = readTables(data, files, (fraction, message) => progress(0.7 * fraction, message));
  progress(0.7, 'Checking the tables against each other');
  const studentIds = new Ids('student', tables.students);
  const schoolIds = new Ids('school', tables.schools);
  const pairs = tables.pairs && readPairRows(tables.pairs, studentIds, schoolIds);
  const choices = tables.choices && readChoiceEntries(tables.choices, studentIds, schoolIds);
  const priorities = tables.priorities && readPairRows(tables.priorities, studentIds, schoolIds);
  const students = readStudents(tables.students, studentIds, schoolIds);
  const schools = readSchools(tables.schools, schoolIds);
  if (students.ids.length === 0 || schools.ids.length === 0) {
    const lacking = students.ids.length === 0 ? 'students' : 'schools';
    const remedy = `Add a ${lacking} table or a choices table.`;
    throw new InputError({ code: 'missing-data', cause: `None of the tables names any ${lacking}.`, remedy });
  }

  const warnings: Warning[] = [];
  const segments = readSegments(tables.students, tables.schools, warnings);
  const sets = pairs
    ? choiceSetsByPairs(pairs, students.ids.length, segments)
    : { choiceSets: choiceSetsBySegment(students.ids.length, schools.ids.length, segments) };
  const market: Market = { students, schools, ...sets, warnings };
  if (tables.students) checkAssigned(market, tables.students);
  market.lists = choices && buildLists(choices, market);
  market.priorities = priorities && buildPriorities(priorities, students.ids.length);
  if (market.lists && priorities)
    warnings.push(...unrankedApplicants(market, market.lists, priorities.table.table.file));
  warnings.push(...unreadableCells(market));
  return market;
}
