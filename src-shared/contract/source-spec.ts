import { z } from 'zod';

/** Where some rows come from and how they are spelt. Whatever is left out is detected. */
export const sourceShape = {
  file: z.string().min(1),
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  decimal: z.enum(['.', ',']).optional(),
  dates: z.enum(['day-first', 'month-first']).optional(),
  /** The row that names the columns, or 0 when none does. */
  headerRow: z.int().min(0).optional(),
  /** How many rows at the end are totals or notes. */
  footerRows: z.int().min(0).optional(),
};

const fullSource = z.strictObject(sourceShape);
export type SourceSpec = z.infer<typeof fullSource>;

/** A bare path stands for a source with no settings. */
export function orPath<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess((value) => (typeof value === 'string' ? { file: value } : value), schema);
}

export const sourceSchema = orPath(fullSource);

/** The reading settings alone, of something that has others too. */
export function sourceOf(spec: SourceSpec): SourceSpec {
  const keys = Object.keys(sourceShape) as (keyof SourceSpec)[];
  return Object.fromEntries(keys.map((key) => [key, spec[key]])) as SourceSpec;
}
