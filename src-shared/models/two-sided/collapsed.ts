import { dispersedStart, renewMetric } from '../../numerics/metric';
import { nutsTransition, positionAt, type Position } from '../../numerics/nuts';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import type { Sampler } from '../sampling/chains';
import type { Approximation } from './approximation';
import { Posterior } from './posterior';
import { likelihoodOf } from './prepared';
import type { TwoSidedSpec } from './spec';

export interface NutsState {
  position: Position;
  logStep: number;
  /** How often the step has been shortened since the warm-up. */
  retreats?: number;
  /** The warm-up window so far: where the chain went, and the step sizes that it tried. */
  window: { position: Position; logStep: number }[];
}

const TARGET_ACCEPTANCE = 0.82;
/**
 * A short warm-up can miss a narrow corner of the posterior, where chains then diverge and stick. Each divergence
 * shortens the step, a limited number of times, so that the chain ends up with a fixed step and the right distribution.
 */
const RETREAT = { logStep: 0.15, times: 7 };
/** The first draws of all are still on their way to the bulk. */
const TRANSIENT = 8;

/** The no-U-turn sampler on the posterior with utilities integrated out. */
export const collapsed: Sampler<TwoSidedSpec, NutsState, Approximation> = {
  name: 'collapsed',
  warmup: [25, 35, 60, 25],
  firstCheck: 150,

  open(input, { form, centre, factor }) {
    const posterior = new Posterior(likelihoodOf(input), form);
    likelihoodOf(input, posterior.toParameters(centre));
    const { logDensity } = posterior;
    return (state, { chain, iteration, warmingUp }) => {
      const random = new Random(input.seed, 'nuts', chain, iteration);
      state ??= {
        position: dispersedStart(logDensity, centre, factor, random),
        logStep: -0.25 * Math.log(centre.length) - 0.3,
        window: [],
      };
      // Retuning moves the centre, and with it the rounding of the density.
      const from =
        state.window.length === 0 && warmingUp ? positionAt(logDensity, state.position.point) : state.position;
      const move = nutsTransition(logDensity, from, { factor, stepSize: Math.exp(state.logStep) }, random);
      const next = { ...state, position: move.position };
      if (warmingUp) {
        // Robbins and Monro's rule, started again in each window.
        next.logStep += (move.acceptance - TARGET_ACCEPTANCE) * 1.5 * (state.window.length + 3) ** -0.5;
        next.window =
          iteration < TRANSIENT ? [] : [...state.window, { position: next.position, logStep: next.logStep }];
      } else if (move.divergent && (state.retreats ?? 0) < RETREAT.times) {
        next.logStep -= RETREAT.logStep;
        next.retreats = (state.retreats ?? 0) + 1;
      }
      const draw = posterior.toParameters(move.position.point);
      return { state: next, draw, evaluations: move.gradients, divergent: move.divergent };
    };
  },

  /** The chains pool what they have learnt. The last window tunes the step size alone. */
  retune(tuning, states, last) {
    const logStep = mean(states.flatMap(({ window }) => window.slice(window.length / 3).map((one) => one.logStep)));
    const positions = states.flatMap(({ window }) => window.map(({ position }) => position));
    const centre = tuning.centre.map((_, k) => mean(positions.map(({ point }) => point[k])));
    return {
      tuning: last ? tuning : { ...tuning, centre, factor: renewMetric(tuning.factor, positions) },
      states: states.map(({ position }) => ({ position, logStep, window: [] })),
    };
  },
};
