import { Random } from '../../numerics/random';
import { FEWEST_DECLINING } from '../common/list-lengths';
import type { Design } from './design';
import type { Observations } from './observations';

/** How the worth follows the coefficients is judged from about this many families. */
const SAMPLED = 2000;
const NEWTON_STEPS = 50;

/** Each time that a family could have gone elsewhere: the log of its remaining schools' total weight, and whether it did. */
interface Occasions {
  appeal: number[];
  left: number[];
}

function occasionsOf(
  design: Design,
  observations: Observations,
  coefficients: Float64Array,
  stride: number,
): Occasions {
  const occasions: Occasions = { appeal: [], left: [] };
  const utility = new Float64Array(design.longest);
  for (let student = 0; student < design.market.students.ids.length; student += stride) {
    const seen = observations.of(student);
    if (seen.stages === 0) continue;
    design.load(student, seen, false);
    design.utilities(coefficients, seen.size, utility);
    let appeal = -Infinity;
    for (let j = seen.size - 1; j >= Number(!!observations.applicantsOnly); j--) {
      const leaves = design.schools[j] < 0;
      if (!leaves) appeal = Math.max(appeal, utility[j]) + Math.log1p(Math.exp(-Math.abs(appeal - utility[j])));
      if (j >= seen.stages || appeal === -Infinity) continue;
      occasions.appeal.push(appeal);
      occasions.left.push(Number(leaves));
    }
  }
  return occasions;
}

const chanceOfLeaving = (worth: number, appeal: number): number => 1 / (1 + Math.exp(appeal - worth));

/**
 * The mean utility of going elsewhere, given a fit among schools alone. In a logit, whether a family stops is
 * independent of which school it would pick next, so this second step leaves the coefficients as they are.
 * Returns its value in a draw of them, or undefined where too few families stop, or go on, to tell.
 */
export function outsideWorth(
  design: Design,
  observations: Observations,
  estimates: Float64Array,
  seed: number,
): { estimate: number; draw(coefficients: Float64Array, index: number): number } | undefined {
  const { appeal, left } = occasionsOf(design, observations, estimates, 1);
  const leavers = left.reduce((a, b) => a + b, 0);
  if (Math.min(leavers, left.length - leavers) < FEWEST_DECLINING) return undefined;
  let [estimate, information] = [appeal.toSorted((a, b) => a - b)[left.length >> 1], 0];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    let expected = (information = 0);
    for (const own of appeal) {
      const chance = chanceOfLeaving(estimate, own);
      [expected, information] = [expected + chance, information + chance * (1 - chance)];
    }
    const move = Math.max(-1, Math.min(1, (leavers - expected) / information));
    estimate += move;
    if (Math.abs(move) < 1e-9) break;
  }
  const stride = Math.ceil(design.market.students.ids.length / SAMPLED);
  const before = occasionsOf(design, observations, estimates, stride).appeal;
  const weights = before.map((own) => chanceOfLeaving(estimate, own) * chanceOfLeaving(own, estimate));
  const total = weights.reduce((a, b) => a + b, 0) || 1;
  return {
    estimate,
    draw(coefficients, index) {
      const after = occasionsOf(design, observations, coefficients, stride).appeal;
      const follows = weights.reduce((sum, weight, k) => sum + weight * (after[k] - before[k]), 0) / total;
      return estimate + follows + new Random(seed, 'outside worth', index).normal() / Math.sqrt(information);
    },
  };
}
