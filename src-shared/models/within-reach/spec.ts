import { z } from 'zod';
import { modelKeys } from '../keys';

export const MOST_CLASSES = 4;

export const classes = z.union([z.literal('auto'), z.int().min(1).max(8)]).optional();

export const withinReachSchema = z.strictObject({ ...modelKeys, estimator: z.literal('within-reach'), classes });

export type WithinReachSpec = z.infer<typeof withinReachSchema>;
