import type { StepRecord } from '@shared/market/data-profile';
import { describeStep } from '@shared/market/describe/data-steps';
import { namesIn, parseFormula } from '@shared/market/formula/parse';
import type { DataProblem } from '@shared/market/input/data-problems';
import {
  mappedColumns,
  rolesOf,
  TABLE_ROLES,
  type DataSpec,
  type TableName,
  type TableSpec,
} from '@shared/market/input/data-spec';
import type { Step, StepName } from '@shared/market/input/step-spec';
import type { Reading } from '@shared/study/api/data-api';
import { InputError, type Warning } from '@shared/text/errors';
import { msg, phrase } from '@shared/text/message';
import { findColumn } from '../columns';
import { toLong } from '../layout';
import { about, problemsIn, refuse } from '../problems';
import type { Reader } from '../read/reader';
import { stack } from '../read/stack';
import type { Table } from '../table';
import { midpoints } from './bands';
import type { StepContext, StepFunction } from './context';
import { compute, filter } from './formulas';
import { join } from './join';
import { leaveOut, merge } from './rows';
import { average, fill, percentile, seats } from './statistics';
import { recode, replace, split } from './texts';

const STEPS: { [Name in StepName]: StepFunction<Name> } = {
  filter,
  join,
  recode,
  replace,
  split,
  midpoints,
  percentile,
  compute,
  merge,
  average,
  'leave-out': leaveOut,
  fill,
  seats,
};

export interface Prepared {
  /** The files as read and stacked. */
  raw: Table;
  reading: Reading;
  /** After reshaping and the steps, or as far as those got. */
  table: Table;
  records: StepRecord[];
  leftOut: Table[];
  warnings: Warning[];
  problems: DataProblem[];
}

/** A column with more values than this may be names or numbers that identify pupils. */
const MANY_VALUES = 60;

/** Whether a step's wording could single out a pupil, and so must stay out of the report. */
function isPersonal(name: TableName, table: Table, spec: TableSpec, step: Step): boolean {
  const formula = step.step === 'filter' ? step.keep : step.step === 'compute' ? step.formula : undefined;
  const named = formula ? namesIn(parseFormula(formula)).map((one) => one.name) : [];
  if (step.step === 'replace') named.push(step.column);
  const ids = ['student', ...mappedColumns(spec, 'student')].map((one) => findColumn(table, one));
  const picks = formula === undefined || /(?<![<>])=|<>/.test(formula);
  const identifies = (one: string): boolean => {
    const column = findColumn(table, one);
    return ids.includes(column) || (picks && (column?.texts.length ?? 0) > MANY_VALUES);
  };
  return name !== 'schools' && named.some(identifies);
}

function wantedColumns(name: TableName | undefined, spec: TableSpec): string[] {
  if (!name) return [];
  const required: readonly string[] = TABLE_ROLES[name].required;
  const roles = rolesOf(name).flatMap((role) => spec.columns?.[role] ?? (required.includes(role) ? role : []));
  return [...roles, ...(spec.ranks ?? []), ...Object.values(spec.blocks ?? {}).flat()].filter((one) => one[0] !== '#');
}

/** Reads, stacks and reshapes a table and runs its steps. A file that cannot be read throws; later trouble is returned. */
export function prepare(kind: TableName | undefined, spec: TableSpec, data: DataSpec, reader: Reader): Prepared {
  const purpose = { table: kind, columns: wantedColumns(kind, spec) };
  const parts = [spec, ...(spec.stack ?? [])].map((source) => reader.read(source, purpose));
  const warnings = parts.flatMap((part) => part.warnings);
  const tables = parts.map((part) => part.table);
  // The columns of a transposed matrix are pupils, who differ from file to file and must not be named.
  const raw = stack(tables, spec.transposed ? [] : warnings);
  const prepared: Prepared = {
    raw,
    reading: parts[0].reading,
    table: raw,
    records: [],
    leftOut: [],
    warnings,
    problems: [],
  };
  const name = kind ?? 'students';

  const students: StepContext['students'] = () => {
    if (name !== 'schools' || !data.students) {
      const cause = msg('import.schoolAveragesStep');
      throw new InputError({ code: 'missing-data', cause, remedy: msg('import.addStudentsTableRemove') });
    }
    const { table, problems } = prepare('students', data.students, data, reader);
    refuse(problems);
    return { table, spec: data.students };
  };

  function run(step: Step): void {
    const perform = STEPS[step.step] as StepFunction<StepName>;
    const { table, outcome, leftOut, warning } = perform(prepared.table, step, {
      name,
      spec,
      reader,
      students,
      warnings,
    });
    const text = describeStep(step, isPersonal(name, prepared.table, spec, step));
    prepared.records.push({ table: name, step: text, outcome });
    if (warning) warnings.push({ code: warning, message: phrase`${raw.file}: ${text}. ${outcome}`, ofStep: true });
    if (leftOut && (name === 'students' || name === 'schools')) prepared.leftOut.push(leftOut);
    prepared.table = table;
  }

  try {
    prepared.table = about({ table: kind }, () => toLong(name, raw, spec));
    spec.steps?.forEach((step, at) => about({ table: kind, step: at }, () => run(step)));
  } catch (error) {
    prepared.problems = problemsIn(error).map((problem) => {
      if (problem.step === undefined || problem.table !== kind) return problem;
      return { ...problem, place: { ...problem.place, key: `data.${name}.steps[${problem.step}]` } };
    });
  }
  return prepared;
}
