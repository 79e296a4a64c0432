import { z } from 'zod';

/** More types of school would make a table of flows that nobody can read. */
export const MOST_TYPES = 12;

const formula = z.string().trim().min(1);

/** An area's outline. Each ring is longitude, latitude, longitude and so on, and a ring inside another is a hole. */
const boundary = z.strictObject({ area: z.string(), rings: z.array(z.array(z.number()).min(6)) });

/** The attributes by which every scenario is described. Each defaults to an attribute of its own name; `null` is none. */
export const outcomesSchema = z.strictObject({
  income: formula.nullish(),
  area: formula.nullish(),
  type: formula.nullish(),
  fee: formula.nullish(),
  peers: z.array(formula).optional(),
  boundaries: z.array(boundary).optional(),
  /** On the command line: a file to take the boundaries from, and the property that names each area. */
  geojson: z.strictObject({ file: z.string(), name: z.string().optional() }).optional(),
});

export type OutcomesSpec = z.infer<typeof outcomesSchema>;
export type Boundary = z.infer<typeof boundary>;

/** The group that holds every student, in every scenario's results. */
export const EVERYONE = 'all';
