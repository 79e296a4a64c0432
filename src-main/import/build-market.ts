import type { DataProblem } from '@shared/market/input/data-problems';
import { spareColumns, type DataSpec } from '@shared/market/input/data-spec';
import { positionInChoiceSet, UNPLACED, type Coordinates, type Market } from '@shared/market/market';
import { confidential } from '@shared/text/cells';
import { describeProblem, InputError, quoteList, type Warning } from '@shared/text/errors';
import { distinct, msg } from '@shared/text/message';
import type { Progress } from '@shared/text/progress';
import { homesAtCentres, readTravel } from './areas';
import { choiceSetsByPairs, choiceSetsBySegment, outsideChoiceSet, readSegments } from './choice-sets';
import { buildLists, readAdmitted } from './choices';
import { Ids, readPairRows, type PairRows } from './ids';
import type { MappedTable } from './mapped-table';
import { readCoordinates, readSchools, readStudents } from './people';
import { buildPriorities, unrankedApplicants } from './priorities';
import { together } from './problems';
import { readTables, type FileContents, type Tables } from './read-tables';
import { checkSpellings } from './spellings';
import { checkStrays, type Located } from './strays';

function checkAssigned(market: Market, table: MappedTable | undefined): void {
  const { assigned } = market.students;
  if (!table || !assigned) return;
  const rows = table.where((row) => assigned[row] !== UNPLACED && positionInChoiceSet(market, row, assigned[row]) < 0);
  table.refuse('outside-choice-set', rows, table.required('assigned'), (row) =>
    outsideChoiceSet(market, row, assigned[row]),
  );
}

/** A stray cell stops only the work that uses its column, but the analyst hears of it now. */
function unreadableCells({ students, schools, pairAttributes = [], travel }: Market): Warning[] {
  const all = [...students.attributes, ...schools.attributes, ...pairAttributes, ...(travel?.attributes ?? [])];
  return all.flatMap((attribute) => {
    const problem = attribute.kind === 'number' && attribute.unreadable;
    if (!problem) return [];
    const remedy = msg('import.untilThenColumn', { remedy: problem.remedy });
    // A text in a pupil's row could be a name or a date of birth, and warnings reach the report.
    const cause = schools.attributes.includes(attribute)
      ? problem.cause
      : confidential(problem.cause, msg('import.cellNoNumber'));
    // The header of a matrix may be a pupil's id.
    const place = { ...problem.place, column: attribute.name };
    return [{ code: problem.code, message: describeProblem({ ...problem, place, cause, remedy }) }];
  });
}

function located(table: MappedTable | undefined, coordinates: Coordinates | undefined): Located[] {
  return table && coordinates ? [{ table, coordinates }] : [];
}

/** A sheet with one row a pupil gives their attributes only when it is the students table too. */
function unusedColumns({ students, choices }: Tables): Warning[] {
  if (students || !choices) return [];
  const spare = spareColumns(
    choices.spec,
    choices.prepared.raw.columns.map(({ name }) => name),
  );
  const message = msg('import.columnsNotUsed', { file: choices.table.file, spare: quoteList(spare) });
  return spare.length > 0 ? [{ code: 'unused-columns', message }] : [];
}

/** Reads the study's tables and checks them against each other. Remarks are what is worth a look, by row. */
export function importMarket(
  data: DataSpec,
  files: FileContents,
  progress: Progress = () => {},
): { market: Market; remarks: DataProblem[] } {
  const tables = readTables(data, files, (fraction, message) => progress(0.7 * fraction, message));
  progress(0.7, msg('import.checkingTablesAgainst'));
  const [studentIds, schoolIds] = together(
    () => new Ids('student', tables.students),
    () => new Ids('school', tables.schools),
  );
  const pairsOf = (table?: MappedTable) => (): PairRows | undefined =>
    table && readPairRows(table, studentIds, schoolIds);
  const [pairs, choices, survey, priorities, students, travel, schools, segments, centres] = together(
    pairsOf(tables.pairs),
    pairsOf(tables.choices),
    pairsOf(tables.survey),
    pairsOf(tables.priorities),
    () => readStudents(tables.students, studentIds, schoolIds),
    () => tables.travel && readTravel(tables.travel, tables.students, schoolIds),
    () => readSchools(tables.schools, schoolIds),
    () => readSegments(tables.students, tables.schools),
    () => tables.areas && readCoordinates(tables.areas),
  );
  if (students.ids.length === 0 || schools.ids.length === 0) {
    const lacking = students.ids.length === 0 ? 'students' : 'schools';
    const remedy = msg('import.addTableChoices', { lacking });
    throw new InputError({ code: 'missing-data', cause: msg('import.noneTablesNames', { lacking }), remedy });
  }

  progress(0.85, msg('import.puttingListsOrder'));
  const all = Object.values(tables);
  const sets = pairs
    ? choiceSetsByPairs(pairs, students.ids.length, segments)
    : { choiceSets: choiceSetsBySegment(students.ids.length, schools.ids.length, segments) };
  const market: Market = { students, schools, ...sets, travel, warnings: [] };
  const areas = located(tables.areas, centres);
  checkStrays(
    [...located(tables.students, students.coordinates), ...areas],
    located(tables.schools, schools.coordinates),
  );
  together(
    () => checkAssigned(market, tables.students),
    () => choices && Object.assign(market, buildLists(choices, market)),
    () => survey && (market.survey = buildLists(survey, market).lists),
    () => choices && Object.assign(students, readAdmitted(choices, market)),
    () => (market.priorities = priorities && buildPriorities(priorities, students.ids.length)),
    () => areas[0] && (students.coordinates = homesAtCentres(areas[0], tables.students, market)),
  );
  checkSpellings(tables, market);
  market.preparation = all.flatMap(({ prepared }) => prepared.records);
  const warnings = [
    ...all.flatMap((table) => table.warnings),
    ...(market.lists && priorities ? unrankedApplicants(market, market.lists, priorities.table.table.file) : []),
    ...unreadableCells(market),
    ...unusedColumns(tables),
  ];
  // A file that serves several tables would otherwise repeat its warnings.
  market.warnings = distinct(warnings, ({ message }) => message);
  return { market, remarks: all.flatMap(({ remarks }) => remarks) };
}

export function buildMarket(data: DataSpec, files: FileContents, progress?: Progress): Market {
  return importMarket(data, files, progress).market;
}
