import { normalQuantile } from './normal';
import { mean, quantileOfSorted } from './summary';

// After Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Chains are of equal length.

export interface Mixing {
  /** Rank-normalised split R-hat: the worse of the draws' and of their distances from the median. */
  rhat: number;
  /** The effective sample size: the least of the bulk's and of the 5% and 95% quantiles'. */
  ess: number;
}

/** Halves need a few draws each before they have a variance and autocorrelations. */
export const FEWEST_DRAWS = 8;

function pooled(chains: Float64Array[]): Float64Array {
  const all = new Float64Array(chains.length * chains[0].length);
  chains.forEach((chain, k) => all.set(chain, k * chain.length));
  return all;
}

function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return sum / (values.length - 1);
}

/** Replaces each draw by the normal score of its rank. Ties share their mean rank. */
function normalScores(chains: Float64Array[]): Float64Array[] {
  const sorted = pooled(chains).sort();
  const scores = new Map<number, number>();
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (sorted[end] === sorted[first]) end++;
    scores.set(sorted[first], normalQuantile(((first + 1 + end) / 2 - 3 / 8) / (sorted.length + 1 / 4)));
  }
  return chains.map((chain) => chain.map((value) => scores.get(value) ?? NaN));
}

function variances(chains: Float64Array[]): { within: number; total: number } {
  const { length } = chains[0];
  const within = mean(chains.map(variance));
  return { within, total: (within * (length - 1)) / length + variance(chains.map(mean)) };
}

function potentialScaleReduction(chains: Float64Array[]): number {
  const { within, total } = variances(chains);
  return within > 0 ? Math.sqrt(total / within) : Infinity;
}

/** Sums autocorrelations in pairs while they stay positive and falling (Geyer, 1992). */
export function effectiveSize(chains: Float64Array[]): number {
  const { length } = chains[0];
  const count = chains.length * length;
  const { within, total } = variances(chains);
  if (!(within > 0)) return 0;
  const centred = chains.map((chain) => {
    const centre = mean(chain);
    return chain.map((value) => value - centre);
  });
  const correlation = (lag: number): number => {
    if (lag === 0) return 1;
    let sum = 0;
    for (const chain of centred) for (let i = lag; i < length; i++) sum += chain[i] * chain[i - lag];
    return 1 - (within - sum / count) / total;
  };
  let time = -1;
  for (let lag = 0, ceiling = Infinity; lag + 1 < length; lag += 2) {
    const even = correlation(lag);
    const pair = even + correlation(lag + 1);
    if (pair <= 0) {
      time += Math.max(0, even);
      break;
    }
    ceiling = Math.min(ceiling, pair);
    time += 2 * ceiling;
  }
  return count / Math.max(time, 1 / Math.log10(count));
}

export function mixingOf(chains: Float64Array[]): Mixing {
  const half = Math.floor(chains[0].length / 2);
  const halves = chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(chain.length - half)]);
  const sorted = pooled(chains).sort();
  const [low, median, high] = [0.05, 0.5, 0.95].map((share) => quantileOfSorted(sorted, share));
  const each = (change: (value: number) => number): Float64Array[] => halves.map((chain) => chain.map(change));
  const bulk = normalScores(halves);
  const folded = normalScores(each((value) => Math.abs(value - median)));
  const tails = [low, high].map((bound) => each((value) => Number(value <= bound)));
  return {
    rhat: Math.max(potentialScaleReduction(bulk), potentialScaleReduction(folded)),
    ess: Math.min(...[bulk, ...tails].map(effectiveSize)),
  };
}
