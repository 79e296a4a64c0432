import { z } from 'zod';
import { byName } from '../../settings/by-name';
import { orPath, sourceSchema, sourceShape, type SourceSpec } from './source-spec';
import { stepSchema, type Step } from './step-spec';

/** The tables. Every column without a role is an attribute. */
export const TABLE_ROLES = {
  students: { required: ['student'], optional: ['name', 'assigned', 'lottery', 'segment', 'lat', 'lon', 'area'] },
  schools: { required: ['school'], optional: ['name', 'seats', 'selects', 'segment', 'lat', 'lon'] },
  choices: { required: ['student', 'school'], optional: ['rank', 'score', 'fee', 'admitted'] },
  priorities: { required: ['student', 'school'], optional: ['priority', 'order'] },
  pairs: { required: ['student', 'school'], optional: ['distance'] },
  survey: { required: ['student', 'school'], optional: ['rank', 'score'] },
  areas: { required: ['area', 'lat', 'lon'], optional: [] },
  travel: { required: ['area', 'school'], optional: ['distance'] },
} as const;

export type TableName = keyof typeof TABLE_ROLES;
export type Role = (typeof TABLE_ROLES)[TableName]['required' | 'optional'][number];
export const TABLE_NAMES = Object.keys(TABLE_ROLES) as TableName[];

/** The roles that name something, and so may be made of several columns. */
export const KEY_ROLES: Role[] = ['student', 'school', 'name', 'assigned', 'segment', 'area'];

/** Every table has these two columns too: a row's position among the data rows, from 1, and the file it came from. */
export const ROW_NUMBER = '#row';
export const FILE_NAME = '#file';

export function rolesOf(table: TableName): Role[] {
  return [...TABLE_ROLES[table].required, ...TABLE_ROLES[table].optional];
}

/** Whether a table is about pairs of things, and so can be laid out long, wide or as a matrix. */
export function hasLayouts(table: TableName): boolean {
  return !['students', 'schools', 'areas'].includes(table);
}

/** Whether a table holds students' rankings of schools. */
export function holdsLists(table: TableName | undefined): boolean {
  return table === 'choices' || table === 'survey';
}

export const STRAY_KINDS = ['swapped', 'zero', 'far'] as const;
export type StrayKind = (typeof STRAY_KINDS)[number];

export interface TableSpec extends SourceSpec {
  /** More files with the same columns, whose rows go below these. */
  stack?: SourceSpec[];
  /** The column or columns for each role. `null` keeps a column that is named after a role as a plain attribute. */
  columns?: Partial<Record<Role, string | string[] | null>>;
  /** Columns to read as categories although they hold numbers, such as district codes. */
  text?: string[];
  layout?: 'long' | 'wide' | 'matrix';
  /** Wide: the columns that hold a list, best first. */
  ranks?: string[];
  /** Wide: other things that have a column for each place on the list. Each becomes one column. */
  blocks?: Record<string, string[]>;
  /** Matrix: what the cells hold, and the text that starts the names of their columns, if any. */
  cells?: Record<string, string>;
  /** Columns that are not part of a matrix, or that are no attributes of students. */
  ignore?: string[];
  /** Matrix: one row a school and one column a student. */
  transposed?: boolean;
  /** How to order schools that a student ranks equally. */
  ties?: 'id' | 'file' | 'random';
  steps?: Step[];
  /** Whether `7`, `007` and `7.0` here may stand for one id of another table. */
  looseIds?: boolean;
  /** What to do with a row that names a student or a school that their own table lacks. */
  unknown?: 'leave-out';
  /** The kinds of stray coordinates to mend: swapped ones are swapped back, and the others count as missing. */
  mend?: StrayKind[];
}

function tableSchema(table: TableName): z.ZodType<TableSpec> {
  const names = z.array(z.string()).min(1);
  const column = (role: Role): z.ZodType => (KEY_ROLES.includes(role) ? z.string().or(names) : z.string());
  const columns = Object.fromEntries(rolesOf(table).map((role) => [role, column(role).nullable().optional()]));
  const layouts = {
    layout: z.enum(['long', 'wide', 'matrix']).optional(),
    ranks: names.optional(),
    blocks: byName(z.string().min(1), names).optional(),
    cells: byName(z.string().min(1), z.string()).optional(),
    ignore: z.array(z.string()).optional(),
    transposed: z.boolean().optional(),
  };
  const full = z.strictObject({
    ...sourceShape,
    stack: z.array(sourceSchema).optional(),
    columns: z.strictObject(columns).optional(),
    text: z.array(z.string()).optional(),
    ...(hasLayouts(table) && layouts),
    ...(holdsLists(table) && { ties: z.enum(['id', 'file', 'random']).optional() }),
    ...(table === 'students' && { ignore: layouts.ignore }),
    ...(rolesOf(table).includes('lat') && { mend: z.array(z.enum(STRAY_KINDS)).optional() }),
    steps: z.array(stepSchema).optional(),
    looseIds: z.boolean().optional(),
    unknown: z.literal('leave-out').optional(),
  }) as z.ZodType<TableSpec>;
  return orPath(full);
}

export type DataSpec = Partial<Record<TableName, TableSpec>>;

export const dataSchema = z.strictObject(
  Object.fromEntries(TABLE_NAMES.map((table) => [table, tableSchema(table).optional()])),
) as z.ZodType<DataSpec>;

/** The names of a role's columns, where the study gives them. */
export function mappedColumns(spec: TableSpec, role: Role): string[] {
  return [spec.columns?.[role] ?? []].flat();
}

/** The columns of a wide table that hold its lists, and what repeats with them. */
export function listColumns({ ranks = [], blocks = {} }: TableSpec): string[] {
  return [ranks, ...Object.values(blocks)].flat();
}

/** The columns of a wide table of choices that are neither its lists nor its ids, and so describe the students. */
export function spareColumns(spec: TableSpec, header: string[]): string[] {
  if (spec.layout !== 'wide') return [];
  const roles = rolesOf('choices').flatMap((role) => spec.columns?.[role] ?? (role === 'student' ? role : []));
  const used = [...listColumns(spec), ...roles].map((name) => name.toLowerCase());
  return header.filter((name) => !used.includes(name.toLowerCase()));
}

/** Everything that a table reads: its own file, those stacked below it and those joined to it. */
export function sourcesOf(spec: TableSpec): SourceSpec[] {
  return [spec, ...(spec.stack ?? []), ...(spec.steps ?? []).filter((step) => step.step === 'join')];
}

/** The names of the files that the tables are read from. One file may serve several. */
export function filesOf(data: DataSpec): string[] {
  const sources = TABLE_NAMES.flatMap((table) => (data[table] ? sourcesOf(data[table]) : []));
  return [...new Set(sources.map(({ file }) => file))];
}

/** The same tables, with each file known by another name. */
export function renameFiles(data: DataSpec, rename: (file: string) => string): DataSpec {
  const copy: DataSpec = JSON.parse(JSON.stringify(data));
  for (const source of Object.values(copy).flatMap(sourcesOf)) source.file = rename(source.file);
  return copy;
}
