import { Random } from '../../numerics/random';
import { chanceOfMiss, firstChoiceFit, type Demand } from '../common/school-fit';
import type { FirstChoiceFit } from '../common/school-fit-result';
import { Family, type View } from './family';
import type { Sample } from './likelihood';
import { shifted, type Mixture, type Tastes } from './mixture';
import { HOPELESS } from './reach';

/** Constants are calibrated only when a model that is right would hardly ever miss by as much. */
const REJECTED = 0.001;
const MOST_PASSES = 25;
/** In students a school. */
const CLOSE_ENOUGH = 0.2;
/** Stands in for no first choices at all, which no finite constant gives. */
const FEWEST = 0.3;

/** Whether a family's acceptable schools within reach, by one fresh draw of its shocks, leave room on its list. */
function hasRoom({ seen, evidence }: Family, { weight, outside }: View, random: Random): boolean {
  const bar = random.exponential() / outside;
  let acceptable = 0;
  for (let j = 0; j < seen.size; j++)
    if (seen.level[j] !== HOPELESS && random.exponential() / weight[j] < bar) acceptable++;
  return acceptable < (evidence.lengths?.limit ?? Infinity);
}

function demandOf(
  mixture: Mixture,
  { evidence, students }: Sample,
  tastes: Tastes,
  attention: Float64Array,
  seed: number,
): Demand {
  const { schools } = mixture.frame.design;
  const { market, outsideFirst } = evidence;
  const [actual, fitted] = [0, 1].map(() => new Float64Array(market.schools.ids.length));
  const family = new Family(mixture, evidence);
  const [everything, choosy] = [attention.map(() => 1), attention.with(HOPELESS, 0)];
  for (const student of students) {
    const seen = evidence.of(student, false);
    const { size, level } = seen;
    family.view(student, seen, tastes);
    if (seen.chosen > 0) actual[schools[0]]++;
    family.views.forEach((view, c) =>
      mixture.kinds.forEach((kind, k) => {
        const all =
          kind === 'sincere' || (kind === 'padding' && hasRoom(family, view, new Random(seed, 'room', student)));
        const considered = all ? everything : choosy;
        let total = outsideFirst ? view.outside : 0;
        for (let j = 0; j < size; j++) total += considered[level[j]] * view.weight[j];
        const part = total > 0 ? (tastes.classShares[c] * tastes.kindShares[k]) / total : 0;
        for (let j = 0; j < size; j++) fitted[schools[j]] += part * considered[level[j]] * view.weight[j];
      }),
    );
  }
  return { counts: evidence.lengths ? 'first-choices' : 'placements', actual, fitted };
}

/** The parameter that is each school's own constant, where the model has them. */
function constantsOf({ frame: { design } }: Mixture): number[] | undefined {
  const { ids } = design.market.schools;
  const term = design.terms.findIndex(
    ({ constants, levels }) => constants && ids.every((id, at) => levels?.[at] === id),
  );
  const own = new Map(design.parametersOfTerm(term).map((at) => [design.parameters[at].level, at]));
  return term < 0 ? undefined : ids.map((id) => own.get(id) ?? -1);
}

/**
 * A ranked logit fits all ranks at once, and can miss first choices badly. Where it does, `shift` moves each school's
 * constant, in every class alike, until they match.
 */
export function fitToFirstChoices(
  mixture: Mixture,
  sample: Sample,
  tastes: Tastes,
  attention: Float64Array,
  seed: number,
): { fit: FirstChoiceFit; shift?: Float64Array } {
  const { market } = sample.evidence;
  const demand = demandOf(mixture, sample, tastes, attention, seed);
  const constants = constantsOf(mixture);
  if (!constants || chanceOfMiss(demand) > REJECTED) return { fit: firstChoiceFit(market, demand) };
  const shift = new Float64Array(mixture.frame.fixed.length);
  let { fitted } = demand;
  for (let pass = 0; pass < MOST_PASSES && firstChoiceFit(market, demand, fitted).miss > CLOSE_ENOUGH; pass++) {
    constants.forEach((parameter, school) => {
      const target = demand.actual[school] || Math.min(FEWEST, fitted[school]);
      if (parameter >= 0 && fitted[school] > 0) shift[parameter] += Math.log(target / fitted[school]);
    });
    ({ fitted } = demandOf(mixture, sample, shifted(tastes, shift), attention, seed));
  }
  return { fit: firstChoiceFit(market, demand, fitted), shift };
}
