import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import erfcx from '@stdlib/math-base-special-erfcx';

export const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / ROOT_TWO_PI;
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

/** Finite however far into the lower tail. */
export function logNormalCdf(z: number): number {
  return z > -20 ? Math.log(normalCdf(z)) : Math.log(0.5 * erfcx(-z * Math.SQRT1_2)) - 0.5 * z * z;
}

/** The density over the distribution function, which is the slope of `logNormalCdf`. */
export function inverseMills(z: number): number {
  return z > -20 ? normalDensity(z) / normalCdf(z) : 2 / (ROOT_TWO_PI * erfcx(-z * Math.SQRT1_2));
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

const TABLE_RANGE = 8.5;
const NODES_A_UNIT = 128;
const TABLE = new Float64Array(2 * (2 * TABLE_RANGE * NODES_A_UNIT + 1)).map((_, at) =>
  (at % 2 ? normalDensity : normalCdf)((at >> 1) / NODES_A_UNIT - TABLE_RANGE),
);

/** Phi to about eight significant digits, several times faster than `normalCdf`. */
export function quickCdf(z: number): number {
  if (z >= TABLE_RANGE) return 1;
  if (!(z > -TABLE_RANGE)) return normalCdf(z);
  const node = ((z + TABLE_RANGE) * NODES_A_UNIT + 0.5) | 0;
  const at = node / NODES_A_UNIT - TABLE_RANGE;
  const offset = z - at;
  const series = 1 + offset * (-0.5 * at + (offset * (at * at - 1)) / 6);
  return TABLE[2 * node] + TABLE[2 * node + 1] * offset * series;
}
