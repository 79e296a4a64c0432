import { z } from 'zod';
import { rulesSchema } from '../admission/rules-schema';
import { BEHAVIOURS } from '../behaviour/conduct';
import { LEVERS, type LeverValues } from './levers/registry';
import { addRulesSchema, changeRulesSchema } from './rule-changes/spec';

export const DEFAULT_DRAWS = 200;

export const drawCount = z.int().min(1).max(100_000).optional();

const changes = {
  name: z.string().trim().min(1),
  model: z.string().optional(),
  draws: drawCount,
  rules: rulesSchema.partial().optional(),
  /** These two keep the rest of today's rules of a kind, where a list under `rules` replaces them all. */
  changeRules: changeRulesSchema.optional(),
  addRules: addRulesSchema.optional(),
};
const assumptions = {
  behaviour: z.enum(BEHAVIOURS).optional(),
  /** The share of families who list honestly while the others adapt. */
  sincere: z.number().min(0).max(1).optional(),
  welfareIn: z.literal('money').optional(),
  /** On the command line: writes the students whose school changes. */
  listMoves: z.boolean().optional(),
};

export type ScenarioSpec = z.infer<z.ZodObject<typeof changes & typeof assumptions>> & LeverValues;

export const scenarioSchema: z.ZodType<ScenarioSpec> = z.lazy(() => {
  const levers = Object.fromEntries(LEVERS.all.map(({ name, schema }) => [name, schema.optional()]));
  return z.strictObject({ ...changes, ...(levers as object), ...assumptions });
});
