import { z } from 'zod';
import { DEFAULT_ROUNDS } from '../../behaviour/chances/result';
import { text } from '../../settings/text';
import { modelKeys } from '../keys';
import { timeBudget } from '../sampling/settings';

export const BELIEFS = ['rational', 'adaptive', 'coarse', 'truthful', 'mixture'] as const;
export type BeliefsName = (typeof BELIEFS)[number];

export const STRATEGIC_DEFAULTS = {
  beliefs: 'rational',
  numeraire: 'distance',
  resamples: DEFAULT_ROUNDS,
  negligible: 0.01,
} as const;

/** Beyond this many programmes, the correlations between their shocks are too many to estimate. */
export const MOST_PROGRAMMES = 40;
/** Beyond this many lists worth submitting, a list is compared only with those one edit away. */
export const MOST_LISTS = 30_000;

export const strategicSchema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('strategic'),
  beliefs: z.enum(BELIEFS).optional(),
  /** The term whose coefficient is fixed at -1, and in whose unit all others are given. */
  numeraire: text.optional(),
  /** A student attribute. Each of its values is a round of its own, with the seats of the schools table. */
  year: z.string().trim().min(1).optional(),
  /** A school attribute that names the same programme in different segments. */
  programme: z.string().trim().min(1).optional(),
  /** Under the mixture: conditions on students. Each combination of them has its own share of sincere families. */
  sincereBy: z.array(text).optional(),
  prior: z.enum(['weak', 'paper']).optional(),
  resamples: z.int().min(20).max(20_000).optional(),
  /** Families treat a chance under this as none, and one within this of 1 as certain. */
  negligible: z.number().min(0).max(0.2).optional(),
  /** How many times to repeat both steps on resampled students. */
  bootstrap: z.int().min(10).max(2000).optional(),
  /** The time budget of the main run. */
  minutes: timeBudget,
});

export type StrategicSpec = z.infer<typeof strategicSchema>;
