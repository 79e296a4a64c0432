import { namesIn, parseFormula } from './formula/parse';
import type { Attribute, Coordinates, SchoolRows } from './market';

// New schools and new applicants are copies of ones in the data. These build the copies.

/** An attribute's values at some of its rows. A copy has no cell of its own for a message to name. */
export function atRows<Kind extends Attribute>(attribute: Kind, rows: Int32Array): Kind {
  const copy = { ...attribute, origin: undefined };
  if (attribute.kind === 'text') return { ...copy, codes: rows.map((row) => attribute.codes[row] ?? -1) };
  return { ...copy, values: new Float64Array(rows.length).map((_, at) => attribute.values[rows[at]]) };
}

export function coordinatesAt(coordinates: Coordinates | undefined, rows: Int32Array): Coordinates | undefined {
  return coordinates && { lat: atRows(coordinates.lat, rows), lon: atRows(coordinates.lon, rows) };
}

/** Copies attributes, but leaves blank from row `firstCopy` on those that some formulas name. */
export function copiedAttributes(
  attributes: Attribute[],
  rows: Int32Array,
  firstCopy: number,
  blankIn: (string | number | null | undefined)[],
): Attribute[] {
  const blank = blankIn.flatMap((formula) => (typeof formula === 'string' ? namesIn(parseFormula(formula)) : []));
  const originals = rows.slice().fill(-1, firstCopy);
  const isBlank = ({ name }: Attribute): boolean => blank.some((one) => one.name.toLowerCase() === name.toLowerCase());
  return attributes.map((attribute) => atRows(attribute, isBlank(attribute) ? originals : rows));
}

/** Sparse rows, with the entry of the old rows that each new entry copies. */
export interface Copied extends SchoolRows {
  source: Int32Array;
}

/** `fill` is called for each row in turn, and adds its entries. */
export function buildRows(
  count: number,
  fill: (row: number, add: (school: number, source: number) => void) => void,
): Copied {
  const offsets = new Int32Array(count + 1);
  const [schools, source]: number[][] = [[], []];
  const add = (school: number, from: number): void => {
    schools.push(school);
    source.push(from);
  };
  for (let row = 0; row < count; row++) {
    fill(row, add);
    offsets[row + 1] = schools.length;
  }
  return { offsets, schools: Int32Array.from(schools), source: Int32Array.from(source) };
}

export function valuesAt(values: Float64Array, source: Int32Array): Float64Array {
  return new Float64Array(source.length).map((_, at) => values[source[at]]);
}
