import { normalCdf, ROOT_TWO_PI } from './normal';
import type { Random } from './random';

// Marsaglia and Tsang's ziggurat: 128 layers of equal area under the density, the lowest holding the tail.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const height = (x: number): number => Math.exp(-0.5 * x * x);
const AREA = TAIL_START * height(TAIL_START) + ROOT_TWO_PI * normalCdf(-TAIL_START);
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([AREA / height(TAIL_START), TAIL_START]);
for (let k = 2; k < LAYERS; k++) EDGES[k] = Math.sqrt(-2 * Math.log(AREA / EDGES[k - 1] + height(EDGES[k - 1])));
const HEIGHTS = EDGES.map(height);

/** A standard normal draw, several times faster than `Random.normal`, for loops over every pair. */
export function quickNormal(random: Random): number {
  const scaled = random.uniform() * LAYERS;
  const layer = scaled | 0;
  const x = (2 * (scaled - layer) - 1) * EDGES[layer];
  if (Math.abs(x) < EDGES[layer + 1]) return x;
  return beyondCore(random, layer, x);
}

/** Finishes a draw that fell outside the part of its layer that lies wholly under the density. */
function beyondCore(random: Random, layer: number, x: number): number {
  if (layer === 0) return Math.sign(x) * normalAbove(random, TAIL_START);
  return HEIGHTS[layer] + random.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < height(x)
    ? x
    : quickNormal(random);
}

/** Standard normal draws in bulk, from 32 bits each of a xoshiro128++ generator that stays in registers. */
export function fillNormals(random: Random, out: Float64Array): void {
  const word = (): number => random.integer(2 ** 32) | 0;
  const edges = EDGES;
  const unit = 2 ** -24;
  let a = word() | 1;
  let b = word() | 0;
  let c = word() | 0;
  let d = word() | 0;
  for (let at = 0; at < out.length; at++) {
    const sum = (a + d) | 0;
    const bits = (((sum << 7) | (sum >>> 25)) + a) | 0;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
    const layer = bits & 127;
    out[at] = ((bits >> 7) + 0.5) * unit * edges[layer];
    if (Math.abs(out[at]) >= edges[layer + 1]) out[at] = beyondCore(random, layer, out[at]);
  }
}

/** A standard normal draw given that it exceeds `bound`. The tail is Robert's (1995) exponential rejection. */
export function normalAbove(random: Random, bound: number): number {
  if (bound < 0.5) {
    for (;;) {
      const x = bound < 0 ? quickNormal(random) : Math.abs(quickNormal(random));
      if (x > bound) return x;
    }
  }
  if (!(bound < Infinity)) throw new RangeError(`No normal draw exceeds ${bound}.`);
  const rate = (bound + Math.sqrt(bound * bound + 4)) / 2;
  for (;;) {
    const x = bound + random.exponential() / rate;
    if (2 * random.exponential() > (x - rate) ** 2) return x;
  }
}

export function normalBelow(random: Random, bound: number): number {
  return -normalAbove(random, -bound);
}

export function normalVector(random: Random, size: number): Float64Array {
  return new Float64Array(size).map(() => quickNormal(random));
}

/** A gamma draw with rate 1 and a shape of 1 or more (Marsaglia and Tsang, 2000). */
export function gammaVariate(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = quickNormal(random);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && -random.exponential() < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** An index below `count`, drawn in proportion to its weight. */
export function weightedIndex(random: Random, weights: ArrayLike<number>, count = weights.length): number {
  let total = 0;
  for (let k = 0; k < count; k++) total += weights[k];
  let left = random.uniform() * total;
  let k = 0;
  while (k < count - 1 && (left -= weights[k]) > 0) k++;
  return k;
}

export function betaVariate(random: Random, a: number, b: number): number {
  const first = gammaVariate(random, a);
  return first / (first + gammaVariate(random, b));
}
