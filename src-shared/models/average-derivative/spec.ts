import { z } from 'zod';
import { text } from '../../settings/text';
import { twoSidedSchema } from '../two-sided/spec';

export const DEFAULT_RESAMPLES = 999;

export const averageDerivativeSchema = twoSidedSchema
  .pick({
    name: true,
    student: true,
    reference: true,
    farHomes: true,
    dryRun: true,
    school: true,
    by: true,
    threshold: true,
    closed: true,
    outsiders: true,
  })
  .extend({
    estimator: z.literal('average-derivative'),
    /** Each side's shifter, whose coefficient is fixed at -1 for families and 1 for schools. */
    excluded: z.strictObject({ student: text.optional(), school: text.optional() }).optional(),
    /** The kernel's standard deviation, in those of the data. Without it, one is chosen for each equation. */
    bandwidth: z.number().positive().max(100).optional(),
    resamples: z.int().min(99).max(20_000).optional(),
    /** `paper` takes each derivative once over all students, with no allowance for the other terms. */
    equations: z.enum(['adjusted', 'paper']).optional(),
  });

export type AverageDerivativeSpec = z.infer<typeof averageDerivativeSchema>;
