import type { Warning } from '../../contract/errors';

/** What one student is seen to do: pick `order[0]` from `size` schools, then `order[1]` from the rest, `stages` times. */
export interface Observation {
  /** Positions in the student's choice set. */
  order: Int32Array;
  size: number;
  stages: number;
}

export interface Observations {
  /** Valid until the next call. */
  of(student: number): Observation;
  warnings: Warning[];
}

/** A pick among fewer than two schools says nothing. */
export function isInformative({ size, stages }: Observation): boolean {
  return stages > 0 && size > 1;
}
