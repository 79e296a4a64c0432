import { PLAIN_RULES } from '../../admission/mechanisms/registry';
import type { Population } from '../../behaviour/population';
import { findInRow, UNPLACED } from '../../market/market';
import { Random } from '../../numerics/random';
import { msg } from '../../text/message';
import { appealOf } from './appeal';
import { applicationsFor } from './applications';
import type { Design } from './design';
import { clearlyDeters, distanceParameter } from './distance';
import { modelAttributes } from './fit-measures';
import { emptyUtilities, LatentSampler, type FamilyUtilities, type SchoolUtility } from './latent';
import { likelihoodOf, type Input } from './prepared';
import { schoolTypesOf } from './structure';
import { regardOf, tastesOf } from './tastes';

export interface TwoSidedState {
  /** Posterior draws of all the parameters, cutoffs included. */
  draws: Float64Array[];
  /** Their mean. */
  centre: Float64Array;
  converged: boolean;
}

/** One draw of the parameters and of both sides' utilities. */
interface Latent {
  parameters: Float64Array;
  families: FamilyUtilities;
  schoolUtility: SchoolUtility;
}

/** Each draw takes parameters from the posterior, then utilities under which the observed matching is stable. */
export function twoSidedUtilities(input: Input, state: TwoSidedState): Population {
  const likelihood = likelihoodOf(input, state.centre);
  const sampler = new LatentSampler(likelihood);
  const families = emptyUtilities(likelihood.design.structure);
  return sourceOf(input, likelihood.design, state, (index) => {
    const random = new Random(input.seed, 'two-sided utilities', index);
    const parameters = state.draws[random.integer(state.draws.length)];
    return { parameters, families, schoolUtility: sampler.draw(parameters, random, families) };
  });
}

export function sourceOf(
  { market, model }: Input,
  design: Design,
  { draws, converged }: Omit<TwoSidedState, 'centre'>,
  latentOf: (index: number) => Latent,
): Population {
  const { structure } = design;
  const { sets, pairStart } = structure;
  const apply = applicationsFor(market, structure);
  // Seats bind at every school, by lottery where it cannot select. One over capacity has shown that it has the room.
  const seats = market.schools.seats!.map((count, school) => Math.max(count, structure.enrolled[school].length));
  const distance = distanceParameter(design, design.referenceLevel);
  const message = msg('twoSided.modelDoesNot', { model: model.name });

  return {
    unit: distance === undefined ? 'utility' : 'km',
    warnings: distance === undefined || clearlyDeters(draws, distance) ? [] : [{ code: 'weak-distance', message }],
    impliedRules: PLAIN_RULES,
    outsideOption: true,
    converged,
    counted: structure.outsider.map((outside) => 1 - outside),
    schoolTypes: schoolTypesOf(structure),
    peerAttributes: modelAttributes(design).filter(({ of }) => of === 'student'),
    draw(index) {
      const { parameters, families, schoolUtility } = latentOf(index);
      const { lists, ...schoolSide } = apply(families, schoolUtility, false);
      const perUnit = distance === undefined ? 1 : Math.abs(parameters[distance]);
      const value = (student: number, school: number): number => {
        if (school === UNPLACED) return families.outside[student] / perUnit;
        const at = findInRow(sets, sets.setOf[student], school);
        return at < 0 ? NaN : families.pairs[pairStart[student] + at - sets.offsets[sets.setOf[student]]] / perUnit;
      };
      return {
        lists,
        value,
        tastes: tastesOf(design, parameters, perUnit),
        schoolSide,
        regard: regardOf(design, market.schools.selects, parameters, schoolUtility),
        seats,
        appeal: (members) => appealOf(design, parameters, families, members, perUnit),
      };
    },
  };
}
