import { z } from 'zod';
import { text } from '../settings/text';
import { dryRunSchema } from './dry-run-spec';

/** What every estimator's model has. */
export const modelKeys = {
  name: z.string().trim().min(1),
  student: z.array(text),
  reference: text.optional(),
  /** Whether the distances of addresses that cannot be right count in the fit. */
  farHomes: z.enum(['ignore', 'keep']).optional(),
  dryRun: dryRunSchema.optional(),
};

/** Outside its own folder, this is all that is known of a model's settings. */
export type ModelSpec = { estimator: string } & z.infer<z.ZodObject<typeof modelKeys>>;
