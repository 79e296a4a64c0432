import { admissionUnder } from '../../../admission/admit';
import { shareAgreeing } from '../../../admission/clearing/order';
import { PLAIN_RULES } from '../../../admission/mechanisms/registry';
import type { Rules } from '../../../admission/rules-spec';
import { choiceSetOf, type Lists } from '../../../market/market';
import { Random } from '../../../numerics/random';
import { intervalOf, mean } from '../../../numerics/summary';
import type { ModelInput } from '../../estimator';
import type { Design } from '../design';
import type { LogitSpec } from '../spec';
import type { PriorityScales } from './cutoffs';
import type { SimulatedFit } from '../check-results';

const CHANCE_DRAWS = 10;

/** Fack, Grenet and He's D.2.1, with fresh shocks: never ones that were drawn to agree with the outcome. */
export function simulatedFit(
  { market, model, seed, rules: given }: ModelInput<LogitSpec>,
  design: Design,
  coefficients: Float64Array,
  scales: PriorityScales | undefined,
  { assigned, seats, draws }: { assigned: Int32Array; seats: Int32Array; draws: number },
): SimulatedFit {
  const truthful = model.estimator === 'truth-telling' ? model : undefined;
  const today: Rules = given ?? PLAIN_RULES;
  // A model of placements predicts the stable matching, whatever lists would lead to it.
  const rules = truthful ? today : { ...today, listLimit: undefined };
  const admit = admissionUnder({ market, groups: {}, seed }, rules);
  const order = new Int32Array(design.longest).map((_, k) => k);
  const meansUnder = (tastes: Float64Array): Float64Array[] =>
    market.students.ids.map((_, student) => {
      const means = new Float64Array(choiceSetOf(market, student).length);
      design.load(student, { order, size: means.length }, false);
      design.utilities(tastes, means.length, means);
      return means;
    });
  const pairs = market.students.ids.reduce((sum, _, student) => sum + choiceSetOf(market, student).length, 0);
  const lists: Lists = { offsets: new Int32Array(assigned.length + 1), schools: new Int32Array(pairs) };

  function place(means: Float64Array[], draw: number): Int32Array {
    const random = new Random(seed, 'fit shocks', draw);
    means.forEach((own, student) => {
      const utility = own.map((value) => value + random.gumbel());
      const outside = truthful?.outsideOption === true ? random.gumbel() : -Infinity;
      const ranked = order
        .slice(0, own.length)
        .sort((a, b) => utility[b] - utility[a])
        .filter((k) => utility[k] > outside);
      const submitted = market.lists ? market.lists.offsets[student + 1] - market.lists.offsets[student] : Infinity;
      const length = Math.min(ranked.length, truthful && truthful.outsideOption !== true ? submitted : Infinity);
      const schools = choiceSetOf(market, student);
      for (let k = 0; k < length; k++) lists.schools[lists.offsets[student] + k] = schools[ranked[k]];
      lists.offsets[student + 1] = lists.offsets[student] + length;
    });
    return admit({ lists: { ...lists, schools: lists.schools.subarray(0, lists.offsets[assigned.length]) }, draw })
      .matching.school;
  }

  const [fitted, noise] = [meansUnder(coefficients), meansUnder(coefficients.map(() => 0))];
  const outcomes = Array.from({ length: draws }, (_, draw) => {
    const placement = place(fitted, draw);
    return { agreement: shareAgreeing(placement, assigned), cutoffs: scales?.cutoffs(placement, seats) };
  });
  const observed = scales?.cutoffs(assigned, seats) ?? [];
  return {
    draws,
    placements: intervalOf(outcomes.map(({ agreement }) => agreement)),
    placementsByChance: mean(
      Array.from({ length: CHANCE_DRAWS }, (_, draw) => shareAgreeing(place(noise, draw), assigned)),
    ),
    cutoffs: (scales?.complete ?? [])
      .filter((school) => seats[school] > 0)
      .map((school) => ({
        school: market.schools.ids[school],
        students: scales?.size(school),
        observed: observed[school],
        predicted: intervalOf(outcomes.map(({ cutoffs }) => cutoffs?.[school] ?? 0)),
      })),
  };
}
