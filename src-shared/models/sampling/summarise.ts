import { intervalOf } from '../../numerics/summary';
import type { Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import { msg, type Text } from '../../text/message';
import type { Coefficient } from '../result';
import { CHAINS, type Sample } from './chains';
import { essText, rhatText } from './describe';
import { CONVERGED, type SamplingResult, type Trace } from './result';

const TRACE_POINTS = 80;
const BINS = 24;
const MOST_TRACES = 100;
/** A chain that never moved has no finite R-hat, and JSON has no infinity. */
const WORST_RHAT = 1000;
/** A few divergences do not move the results by more than their Monte Carlo error. */
const TOLERABLE_DIVERGENCES = 0.01;

export function pooledDraws(chains: Float64Array[]): Float64Array {
  return Float64Array.from(chains.flatMap((chain) => [...chain]));
}

export function posteriorSummary({ draws, mixing }: Sample, k: number): Omit<Coefficient, 'side' | 'term' | 'level'> {
  const all = pooledDraws(draws[k]);
  const { mean, low, high } = intervalOf(all);
  const se = Math.sqrt(all.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (all.length - 1));
  return { estimate: mean, se, low, high, rhat: Math.min(WORST_RHAT, mixing[k].rhat), ess: mixing[k].ess };
}

/** At most `count` draws of all the parameters, evenly spread over the chains. */
export function thinnedDraws({ draws }: Sample, count: number): Float64Array[] {
  const total = CHAINS * draws[0][0].length;
  const kept = Math.min(count, total);
  return Array.from({ length: kept }, (_, n) => {
    const at = Math.floor((n * total) / kept);
    return Float64Array.from(draws, (chains) => chains[Math.floor(at / chains[0].length)][at % chains[0].length]);
  });
}

function traceOf(chains: Float64Array[]): Pick<Trace, 'chains' | 'histogram'> {
  const sorted = pooledDraws(chains).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const points = Math.min(TRACE_POINTS, chains[0].length);
  const thinned = (chain: Float64Array): number[] =>
    Array.from({ length: points }, (_, n) => Number(chain[Math.floor((n * chain.length) / points)].toPrecision(6)));
  const shares = (chain: Float64Array): number[] => {
    const counts = new Array<number>(BINS).fill(0);
    for (const x of chain) counts[Math.min(BINS - 1, Math.floor((BINS * (x - low)) / (high - low)) || 0)]++;
    return counts.map((count) => Number((count / chain.length).toFixed(4)));
  };
  return { chains: chains.map(thinned), histogram: { low, high, chains: chains.map(shares) } };
}

export function samplingResult(sample: Sample, sampler: string, labels: Text[]): SamplingResult {
  const { draws, warmup, evaluations, divergences } = sample;
  const mixing = sample.mixing.map(({ rhat, ess }, k) => ({ k, rhat: Math.min(WORST_RHAT, rhat), ess }));
  const badness = ({ rhat, ess }: { rhat: number; ess: number }): number =>
    Math.min(1e9, Math.max(CONVERGED.ess / ess, (rhat - 1) / (CONVERGED.rhat - 1)));
  const worstFirst = mixing.toSorted((a, b) => badness(b) - badness(a)).slice(0, MOST_TRACES);
  return {
    sampler,
    chains: CHAINS,
    warmup,
    draws: draws[0][0].length,
    evaluations,
    divergences,
    worstRhat: Math.max(...mixing.map(({ rhat }) => rhat)),
    leastEss: Math.min(...mixing.map(({ ess }) => ess)),
    traces: worstFirst.map(({ k, rhat, ess }) => ({ label: labels[k], rhat, ess, ...traceOf(draws[k]) })),
  };
}

export function verdictOf(converged: boolean, { worstRhat, leastEss, warmup, chains }: SamplingResult): Text {
  const [rhat, ess] = [rhatText(worstRhat), essText(leastEss)];
  if (converged) {
    return msg('sampling.estimatesSettledSeparate', { chains, rhat, ess });
  }
  const why =
    warmup === 0
      ? msg('sampling.duringWarmUp')
      : msg('sampling.rHatMust', { rhat, rhat2: CONVERGED.rhat, ess, ess2: CONVERGED.ess });
  return msg('sampling.notConvergedDo', { why });
}

export function samplingWarnings(converged: boolean, sampling: SamplingResult): Warning[] {
  const { divergences, draws, chains, traces } = sampling;
  const warnings: Warning[] = [];
  if (!converged) {
    const message = msg('sampling.chainsNotConverged', { label: traces[0].label });
    warnings.push({ code: 'not-converged', message });
  }
  if (divergences > TOLERABLE_DIVERGENCES * draws * chains) {
    const message = msg('sampling.stepStepsDiverged', { steps: decimal(divergences), draws: decimal(draws * chains) });
    warnings.push({ code: 'divergences', message });
  }
  return warnings;
}
