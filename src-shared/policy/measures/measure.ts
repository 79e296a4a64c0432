import type { Played } from '../../behaviour/play';
import type { Text } from '../../text/message';

/** A group's students at each school, beside all students'. */
export interface Intake {
  group: Int32Array;
  all: Int32Array;
}

/** One figure by which a scenario is judged. */
export interface Measure {
  /** Its key in a scenario's result, and its name in an exploration. */
  name: string;
  label: Text;
  /**
   * A `share` of a group's students, a `mean` over those of them who are placed, the mean `gain` in the scenario's
   * unit, or a `total` that belongs to no group.
   */
  kind: 'share' | 'mean' | 'gain' | 'total';
  /** Decimal places. Without them, it is written as a percentage. */
  digits?: number;
  unit?: string;
  lowerIsBetter?: boolean;
  /** The table that lists it, and the subject of a sentence on its change, if it has them. */
  table?: 'choices' | 'mix';
  subject?(group: string): Text;
  /** Whether a check of robustness compares it. Those that cannot fall are not worth it. */
  compared?: boolean;
  /** Whether every group has it, even one that leaves; and whether it means nothing unless families adapt. */
  always?: boolean;
  needsAdapting?: boolean;
  /** What to do when a result lacks it. */
  remedy?: Text;
  /** One value a student, of which a group's figure is the mean. NaN is left out. */
  ofStudents?(played: Played, market: { hasDistance: boolean }): Float64Array | undefined;
  ofIntake?(intake: Intake): number;
}
