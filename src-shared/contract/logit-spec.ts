import { z } from 'zod';
import { modelKeys, text } from './model-keys';

const errors = {
  standardErrors: z.enum(['classical', 'robust']).optional(),
  /** A student attribute. Students who share its value may have related tastes, and errors are robust to that. */
  cluster: text.optional(),
};

export const truthTellingSchema = z.strictObject({
  ...modelKeys,
  ...errors,
  estimator: z.literal('truth-telling'),
  outsideOption: z.boolean().optional(),
});

export const stabilitySchema = z.strictObject({ ...modelKeys, ...errors, estimator: z.literal('stability') });

export const undominatedSchema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('undominated'),
  instruments: z.array(text).optional(),
});

export type LogitSpec = z.infer<typeof truthTellingSchema | typeof stabilitySchema | typeof undominatedSchema>;
