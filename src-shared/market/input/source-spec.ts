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

const takesBarePath = new WeakSet<object>();

/** A bare path stands for a source with no settings. */
export function orPath<T>(schema: z.ZodType<T>): z.ZodType<T> {
  const either = z.preprocess((value) => (typeof value === 'string' ? { file: value } : value), schema);
  takesBarePath.add(either);
  return either;
}

/** JSON Schema sees only what comes out of `orPath`, so the path is added to it here. */
export function allowBarePath({
  zodSchema,
  jsonSchema,
}: {
  zodSchema: object;
  jsonSchema: Record<string, unknown>;
}): void {
  if (!takesBarePath.has(zodSchema)) return;
  // A type's own keywords apply to it alone, so one schema can describe both.
  Object.assign(jsonSchema, { type: ['string', 'object'], minLength: 1 });
}

export const sourceSchema = orPath(fullSource);

/** The reading settings alone, of something that has others too. */
export function sourceOf(spec: SourceSpec): SourceSpec {
  const keys = Object.keys(sourceShape) as (keyof SourceSpec)[];
  return Object.fromEntries(keys.map((key) => [key, spec[key]])) as SourceSpec;
}
