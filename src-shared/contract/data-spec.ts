import { z } from 'zod';

/** The five tables. Every column without a role is an attribute. */
export const TABLE_ROLES = {
  students: { required: ['student'], optional: ['assigned', 'lottery', 'segment', 'lat', 'lon'] },
  schools: { required: ['school'], optional: ['seats', 'selects', 'segment', 'lat', 'lon'] },
  choices: { required: ['student', 'school', 'rank'], optional: [] },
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
  layout?: 'long' | 'wide';
  ranks?: string[];
}

function tableSchema(table: TableName): z.ZodType<TableSpec | undefined> {
  const columns = Object.fromEntries(rolesOf(table).map((role) => [role, z.string().nullable().optional()]));
  const wide = { layout: z.enum(['long', 'wide']).optional(), ranks: z.array(z.string()).min(1).optional() };
  const full = z.strictObject({
    file: z.string().min(1),
    columns: z.strictObject(columns).optional(),
    encoding: z.string().optional(),
    separator: z.string().length(1).optional(),
    decimal: z.enum(['.', ',']).optional(),
    ...(table === 'choices' && wide),
  }) as z.ZodType<TableSpec>;
  return z.preprocess((value) => (typeof value === 'string' ? { file: value } : value), full).optional();
}

export const dataSchema = z.strictObject({
  students: tableSchema('students').optional(),
  schools: tableSchema('schools').optional(),
  choices: tableSchema('choices').optional(),
  priorities: tableSchema('priorities').optional(),
  pairs: tableSchema('pairs').optional(),
});

export type DataSpec = z.infer<typeof dataSchema>;
