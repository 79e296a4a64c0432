import type { Text } from '../../text/message';

/** The mean chances of some students, or of one priority type. */
export interface ChancePanel {
  name: Text;
  kind: 'all' | 'group' | 'priority';
  /** For each school: how many students the mean is over, and their chance at each position on a list. */
  schools: { students: number; chances: number[] }[];
}

/** The chance of meeting each school's cutoff, by its position on a list (Agarwal and Somaini, Table D.I). */
export interface AdmissionChances {
  resamples: number;
  schools: string[];
  panels: ChancePanel[];
}

export const DEFAULT_ROUNDS = 1000;
