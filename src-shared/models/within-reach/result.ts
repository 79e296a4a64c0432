import type { Interval } from '../../numerics/summary';
import type { Text } from '../../text/message';
import type { SchoolAttributes } from '../logit/school-attributes/effects';
import type { FitResult } from '../result';

export const KINDS = ['sincere', 'skipping', 'padding'] as const;
export type Kind = (typeof KINDS)[number];

export interface TasteClass {
  share: number;
  /** The class's own coefficient on distance. */
  distance?: number;
  /** The schools that it likes most, compared with the other classes. */
  favours: string[];
}

export interface WithinReachDetails {
  from: 'lists' | 'placements';
  /** The share of families of each kind. Absent where the data cannot tell the kinds apart. */
  kinds?: Record<Kind, Interval>;
  classes: TasteClass[];
  outsideOption: boolean;
  /** Why the model is simpler than it could be. */
  simplifications: Text[];
}

export interface WithinReachResult extends FitResult {
  withinReach: WithinReachDetails;
  schoolAttributes?: SchoolAttributes;
}
