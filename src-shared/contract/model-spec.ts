import { z } from 'zod';

// People write the constant, and school ids, as JSON numbers too.
const text = z.union([z.string().trim().min(1), z.number().transform(String)]);

const logit = {
  name: z.string().trim().min(1),
  student: z.array(text),
  reference: text.optional(),
};

export const modelSchema = z.discriminatedUnion('estimator', [
  z.strictObject({ ...logit, estimator: z.literal('truth-telling') }),
  z.strictObject({ ...logit, estimator: z.literal('stability') }),
]);

export type ModelSpec = z.infer<typeof modelSchema>;
export type EstimatorName = ModelSpec['estimator'];
export type SpecOf<Name extends EstimatorName> = Extract<ModelSpec, { estimator: Name }>;
