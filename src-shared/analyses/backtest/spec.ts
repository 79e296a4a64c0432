import { z } from 'zod';
import { drawCount } from '../../policy/scenario-spec';

export const DEFAULT_HOLD_OUT = 0.5;

/** It predicts another `round`, or else a share of the study's own pupils that the fit never sees. */
export const backtestSchema = z.strictObject({
  name: z.string().trim().min(1),
  model: z.string(),
  round: z.string().optional(),
  holdOut: z.number().min(0.05).max(0.95).optional(),
  draws: drawCount,
});

export type BacktestSpec = z.infer<typeof backtestSchema>;
