import { z } from 'zod';
import { modelKeys } from './model-keys';
import { twoSidedSchema } from './two-sided-spec';

export const modelSchema = z.discriminatedUnion('estimator', [
  z.strictObject({ ...modelKeys, estimator: z.literal('truth-telling') }),
  z.strictObject({ ...modelKeys, estimator: z.literal('stability') }),
  twoSidedSchema,
]);

export type ModelSpec = z.infer<typeof modelSchema>;
export type EstimatorName = ModelSpec['estimator'];
export type SpecOf<Name extends EstimatorName> = Extract<ModelSpec, { estimator: Name }>;
