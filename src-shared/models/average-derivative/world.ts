import { compileTerm } from '../../market/formula/terms';
import type { Market } from '../../market/market';
import { designOf } from '../two-sided/design';
import type { TwoSidedSpec } from '../two-sided/spec';
import { twoSidedWorld } from '../two-sided/world';
import { isSame, knownFrom, type Known, type World, type WorldInput } from '../world';
import { twinOf } from './layout';
import type { AverageDerivativeSpec } from './spec';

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
