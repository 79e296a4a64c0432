import { approximate } from '@shared/models/two-sided/approximation';
import { findMode } from '@shared/models/two-sided/mode';
import { likelihoodOf } from '@shared/models/two-sided/prepared';
import { effectiveSize } from '@shared/numerics/chain-diagnostics';
import { mean } from '@shared/numerics/summary';

/** One chain of a two-sided sampler, of a fixed length. */
export function drawsOf(sampler, input, warmup, count) {
  const likelihood = likelihoodOf(input);
  const transition = sampler.open(
    input,
    approximate(
      likelihood,
      findMode(likelihood, () => {}),
      1,
    ),
  );
  let state;
  return Array.from({ length: warmup + count }, (_, iteration) => {
    const next = transition(state, { chain: 0, iteration, warmingUp: iteration < warmup });
    state = next.state;
    return next.draw;
  }).slice(warmup);
}

/** A mean over one chain, and the square of its Monte Carlo error. */
export function meanOf(values) {
  const centre = mean(values);
  const halves = [values.subarray(0, values.length / 2), values.subarray(values.length / 2)];
  return [centre, mean(values.map((x) => (x - centre) ** 2)) / effectiveSize(halves)];
}
