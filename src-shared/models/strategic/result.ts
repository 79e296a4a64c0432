import type { AdmissionChances } from '../../behaviour/chances/result';
import type { Interval } from '../../numerics/summary';
import type { Text } from '../../text/message';
import type { FitResult } from '../result';
import type { SamplingResult } from '../sampling/result';
import type { BeliefsName } from './spec';

/** What deferred acceptance with honest lists would do for some families, against today's rules and lists. */
export interface MechanismComparison {
  name: Text;
  kind: 'all' | 'group' | 'behaviour';
  /** A mean over draws, for the sincere and the strategic. */
  students: number;
  /** The mean gain, in the numeraire's unit. */
  gain: Interval;
  winners: Interval;
  losers: Interval;
  /** The shares placed at their favourite school. */
  favouriteToday: number;
  favouriteAfter: number;
}

export interface GroupShare {
  group: string;
  students: number;
  share: Interval;
}

export interface StrategicDetails {
  beliefs: BeliefsName;
  numeraire: string;
  /** Whether the numeraire is distance, so that coefficients are in km. */
  inKm: boolean;
  /** The rounds of admission that were pooled. */
  rounds: number;
  chances?: AdmissionChances;
  /** Lists that are best for no preferences at all. Absent where lists are taken to be honest. */
  unjustified?: { lists: number; of: number; share: number };
  /** Among the families who listed a school. */
  firstNotFavourite?: GroupShare[];
  /** Under the mixture. */
  sincere?: GroupShare[];
  correlations: ({ between: [string, string] } & Interval)[];
  comparison?: MechanismComparison[];
  /** Present when the intervals are the bootstrap's. */
  bootstrap?: { replicates: number };
  /** Roughly how long one core needs for each replicate. It comes from counts of work, and never from a clock. */
  replicateSeconds?: number;
}

export interface StrategicResult extends FitResult {
  strategic: StrategicDetails;
  sampling: SamplingResult;
}
