import type { Rules } from '../contract/rules-spec';
import type { Lists } from '../market/market';

/** Everything that a mechanism looks at. */
export interface Round {
  lists: Lists;
  seats: Int32Array;
  /** One value an application; highest first. */
  priority: Float64Array;
  /** One value an application; 0 where the school would rather leave the seat empty. */
  acceptable?: Uint8Array;
  /** One value a student; those with 1 go ahead of all others, whatever their priority. */
  prioritised?: Uint8Array;
  /** One value a student; lowest first. */
  lottery: Float64Array;
}

export interface Matching {
  /** Each student's school, or UNPLACED. */
  school: Int32Array;
  /** For each full school, the last student in its order to get a seat. Otherwise -1. */
  lastAdmitted: Int32Array;
}

export interface Mechanism {
  label: string;
  explanation: string;
  /** Whether listing schools in their true order is always best, given lists of any length. */
  honestyIsSafe: boolean;
  run(round: Round, rules: Rules): Matching;
}

/** Whether a school's own order puts student a, with application `atA`, before student b. */
export function outranks(round: Round, a: number, atA: number, b: number, atB: number): boolean {
  const { prioritised, priority, lottery } = round;
  if (prioritised && prioritised[a] !== prioritised[b]) return prioritised[a] > prioritised[b];
  if (priority[atA] !== priority[atB]) return priority[atA] > priority[atB];
  return lottery[a] !== lottery[b] ? lottery[a] < lottery[b] : a < b;
}
