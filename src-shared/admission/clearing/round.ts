import type { Lists } from '../../market/market';
import type { SchoolSort } from '../rules-spec';

/** Seats at each school that are set aside for, or open at most to, some applicants. */
export interface Quota {
  name: string;
  /** One value a school. */
  seats: Int32Array;
  /** One value an application. */
  member: Uint8Array;
}

export interface Reserve extends Quota {
  /** Whether seats that no member takes stay empty. */
  hard: boolean;
  afterOpen: boolean;
}

/** Programmes at one site share its seats. */
export interface Sites {
  names: string[];
  /** One value a school. */
  siteOf: Int32Array;
  seats: Int32Array;
}

export interface SeatLimits {
  reserves: Reserve[];
  caps: Quota[];
  sites?: Sites;
}

/** Each student's ranking of a school with a fee, best first. */
export interface Contracts {
  offsets: Int32Array;
  application: Int32Array;
  /** On top of the basic fee. */
  fee: Float64Array;
}

export interface PaidSeats {
  /** How many of each school's seats favour a higher fee. */
  seats: Int32Array;
  contracts: Contracts;
  /** Where the fee is set by how far a score falls below the normal cutoff: one fee for each step. */
  schedule?: { step: number; fees: number[] };
}

/** Everything that a mechanism looks at. */
export interface Round {
  lists: Lists;
  seats: Int32Array;
  /** One value an application; highest first. */
  priority: Float64Array;
  /** One value an application; 0 where the school would rather leave the seat empty. */
  acceptable?: Uint8Array;
  /** One value an application; 1 where it is acceptable only for a seat that is reserved for it. */
  reservedOnly?: Uint8Array;
  /** One value a student; those with 1 go ahead of all others, whatever their priority. */
  prioritised?: Uint8Array;
  /** One value a student; lowest first. */
  lottery: Float64Array;
  /** One value an application, in place of `lottery`. */
  ownLottery?: Float64Array;
  /** One value an application; lowest first, before anything else. Mechanisms set it from the position on the list. */
  tier?: Int32Array;
  /** One value a student: a school that must take them, or UNPLACED. */
  guaranteed?: Int32Array;
  limits?: SeatLimits;
  paid?: PaidSeats;
  /** One value a student, for serial dictatorship; highest first. */
  order?: Float64Array;
  /** One value a school, for Pan-London. */
  sorts?: SchoolSort[];
  /** For top trading cycles: how schools rank students who did not apply to them as well. */
  claims?: Claims;
}

export interface Claims {
  /** The same round, with every pair that has a priority in place of the lists. */
  round: Round;
  /** Where that leaves pairs out: the segment of each student and school. Those pairs follow, by lottery. */
  segments?: { ofStudent: Int32Array; ofSchool: Int32Array };
}

/** The `seat` of a student who holds neither a reserved nor a paid one. */
export const OPEN = -1;
export const PAID = -2;

export interface Matching {
  /** Each student's school, or UNPLACED. */
  school: Int32Array;
  /** For each school with no open seat left, the last student in its order to get one. Otherwise -1. */
  lastAdmitted: Int32Array;
  /** Each student's kind of seat: OPEN, PAID, or the index of a reserve. */
  seat?: Int32Array;
  /** What each student pays on top of the basic fee. */
  fee?: Float64Array;
}
