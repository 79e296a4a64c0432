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
  for (;;) {
    const scaled = random.uniform() * LAYERS;
    const layer = scaled | 0;
    const x = (2 * (scaled - layer) - 1) * EDGES[layer];
    if (Math.abs(x) < EDGES[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * normalAbove(random, TAIL_START);
    if (HEIGHTS[layer] + random.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < height(x)) return x;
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
