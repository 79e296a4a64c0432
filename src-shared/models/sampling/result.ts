import type { Text } from '../../text/message';

/** A run has converged when every parameter's R-hat is under the first and its effective sample size reaches the second. */
export const CONVERGED = { rhat: 1.01, ess: 400 };

/** One parameter's chains, thinned for plotting. */
export interface Trace {
  label: Text;
  rhat: number;
  ess: number;
  chains: number[][];
  /** Each chain's share of draws in equal bins from `low` to `high`. */
  histogram: { low: number; high: number; chains: number[][] };
}

/** How a run of Markov chains went. */
export interface SamplingResult {
  sampler: string;
  chains: number;
  /** A chain's draws that were discarded, and that were kept. */
  warmup: number;
  draws: number;
  /** Gradients or sweeps, over all chains and the warm-up. */
  evaluations: number;
  divergences: number;
  /** Over every parameter, including any that is not a coefficient. */
  worstRhat: number;
  leastEss: number;
  /** The worst mixing first. */
  traces: Trace[];
}

/** Traces are for drawing. */
export function withoutTraces(result: { sampling?: SamplingResult }): object {
  return { ...result, sampling: result.sampling && { ...result.sampling, traces: undefined } };
}
