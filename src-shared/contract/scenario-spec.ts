import { z } from 'zod';
import { rulesSchema } from './rules-spec';

export const DEFAULT_DRAWS = 200;

export const scenarioSchema = z.strictObject({
  name: z.string().trim().min(1),
  model: z.string().optional(),
  draws: z.int().min(1).max(100_000).optional(),
  rules: rulesSchema.partial().optional(),
  prioritise: z.string().optional(),
  seats: z.record(z.string(), z.int().min(0).max(100_000_000)).optional(),
});

export type ScenarioSpec = z.infer<typeof scenarioSchema>;
