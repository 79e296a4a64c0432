import { z } from 'zod';

/** The five tables. Every column without a role is an attribute. */
export const TABLE_ROLES = {
  students: { required: ['student'], optional: ['assigned', 'lottery', 'segment', 'lat', 'lon'] },
  schools: { required: ['school'], optional: ['seats', 'selects', 'segment', 'lat', 'lon'] },
  choices: { required: ['student', 'school', 'rank'], optional: ['fee'] },
  priorities: { required: ['student', 'school'], optional: ['priority', 'order'] },
  pairs: { required: ['student', 'school'], optional: [] },
} as const;

export type TableName = keyof typeof TABLE_ROLES;
export type Role = (typeof TABLE_ROLES)[TableName]['required' | 'optional'][number];
export const TABLE_NAMES = Object.keys(TABLE_ROLES) as TableName[];

export function rolesOf(table: TableName): Role[] {
  return [...TABLE_ROLES[table].required, ...TABLE_ROLES[table].optional];
}

export interface TableSpec {
  file: string;
  /** The column for each role. `null` keeps a column that is named after a role as a plain attribute. */
  columns?: Partial<Record<Role, string | null>>;
  encoding?: string;
  separator?: string;
  decimal?: '.' | ',';
  /** Columns to read as categories although they hold numbers, such as district codes. */
  text?: string[];
  layout?: 'long' | 'wide';
  ranks?: string[];
  blocks?: Record<string, string[]>;
}

function tableSchema(table: TableName): z.ZodType<TableSpec> {
  const columns = Object.fromEntries(rolesOf(table).map((role) => [role, z.string().nullable().optional()]));
  const wide = {
    layout: z.enum(['long', 'wide']).optional(),
    ranks: z.array(z.string()).min(1).optional(),
    blocks: z.record(z.string(), z.array(z.string())).optional(),
  };
  const full = z.strictObject({
    file: z.string().min(1),
    columns: z.strictObject(columns).optional(),
    encoding: z.string().optional(),
    separator: z.string().length(1).optional(),
    decimal: z.enum(['.', ',']).optional(),
    text: z.array(z.string()).optional(),
    ...(table === 'choices' && wide),
  }) as z.ZodType<TableSpec>;
  return z.preprocess((value) => (typeof value === 'string' ? { file: value } : value), full);
}

export const dataSchema = z.strictObject({
  students: tableSchema('students').optional(),
  schools: tableSchema('schools').optional(),
  choices: tableSchema('choices').optional(),
  priorities: tableSchema('priorities').optional(),
  pairs: tableSchema('pairs').optional(),
});

export type DataSpec = z.infer<typeof dataSchema>;

/** The names of the files that the tables are read from. One file may serve several. */
export function filesOf(data: DataSpec): string[] {
  return [...new Set(TABLE_NAMES.flatMap((table) => data[table]?.file ?? []))];
}

/** The same tables, with each file known by another name. */
export function renameFiles(data: DataSpec, rename: (file: string) => string): DataSpec {
  const entries = Object.entries(data).map(([table, spec]) => [table, { ...spec, file: rename(spec.file) }]);
  return Object.fromEntries(entries);
}
