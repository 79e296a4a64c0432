import { z } from 'zod';
import { text } from '../settings/text';

export const DEFAULT_MARKETS = 10;

const knownValue = z.strictObject({
  side: z.enum(['student', 'school', 'scale']).default('student'),
  term: text,
  /** Without it, the value is that of every level. */
  level: text.optional(),
  value: z.number(),
});

export const dryRunSchema = z.strictObject({
  markets: z.int().min(2).max(1000).optional(),
  /** The scenario whose effects are to be recovered. */
  scenario: z.string().optional(),
  /** Coefficients to simulate from, in place of those that the real data suggests. */
  truth: z.array(knownValue).optional(),
  /** How the simulated families list, where that is not what the estimator assumes. */
  behaviour: z.enum(['truthful', 'adapt']).optional(),
  /** For `two-sided`: take each market's best fit and its curvature, and run no chains. */
  quick: z.boolean().optional(),
});

export type DryRunSpec = z.infer<typeof dryRunSchema>;
export type KnownValue = z.infer<typeof knownValue>;
