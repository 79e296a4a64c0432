import { z } from 'zod';
import { averageDerivativeSchema } from './average-derivative/spec';
import { stabilitySchema, truthTellingSchema, undominatedSchema } from './logit/spec';
import { paidSeatsSchema } from './paid-seats/spec';
import { strategicSchema } from './strategic/spec';
import { twoSidedSchema } from './two-sided/spec';
import { recommendedSchema, withinReachSchema } from './within-reach/spec';

export const modelSchema = z.discriminatedUnion('estimator', [
  recommendedSchema,
  withinReachSchema,
  truthTellingSchema,
  stabilitySchema,
  undominatedSchema,
  twoSidedSchema,
  averageDerivativeSchema,
  strategicSchema,
  paidSeatsSchema,
]);

export type ModelSpec = z.infer<typeof modelSchema>;
export type EstimatorName = ModelSpec['estimator'];
export type SpecOf<Name extends EstimatorName> = Extract<ModelSpec, { estimator: Name }>;
