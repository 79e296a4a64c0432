import { z } from 'zod';

export const MECHANISM_NAMES = ['deferred-acceptance', 'immediate-acceptance'] as const;
export type MechanismName = (typeof MECHANISM_NAMES)[number];

export const rulesSchema = z.strictObject({
  mechanism: z.enum(MECHANISM_NAMES),
  /** `null` lets a scenario lift the study's limit. */
  listLimit: z.int().min(1).nullable().optional(),
});

export type Rules = z.infer<typeof rulesSchema>;
