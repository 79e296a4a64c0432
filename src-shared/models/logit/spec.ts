import { z } from 'zod';
import { text } from '../../settings/text';
import { modelKeys } from '../keys';

const errors = {
  standardErrors: z.enum(['classical', 'robust']).optional(),
  /** A student attribute. Students who share its value may have related tastes, and errors are robust to that. */
  cluster: text.optional(),
};

/** Values going elsewhere in a second step, where the data can tell its worth. It leaves the coefficients as they are. */
const auto = z.literal('auto');

export const truthTellingSchema = z.strictObject({
  ...modelKeys,
  ...errors,
  estimator: z.literal('truth-telling'),
  outsideOption: z.union([z.boolean(), auto]).optional(),
});

export const stabilitySchema = z.strictObject({
  ...modelKeys,
  ...errors,
  estimator: z.literal('stability'),
  outsideOption: auto.optional(),
});

export const undominatedSchema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('undominated'),
  outsideOption: auto.optional(),
  instruments: z.array(text).optional(),
});

export type LogitSpec = z.infer<typeof truthTellingSchema | typeof stabilitySchema | typeof undominatedSchema>;
