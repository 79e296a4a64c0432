import type { Design } from '../design';
import { isInformative, type Observation, type Observations } from '../observations';
import { Stages } from '../stages';
import type { HeldOut, Orderings } from '../check-results';

/** The log-probability of what each student is seen to do, once `narrow` has cut it down, beside that by chance. */
function logChances(
  design: Design,
  observations: Observations,
  coefficients: Float64Array,
  narrow: (whole: Observation) => Observation,
): { model: number; chance: number }[] {
  const stages = new Stages(design);
  return design.market.students.ids.flatMap((_, student) => {
    const observation = narrow(observations.of(student));
    if (!isInformative(observation)) return [];
    let chance = 0;
    for (let stage = 0; stage < observation.stages; stage++) chance -= Math.log(observation.size - stage);
    return { model: stages.weigh(student, observation, coefficients), chance };
  });
}

function average<T>(items: T[], value: (item: T) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0) / items.length;
}

/** Fack, Grenet and He's D.2.2: how well the model predicts the order among the schools that a student listed. */
export function orderings(design: Design, lists: Observations, coefficients: Float64Array): Orderings | undefined {
  const among =
    (most: number) =>
    ({ order, stages }: Observation): Observation => ({
      order,
      size: Math.min(most, stages),
      stages: Math.min(most, stages),
    });
  const [top, whole] = [2, Infinity].map((most) => logChances(design, lists, coefficients, among(most)));
  if (top.length === 0) return undefined;
  return {
    students: top.length,
    firstOverSecond: average(top, ({ model }) => Math.exp(model)),
    wholeOrder: average(whole, ({ model }) => Math.exp(model)),
    wholeOrderByChance: average(whole, ({ chance }) => Math.exp(chance)),
  };
}

/** How well coefficients that were fitted to some students predict the first pick of others. */
export function heldOutFit(
  design: Design,
  fitted: Observations,
  heldOut: Observations,
  coefficients: Float64Array,
): HeldOut | undefined {
  const firstPick = (whole: Observation): Observation => ({ ...whole, stages: Math.min(1, whole.stages) });
  const [seen, unseen] = [fitted, heldOut].map((observations) =>
    logChances(design, observations, coefficients, firstPick),
  );
  if (unseen.length === 0) return undefined;
  return {
    students: unseen.length,
    fitted: Math.exp(average(seen, ({ model }) => model)),
    heldOut: Math.exp(average(unseen, ({ model }) => model)),
    byChance: Math.exp(average(unseen, ({ chance }) => chance)),
  };
}
