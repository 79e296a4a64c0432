import { z } from 'zod';
import { sourceSchema } from '../../market/input/source-spec';
import { someSchools } from '../../policy/levers/lever';
import { drawCount } from '../../policy/scenario-spec';
import { yearSchema } from '../round-spec';

export const MOST_YEARS_AHEAD = 10;

export const forecastSchema = z.strictObject({
  name: z.string().trim().min(1),
  model: z.string(),
  scenario: z.string().optional(),
  /** That of the study's own data. */
  year: yearSchema,
  years: z.array(yearSchema).min(1).max(MOST_YEARS_AHEAD),
  cohorts: sourceSchema,
  /** Where births are given by the year of birth: how many years later those children apply. */
  age: z.int().min(0).max(20).optional(),
  housing: sourceSchema.optional(),
  /** Applicants a year from each new home, where the housing file does not say. */
  pupilsPerHome: z.number().min(0).max(5).optional(),
  history: sourceSchema.optional(),
  /** The yearly standard deviation of the log of a school's share, in place of the one that the history gives. */
  drift: z.number().min(0).max(1).optional(),
  /** Searches for where more seats would help most in one of the years. */
  seats: z.strictObject({ year: yearSchema, add: z.int().min(1).max(1_000_000), schools: someSchools }).optional(),
  draws: drawCount,
});

export type ForecastSpec = z.infer<typeof forecastSchema>;
