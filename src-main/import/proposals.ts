import { describeStep } from '@shared/market/describe/data-steps';
import { mappedColumns, rolesOf, type DataSpec, type Role, type TableSpec } from '@shared/market/input/data-spec';
import type { Step } from '@shared/market/input/step-spec';
import type { Proposal } from '@shared/study/api/data-api';
import { quoteList } from '@shared/text/errors';
import { decimal, percent } from '@shared/text/format';
import { joined, msg, type Text } from '@shared/text/message';
import { answersIn } from './cells/answers';
import { findColumn, keyOf, selectRows } from './columns';
import { findKey, type Key } from './guess/keys';
import { toLong } from './layout';
import { prepare } from './prepare/prepare';
import { problemsIn, refuse } from './problems';
import { Reader, type FileContents } from './read/reader';
import { cell, isBlank, range, sizeOf, type Column, type Table } from './table';

const SAMPLE_ROWS = 3000;

const top = (table: Table): Table => selectRows(table, range(Math.min(SAMPLE_ROWS, sizeOf(table))));

function preparedTable(name: 'choices' | 'schools', spec: TableSpec, data: DataSpec, reader: Reader): Table {
  const { table, problems } = prepare(name, spec, data, reader);
  refuse(problems);
  return table;
}

/** The first applications. Reshaping all of a large file would take as long again as previewing it did. */
function sampleOfChoices(spec: TableSpec, data: DataSpec, reader: Reader): Table {
  if (spec.steps) return top(preparedTable('choices', spec, data, reader));
  return toLong('choices', top(reader.read(spec, { table: 'choices', columns: spec.ranks ?? [] }).table), spec);
}

/** The columns that say something of each choice and have no role, apart from those roles given. */
function freeColumns(table: Table, spec: TableSpec, ...but: Role[]): Column[] {
  const roles = rolesOf('choices').filter((role) => !but.includes(role));
  const taken = [...roles.flatMap((role) => mappedColumns(spec, role)), 'rank'].map((name) => findColumn(table, name));
  return table.columns.filter((one) => !taken.includes(one) && (spec.layout !== 'wide' || one.origin));
}

/** Rows that share a key are one school, with all their seats. */
function seatSteps({ parts, ofSchools }: Key, seats: Column | undefined): [Step, reason: Text][] {
  if (!seats) return [];
  const groups = [...Map.groupBy(ofSchools.keys(), (row) => ofSchools[row]).values()];
  const repeated = groups.filter((rows) => rows.length > 1).length;
  const seatless = groups.filter((rows) => rows.every((row) => isBlank(cell(seats, row)))).length;
  const merge: Step = { step: 'merge', by: parts.map(({ theirs }) => theirs.name), combine: { [seats.name]: 'sum' } };
  const blanks = repeated > 0 ? [''] : seats.texts.filter(isBlank);
  const zero: Step = {
    step: 'recode',
    column: seats.name,
    values: Object.fromEntries(blanks.map((text) => [text, 0])),
  };
  const steps: [Step, Text][] = [];
  if (repeated > 0) steps.push([merge, msg('import.idIdsSeveral', { count: decimal(repeated) })]);
  if (seatless > 0) steps.push([zero, msg('import.schoolSchoolsBlank', { count: decimal(seatless) })]);
  return steps;
}

function respelling(step: Step): Text {
  if (step.step !== 'recode') return msg('import.choicesDoNot', { step: describeStep(step) });
  const values = Object.entries(step.values).map(([from, to]) =>
    msg('import.as', { from: from ? `“${from}”` : msg('import.blank2'), to }),
  );
  return msg('import.writeChoicesDo', { column: step.column, values: joined(values, ', ') });
}

function keyProposal(key: Key, schools: Table, spec: TableSpec, choices: TableSpec): Proposal[] {
  const [ours, theirs] = [key.parts.map((part) => part.ours.name), key.parts.map((part) => part.theirs.name)];
  const respelt = key.parts.flatMap(({ step }) => step ?? []);
  const same = (a: string[], b: string[]): boolean => a.toSorted().join() === b.toSorted().join();
  const mapped = same(ours, mappedColumns(choices, 'school'));
  // Choices find a school by its name as it is.
  const known = [mappedColumns(spec, 'school'), mappedColumns(spec, 'name')].some((names) => same(theirs, names));
  if (mapped && known && respelt.length === 0) return [];
  const seats = seatSteps(key, findColumn(schools, mappedColumns(spec, 'seats')[0] ?? 'seats'));
  const lines = [
    msg('import.schoolChoicesSchools', { ours: quoteList(ours), theirs: quoteList(theirs), found: percent(key.found) }),
    ...respelt.map(respelling),
    ...seats.map(([, reason]) => reason),
  ];
  const steps = [...respelt, ...seats.map(([step]) => step)];
  const edits = { choices: { columns: { school: ours } }, schools: { columns: { school: theirs }, steps } };
  return [{ title: msg('import.linkChoicesSchools'), lines, edits }];
}

/** A mark that most students have on one choice, and nobody on two, is likely where they were placed. */
function placementProposal(table: Table, spec: TableSpec, free: Column[]): Proposal[] {
  const ids = mappedColumns(spec, 'student');
  if (ids.length === 0 || spec.columns?.admitted) return [];
  const student = keyOf(table, ids);
  const marksPlacement = (column: Column): boolean => {
    const [answers, marks] = [answersIn(column)?.values, new Int32Array(student.texts.length)];
    column.codes.forEach(
      (code, row) => (marks[student.codes[row]] += Number((answers?.[code] ?? Number(column.texts[code])) === 1)),
    );
    const binary = answers !== undefined || column.texts.every((text) => isBlank(text) || /^[01]$/.test(text));
    return binary && marks.every((count) => count < 2) && 2 * marks.filter(Boolean).length > marks.length;
  };
  const found = free.find(marksPlacement);
  if (!found) return [];
  const line = msg('import.yesOneChoice', { name: found.name });
  return [
    {
      title: msg('import.usePlacementsMarked'),
      lines: [line],
      edits: { choices: { columns: { admitted: found.name } } },
    },
  ];
}

/** What would link some choices to their schools, where the guesses about each file alone do not. */
export function propose(files: FileContents, data: DataSpec): Proposal[] {
  const { choices: spec, schools: schoolSpec } = data;
  if (!spec || spec.layout === 'matrix') return [];
  try {
    const reader = new Reader(files, data);
    const choices = sampleOfChoices(spec, data, reader);
    const schools = schoolSpec && preparedTable('schools', schoolSpec, data, reader);
    const key = schools && findKey(freeColumns(choices, spec, 'school'), schools.columns);
    const spare = freeColumns(choices, spec).filter((column) => !key?.parts.some(({ ours }) => ours === column));
    return [
      ...(key && schools && schoolSpec ? keyProposal(key, schools, schoolSpec, spec) : []),
      ...placementProposal(choices, spec, spare),
    ];
  } catch (error) {
    // Each table's own card shows what is wrong with it.
    problemsIn(error);
    return [];
  }
}
