import { z } from 'zod';
import { modelKeys, text } from '../keys';

export const MOST_CLASSES = 4;

const classes = z.union([z.literal('auto'), z.int().min(1).max(8)]).optional();

export const withinReachSchema = z.strictObject({ ...modelKeys, estimator: z.literal('within-reach'), classes });

export const recommendedSchema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('recommended'),
  classes,
  /** What schools value, should the method be the one that estimates it. */
  school: z.array(text).optional(),
});

export type WithinReachSpec = z.infer<typeof withinReachSchema>;
export type RecommendedSpec = z.infer<typeof recommendedSchema>;
