import { z } from 'zod';
import type { Interval } from '../../numerics/summary';
import { drawCount, type ScenarioSpec } from '../../policy/scenario-spec';
import type { Warning } from '../../text/errors';

export const CLOSURE_DRAWS = 40;
export const LARGEST_SET = 3;

/** A ranking of schools to close or merge. */
export const closuresSchema = z.strictObject({
  name: z.string().trim().min(1),
  /** With `merge`, each goes into the nearest school that stays, which takes its seats. The default is `close`. */
  change: z.enum(['close', 'merge']).optional(),
  /** A yes-or-no formula for the candidates. */
  schools: z.string().trim().min(1).optional(),
  /** The most schools in a set. */
  most: z.int().min(1).max(LARGEST_SET).optional(),
  model: z.string().optional(),
  draws: drawCount,
});

export type ClosuresSpec = z.infer<typeof closuresSchema>;

export type Ending = Pick<ScenarioSpec, 'close' | 'merge'>;

/** What comes of ending some schools. Figures are changes from today, and all but the saving and km count students. */
export interface ClosureOption extends Ending {
  saving: Interval;
  /** Those who end at a school that they like less, or at none. It is the harm by which options are ranked. */
  worseOff: Interval;
  unplaced: Interval;
  /** In the mean journey of all placed students. */
  km?: Interval;
  /** How many are placed at these schools today, and where they go, most first. `null` is no place. */
  displaced: number;
  destinations: { school: string | null; students: number }[];
  /** Whether no other option of its size saves as much with less harm, or more with as little. */
  unbeaten?: boolean;
}

export interface ClosuresResult {
  name: string;
  spec: ClosuresSpec;
  students: number;
  unplacedToday: number;
  draws: number;
  currency?: string;
  candidates: number;
  /** How many of the best single schools were tried in sets. */
  shortlisted: number;
  /** Singles, then pairs, then threes, each with the best first. */
  rankings: ClosureOption[][];
  /** Of the schools that the options name, where the data has names. */
  names: [id: string, name: string][];
  converged?: boolean;
  warnings: Warning[];
}

export function endedBy({ close = [], merge = [] }: Ending): string[] {
  return [...close, ...merge.map(({ school }) => school)];
}
