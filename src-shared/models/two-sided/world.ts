import { countPlaced } from '../../admission/clearing/order';
import { studentsPropose } from '../../admission/clearing/proposals';
import { unplayed } from '../../behaviour/known-tastes';
import { compileTerm } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { quickNormal } from '../../numerics/variates';
import { twinOf } from '../average-derivative/layout';
import type { AverageDerivativeSpec } from '../average-derivative/spec';
import { isSame, knownFrom, refuse, type Known, type World, type WorldInput } from '../world';
import { modelSeats } from './applications';
import { designOf, settingOf } from './design';
import { emptyUtilities } from './latent';
import type { TwoSidedSpec } from './spec';
import { openSchools } from './structure';
import { sourceOf } from './utilities';

export function twoSidedWorld(input: WorldInput<TwoSidedSpec>): World {
  const { market, model, basis } = input;
  if (model.dryRun?.behaviour)
    refuse('A model of enrolment has no lists, so its dry run has no "behaviour".', 'Leave it out.');
  const truth = knownFrom(basis, model.dryRun?.truth);
  const design = designOf(market, model);
  const { structure } = design;
  const { outsider, pairStart, scaleOf } = structure;
  const parameters = Float64Array.from(
    design.parameters,
    (one) => truth.find((known) => isSame(known, one))?.value ?? 0,
  );
  const { studentLoadings, schoolLoadings, scales } = settingOf(design, parameters);

  return {
    truth,
    conduct: 'Shocks are normal, and the enrolment is the stable one that students like best.',
    simulate(random) {
      const families = emptyUtilities(structure);
      const views = new Float64Array(families.pairs.length);
      outsider.forEach((outside, student) => {
        const start = pairStart[student];
        design.student.means(studentLoadings, student, families.pairs, start);
        design.school.means(schoolLoadings, student, views, start);
        openSchools(structure, student).forEach((school, k) => {
          families.pairs[start + k] = outside
            ? 1
            : families.pairs[start + k] + scales[scaleOf[school]] * quickNormal(random);
          views[start + k] += quickNormal(random);
        });
        families.outside[student] = outside ? 0 : quickNormal(random);
      });
      const schoolUtility = (student: number, position: number): number => views[pairStart[student] + position];
      const source = sourceOf(input, design, { draws: [parameters], converged: true }, () => ({
        parameters,
        families,
        schoolUtility,
      }));
      const { lists, schoolSide, seats } = source.draw(0);
      const { school } = studentsPropose({
        lists,
        ...schoolSide!,
        seats: modelSeats(market, structure),
        lottery: new Float64Array(outsider.length),
      });
      // A school that was over capacity keeps the room that it showed.
      const stated = market.schools.seats!.map((count, d) => (market.schools.selects[d] ? seats![d] : count));
      const intake = countPlaced(school, stated.length);
      const shown = stated.map((count, d) => Math.max(count, intake[d]));
      return {
        source: { ...source, draw: (index) => ({ ...source.draw(index), seats: shown }) },
        market: {
          ...unplayed(market),
          schools: { ...market.schools, seats: stated },
          students: { ...market.students, assigned: school },
        },
      };
    },
  };
}

/** Average derivatives say nothing of levels or shocks, so markets are simulated from this model of the same terms. */
export function parametricTwin(market: Market, model: AverageDerivativeSpec): TwoSidedSpec {
  const { twin } = twinOf(market, model);
  const given = model.student.filter(
    (term) => !twin.student.includes(term) && ['never', 'school'].includes(compileTerm(market, term).varies),
  );
  const hasLevel =
    [...twin.student, ...given].some((term) => compileTerm(market, term).constants) || given.includes('1');
  const hasThreshold =
    (model.threshold ?? true) &&
    twin.school?.length &&
    !twin.school.some((term) => compileTerm(market, term).constants);
  return {
    ...twin,
    student: [...twin.student, ...given, ...(hasLevel ? [] : ['1'])],
    school: [...(twin.school ?? []), ...(hasThreshold ? ['1'] : [])],
    dryRun: model.dryRun,
  };
}

export function derivativeWorld(input: WorldInput<AverageDerivativeSpec>): World {
  const { market, model } = input;
  const [twin, { excluded }] = [parametricTwin(market, model), twinOf(market, model)];
  const { parameters } = designOf(market, twin);
  const levelOf = (known: Known): number | undefined => parameters.find((one) => isSame(known, one))?.byLevel;
  const shifterFor = (all: Known[], known: Known): number => {
    const shifter = all.find(
      (one) =>
        one.side === known.side && one.term === excluded[known.side as 'student'] && levelOf(one) === levelOf(known),
    );
    return (known.side === 'student' ? -1 : 1) * (shifter?.value ?? NaN);
  };
  // The study's values are on the estimator's scale, where each side's shifter is fixed.
  const [fitted, given] = [undefined, model.dryRun?.truth].map((truth) => knownFrom(input.basis, truth));
  const truth = given.map((one, k) => ({
    ...one,
    value: one.value * (one.value === fitted[k].value ? 1 : shifterFor(fitted, one)),
  }));
  const world = twoSidedWorld({
    ...input,
    model: { ...twin, dryRun: { ...model.dryRun, truth: truth.filter(({ value }) => Number.isFinite(value)) } },
  });
  return { ...world, truth: world.truth.map((one) => ({ ...one, value: one.value / shifterFor(world.truth, one) })) };
}
