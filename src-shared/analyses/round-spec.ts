import { z } from 'zod';
import { rulesSchema } from '../admission/rules-schema';
import { dataSchema } from '../market/input/data-spec';
import { byName } from '../settings/by-name';

export const yearSchema = z.int().min(1900).max(2200);

/** Another year's round. Its rules are merged over the study's. */
export const roundSchema = z.strictObject({
  data: dataSchema,
  rules: rulesSchema.partial().optional(),
  /** By a school's id in this round: its id in the study's own data, or `null` for a school that is not there. */
  sameAs: byName(z.string().min(1), z.string().nullable()).optional(),
});

export type RoundSpec = z.infer<typeof roundSchema>;
