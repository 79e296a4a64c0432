import { dispersedStart } from '../../numerics/metric';
import { Random } from '../../numerics/random';
import type { Sampler } from '../sampling/chains';
import type { Approximation } from './approximation';
import { GibbsSweep, type GibbsState } from './gibbs-sweep';
import { emptyUtilities, LatentSampler } from './latent';
import type { Likelihood } from './likelihood';
import { Posterior } from './posterior';
import { likelihoodOf } from './prepared';
import type { TwoSidedSpec } from './spec';
import { openSchools } from './structure';

/** Successive sweeps are so alike that keeping more of them would add nothing. */
const SWEEPS_A_DRAW = 100;

/** Utilities drawn exactly, given some parameters. */
export function stateAt(likelihood: Likelihood, parameters: Float64Array, random: Random): GibbsState {
  const { structure } = likelihood.design;
  const families = emptyUtilities(structure);
  const utilityOf = new LatentSampler(likelihood).draw(parameters, random, families);
  // A school that screens nobody keeps 0, which adds nothing to the regression and clears a cutoff of -Infinity.
  const schools = new Float64Array(families.pairs.length);
  structure.own.forEach((_, student) =>
    openSchools(structure, student).forEach((school, k) => {
      if (structure.screens[school]) schools[structure.pairStart[student] + k] = utilityOf(student, k, school);
    }),
  );
  return { parameters, families, schools };
}

export const gibbs: Sampler<TwoSidedSpec, GibbsState, Approximation> = {
  name: 'gibbs',
  warmup: [100],
  firstCheck: 150,

  open(input, { form, centre, factor }) {
    const likelihood = likelihoodOf(input);
    const sweep = new GibbsSweep(likelihood.design);
    // From an arbitrary start the chain needs hundreds of thousands of sweeps to reach the bulk, so it starts there.
    const start = (random: Random): GibbsState => {
      const posterior = new Posterior(likelihood, form);
      likelihood.aim(posterior.toParameters(centre));
      return stateAt(
        likelihood,
        posterior.toParameters(dispersedStart(posterior.logDensity, centre, factor, random).point),
        random,
      );
    };
    let working: GibbsState | undefined;
    return (given, { chain, iteration }) => {
      const random = new Random(input.seed, 'gibbs', chain, iteration);
      // The state that came in may be part of a checkpoint, so it is copied once.
      working ??= given ? copyOf(given) : start(random);
      sweep.run(working, SWEEPS_A_DRAW, random);
      return { state: working, draw: working.parameters.slice(), evaluations: SWEEPS_A_DRAW, divergent: false };
    };
  },
};

function copyOf({ parameters, families, schools }: GibbsState): GibbsState {
  const { pairs, outside } = families;
  return {
    parameters: parameters.slice(),
    families: { pairs: pairs.slice(), outside: outside.slice() },
    schools: schools.slice(),
  };
}
