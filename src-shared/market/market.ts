import type { Place, Problem, Warning } from '../text/errors';
import type { AttributeOwner, StepRecord } from './data-profile';

/** The school of a student who has none. */
export const UNPLACED = -1;

/** Where an attribute's values came from, so that a message can name the cell. */
export interface Origin {
  file: string;
  column: string;
  /** The row in the file of each value. */
  rows: Int32Array;
  /** Present when the values come from several files or columns. `placeOf` has an index into it for each value. */
  places?: { file: string; column?: string }[];
  placeOf?: Int32Array;
}

export function placeIn({ file, column, rows, places, placeOf }: Origin, index: number): Place {
  const place = placeOf && places?.[placeOf[index]];
  return { file: place?.file ?? file, row: rows[index], column: place?.column ?? column };
}

export interface NumberAttribute {
  kind: 'number';
  name: string;
  /** NaN where the value is missing or unreadable. */
  values: Float64Array;
  origin?: Origin;
  /** Why some cell could not be read. It stops only work that uses the attribute. */
  unreadable?: Problem;
  /** Whether the values are dates, held as years with a fraction. */
  date?: boolean;
}

export interface TextAttribute {
  kind: 'text';
  name: string;
  /** In the order that the file first mentions them. */
  levels: string[];
  /** Index into `levels`, or -1 where the value is missing. */
  codes: Int32Array;
  origin?: Origin;
}

export type Attribute = NumberAttribute | TextAttribute;

/** Rows of schools: row r is `schools[offsets[r]]` up to, but not including, `schools[offsets[r + 1]]`. */
export interface SchoolRows {
  offsets: Int32Array;
  schools: Int32Array;
}

/** One row a student, best school first. A position in `schools` is called an application. */
export type Lists = SchoolRows;

/** Students of one segment share a row. With a pairs table each has their own. Schools ascend within a row. */
export interface ChoiceSets extends SchoolRows {
  setOf: Int32Array;
}

/** One row a student, with schools ascending. Higher values go first. */
export interface Priorities extends SchoolRows {
  values: Float64Array;
  /** Whether the file gave an order (1 first), which is held negated. */
  fromOrder: boolean;
}

export interface Coordinates {
  lat: NumberAttribute;
  lon: NumberAttribute;
  /** The students or schools whose coordinates look wrong, and were left as they are. */
  strays?: Int32Array;
}

/** Journeys from areas to schools: one row an area, with schools ascending. */
export interface Travel extends SchoolRows {
  file: string;
  areas: string[];
  /** One a student: their row, or below 0 when their area is not known. */
  areaOf: Int32Array;
  /** Aligned with `schools`. */
  attributes: Attribute[];
}

export interface Students {
  ids: string[];
  attributes: Attribute[];
  /** The attributes that together are a student's name. */
  namedBy?: string[];
  /** The observed school, or UNPLACED. */
  assigned?: Int32Array;
  assignedOrigin?: Origin;
  /** Lowest first. */
  lottery?: Float64Array;
  coordinates?: Coordinates;
}

export interface Schools {
  ids: string[];
  attributes: Attribute[];
  namedBy?: string[];
  seats?: Int32Array;
  selects: Uint8Array;
  coordinates?: Coordinates;
}

/** A scenario's change to an attribute, as families see it. The masks say for whom and where. */
export interface Adjustment {
  name: string;
  owner: AttributeOwner;
  students?: Uint8Array;
  schools: Uint8Array;
  multiply: number;
  /** One value a school. */
  add: Float64Array;
  atLeast?: number;
}

/** One admission round's data. It is plain, so that it can be sent to a worker, and is never changed once built. */
export interface Market {
  students: Students;
  schools: Schools;
  choiceSets: ChoiceSets;
  /** Present when there is a pairs table. Values are aligned with `choiceSets.schools`. */
  pairAttributes?: Attribute[];
  lists?: Lists;
  /** The most that the family offers to pay at each listed school, or 0. Aligned with `lists.schools`. */
  offers?: Float64Array;
  /** 1 where the records do not show whether the family offered to pay. Its offer is then 0. */
  unknownOffers?: Uint8Array;
  /** How some students ranked schools when nothing hung on the answer. */
  survey?: Lists;
  /** How many choices named a school again, and so are not in `lists`. */
  repeatedChoices?: number;
  priorities?: Priorities;
  travel?: Travel;
  /** What was done to the tables after they were read. */
  preparation?: StepRecord[];
  warnings: Warning[];
  /** In a scenario's market: the data itself, to which means and quantiles keep referring. */
  basis?: Market;
  adjustments?: Adjustment[];
}

/** The schools that a student may choose among, ascending. */
export function choiceSetOf({ choiceSets }: Market, student: number): Int32Array {
  const set = choiceSets.setOf[student];
  return choiceSets.schools.subarray(choiceSets.offsets[set], choiceSets.offsets[set + 1]);
}

/** How many pairs there are of a student and a school that they may choose. */
export function countPairs({ choiceSets: { setOf, offsets } }: Market): number {
  return setOf.reduce((sum, set) => sum + offsets[set + 1] - offsets[set], 0);
}

export function longestRow({ offsets }: SchoolRows): number {
  let longest = 0;
  for (let row = 1; row < offsets.length; row++) longest = Math.max(longest, offsets[row] - offsets[row - 1]);
  return longest;
}

/** The position in `rows.schools` of a school within an ascending row, or -1. */
export function findInRow({ offsets, schools }: SchoolRows, row: number, school: number): number {
  let low = offsets[row];
  let high = offsets[row + 1] - 1;
  // Many rows hold every school.
  if (school >= 0 && low + school <= high && schools[low + school] === school) return low + school;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (schools[middle] === school) return middle;
    if (schools[middle] < school) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** The position of a school in `choiceSetOf(market, student)`, or -1. */
export function positionInChoiceSet({ choiceSets }: Market, student: number, school: number): number {
  const set = choiceSets.setOf[student];
  const at = findInRow(choiceSets, set, school);
  return at < 0 ? -1 : at - choiceSets.offsets[set];
}

/** Where a school stands on a student's list, from 0, or -1 when it is not listed. */
export function positionInList({ offsets, schools }: Lists, student: number, school: number): number {
  for (let at = offsets[student]; at < offsets[student + 1]; at++) {
    if (schools[at] === school) return at - offsets[student];
  }
  return -1;
}

/** A student with no priority row ranks below all who have one. */
export function priorityAt({ priorities }: Market, student: number, school: number): number {
  if (!priorities) return 0;
  const at = findInRow(priorities, student, school);
  return at < 0 ? -Infinity : priorities.values[at];
}
