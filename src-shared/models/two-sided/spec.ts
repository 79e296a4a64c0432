import { z } from 'zod';
import { text } from '../../settings/text';
import { modelKeys } from '../keys';
import { timeBudget } from '../sampling/settings';

/** A list of formulas, or one alone. */
const formulas = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(text));

export const twoSidedSchema = z.strictObject({
  ...modelKeys,
  estimator: z.literal('two-sided'),
  school: z.array(text).optional(),
  by: z.string().trim().min(1).optional(),
  scales: z.array(text).optional(),
  threshold: z.boolean().optional(),
  sampler: z.enum(['collapsed', 'gibbs']).optional(),
  prior: z.enum(['scaled', 'paper']).optional(),
  /** Conditions on a student and a school. Where any holds, the school is closed to the student. */
  closed: formulas.optional(),
  /** A condition that picks out the students who live outside the market. */
  outsiders: z.string().trim().min(1).optional(),
  /** Allows for seeing only those outsiders whom a school accepted. The paper does not. */
  correctOutsiders: z.boolean().optional(),
  /** Students' variables that may go with their unseen tastes or merits, and what moves them from outside the model. */
  endogenous: formulas.optional(),
  instruments: formulas.optional(),
  /** The time budget. */
  minutes: timeBudget,
});

export type TwoSidedSpec = z.infer<typeof twoSidedSchema>;
