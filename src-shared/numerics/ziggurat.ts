import type { Random } from './random';

const LAYERS = 256;
/** Where the tail starts, such that layers of equal area end exactly at the top (Marsaglia and Tsang, 2000). */
const TAIL = 7.69711747013105;
const AREA = (TAIL + 1) * Math.exp(-TAIL);

/** Each layer's width, from the base up. The base is widened to hold the tail's area. */
const widths = new Float64Array(LAYERS + 1);
widths.set([TAIL + 1, TAIL]);
for (let layer = 2; layer < LAYERS; layer++)
  widths[layer] = -Math.log(AREA / widths[layer - 1] + Math.exp(-widths[layer - 1]));
const heights = widths.map((width) => Math.exp(-width));

/** A standard exponential that seldom needs a logarithm. It takes a varying count of numbers from the stream. */
export function quickExponential(random: Random): number {
  for (;;) {
    const spot = random.uniform() * LAYERS;
    const layer = spot | 0;
    const x = (spot - layer) * widths[layer];
    if (x < widths[layer + 1]) return x;
    if (layer === 0) return TAIL + random.exponential();
    if (heights[layer] + random.uniform() * (heights[layer + 1] - heights[layer]) < Math.exp(-x)) return x;
  }
}
