import { Random } from '../../../numerics/random';
import type { Sampler } from '../../sampling/chains';
import { problemOf, type FirstStep } from '../problem';
import type { StrategicSpec } from '../spec';
import { copyOf, Gibbs, type ChainState } from './gibbs';
import { toDraw } from './parameters';

/** Successive sweeps are so alike that keeping more of them would add nothing. */
export const SWEEPS_A_DRAW = 12;
export const RELAXATION = 0.95;
/** Far from the bulk, overrelaxation overshoots wildly. */
const PLAIN_DRAWS = 3;

export const probitSampler: Sampler<StrategicSpec, ChainState, FirstStep> = {
  name: 'probit',
  warmup: [80],
  firstCheck: 200,

  open(input, first) {
    const gibbs = new Gibbs(problemOf(input, first));
    let working: ChainState | undefined;
    return (given, { chain, iteration }) => {
      const random = new Random(input.seed, 'strategic sweeps', chain, iteration);
      // The state that came in may be part of a checkpoint, so it is copied once.
      working ??= given ? copyOf(given) : gibbs.start(random, chain);
      for (let n = 0; n < SWEEPS_A_DRAW; n++) gibbs.sweep(working, random, iteration < PLAIN_DRAWS ? 0 : RELAXATION);
      return { state: working, draw: toDraw(working), evaluations: SWEEPS_A_DRAW, divergent: false };
    };
  },
};
