import type { Warning } from '../../text/errors';

/** What one student is seen to do: pick `order[0]` from `size` options, then `order[1]` from the rest, `stages` times. */
export interface Observation {
  /** Positions in the student's choice set. One past its end is the outside option. */
  order: Int32Array;
  size: number;
  stages: number;
  /** For drawing utilities: the options never picked are known to be below this stage's pick, not the last one's. */
  restBelow?: number;
}

export interface Observations {
  /** Valid until the next call. */
  of(student: number): Observation;
  /** Whether there is an option of utility 0, against which levels of utility are known and not only differences. */
  outside?: boolean;
  /** Whether the files leave out the families for whom that option came first. */
  applicantsOnly?: boolean;
  warnings: Warning[];
}

/** A pick among fewer than two options says nothing. */
export function isInformative({ size, stages }: Observation): boolean {
  return stages > 0 && size > 1;
}

const NOTHING: Observation = { order: new Int32Array(), size: 0, stages: 0 };

/** The observations of some students alone. */
export function subset(observations: Observations, keep: (student: number) => boolean): Observations {
  return { ...observations, of: (student) => (keep(student) ? observations.of(student) : NOTHING) };
}
