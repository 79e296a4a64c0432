import { z } from 'zod';
import { text } from '../../settings/text';
import { modelKeys } from '../keys';

export const paidSeatsSchema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('paid-seats'),
  /** Terms about the student. Their sum is how much each unit of extra fee hurts. The default is a constant. */
  fee: z.array(text).min(1).optional(),
  /** How to read the survey table, where there is one: as the best of all schools, as an order of those named, or not at all. */
  survey: z.enum(['favourites', 'order-only', 'unused']).optional(),
  outsideOption: z.boolean().optional(),
  /** How far families think that a cutoff may move: a standard deviation, in points of priority. */
  spread: z.number().positive().optional(),
  /** School attributes with the cutoffs of earlier years, for normal seats and for paid ones. */
  pastCutoffs: z.array(text).min(1).optional(),
  pastPaidCutoffs: z.array(text).min(1).optional(),
  /** Simulated sets of tastes for each student. */
  draws: z.int().min(5).max(2000).optional(),
});

export type PaidSeatsSpec = z.infer<typeof paidSeatsSchema>;
