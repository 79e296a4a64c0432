import type { Interval } from '../../numerics/summary';
import type { Warning } from '../../text/errors';

/** The model's prediction with its 95% interval, beside the naive one and what happened. */
export interface Predicted extends Interval {
  actual: number;
  naive: number;
}

export type Rivals = Record<'model' | 'naive', number>;
export type BacktestMeasure = 'firstChoices' | 'intake';

export interface BacktestResult {
  name: string;
  model: string;
  round?: string;
  holdOut?: number;
  draws: number;
  /** How many were predicted. */
  students: number;
  /** Whether actual places come from the register, or from replaying the real lists. */
  placesFrom: 'register' | 'replay';
  /** The mean absolute error over schools, in pupils. There are no first choices without lists. */
  error: { firstChoices?: Rivals; intake: Rivals };
  /** The share of schools whose 95% interval held the truth. */
  coverage: { firstChoices?: Rivals; intake: Rivals };
  /** Which did better in first choices, or without lists in intake. Within a tenth of each other, neither did. */
  better: 'model' | 'naive' | 'neither';
  schools: { school: string; name?: string; isNew?: boolean; firstChoices?: Predicted; intake: Predicted }[];
  /** `gotFirst` and `unplaced` are counts, and `travel` is the mean journey in km. */
  groups: { group: string; students: number; gotFirst?: Predicted; unplaced: Predicted; travel?: Predicted }[];
  converged?: boolean;
  warnings: Warning[];
}
