import type { Population, Tastes } from '../../../behaviour/population';
import { tScale } from '../../../numerics/distributions';
import { cholesky } from '../../../numerics/linear-algebra';
import { Random } from '../../../numerics/random';
import type { Warning } from '../../../text/errors';
import { msg, type Text } from '../../../text/message';
import type { Estimator, ModelInput, Step } from '../../estimator';
import type { ModelSpec } from '../../keys';
import type { FitResult } from '../../result';
import { perturbed } from '../draws';
import { attributeTerms, schoolEffects, type PlainFit, type SchoolEffects } from './effects';

/** With more schools than this the second fit would dwarf the first, so it waits for a scenario that needs it. */
const UNASKED = 300;
const MOST_SCHOOLS = 1500;
const FEW_DEGREES = 10;

/** The constants' tastes, with the attributes' drawn slopes. A constant keeps only what they leave unexplained. */
function withAttributes(tastes: Tastes, { columns }: SchoolEffects, slopes: Float64Array): Tastes {
  const attributes = [...new Set(columns.map(({ term }) => term))];
  const perUnit = tastes.perUnit ?? 1;
  return {
    ...tastes,
    terms: [...tastes.terms, ...attributes],
    slope(term, level, school, tasteClass) {
      const attribute = attributes[term - tastes.terms.length];
      if (attribute !== undefined)
        return (slopes[columns.findIndex((one) => one.term === attribute && one.level === level)] ?? 0) / perUnit;
      const explained = term > 0 ? 0 : columns.reduce((sum, { values }, k) => sum + slopes[k] * values[school], 0);
      return tastes.slope(term, level, school, tasteClass) - explained / perUnit;
    },
  };
}

function cautions(name: string, effects: SchoolEffects | undefined): Warning[] {
  const warning = (code: string, text: Text): Warning => ({
    code,
    message: msg('logit.model2', { model: name, text }),
  });
  if (!effects) return [warning('few-schools', msg('logit.cannotTellSchool'))];
  const { schools, degreesOfFreedom } = effects.summary;
  const few = degreesOfFreedom < FEW_DEGREES ? msg('logit.whichVeryFew') : '';
  return [warning(few ? 'few-schools' : 'school-attributes', msg('logit.learnsWhatSchool', { schools, few }))];
}

/** The same estimator, but a scenario that changes a school's attributes learns their worth from the schools. */
export function withSchoolAttributes<Spec extends ModelSpec, State, Result extends FitResult>(
  inner: Estimator<Spec, State, Result>,
  plainFit: PlainFit,
): Estimator<Spec, State, Result> {
  const step: Step<ModelSpec, undefined, SchoolEffects | undefined> = {
    name: 'school attributes',
    run: (input) => (attributeTerms(input).length > 0 ? schoolEffects(input, plainFit) : undefined),
  };

  function forAttributes(input: ModelInput<Spec>, own: Population, saved?: SchoolEffects): Population {
    if (attributeTerms(input).length === 0) return own;
    const effects =
      saved ?? (input.market.schools.ids.length <= MOST_SCHOOLS ? schoolEffects(input, plainFit) : undefined);
    const factor = effects && cholesky(effects.covariance, effects.estimates.length);
    if (!effects || !factor) return { ...own, warnings: [...own.warnings, ...cautions(input.model.name, undefined)] };
    const { model, state, estimates, summary } = effects;
    const source = inner.population({ ...input, model: { ...model, name: input.model.name } as Spec }, state as State);
    return {
      ...source,
      warnings: [...source.warnings, ...cautions(input.model.name, effects)],
      draw(index) {
        const random = new Random(input.seed, 'school attributes', index);
        const scale = tScale(random, summary.degreesOfFreedom);
        const slopes = perturbed(
          estimates,
          [...estimates.keys()],
          factor.map((value) => scale * value),
          random,
        );
        const draw = source.draw(index);
        return { ...draw, tastes: draw.tastes && withAttributes(draw.tastes, effects, slopes) };
      },
    };
  }

  return {
    ...inner,
    steps: [...inner.steps, step],
    async fit(input, runtime) {
      const { result, state } = await inner.fit(input, runtime);
      const wanted = result.converged && input.market.schools.ids.length <= UNASKED;
      const effects = wanted ? await runtime.run(step, undefined) : undefined;
      if (!effects) return { result, state };
      return { result: { ...result, schoolAttributes: effects.summary }, state: { ...state, effects } };
    },
    population(input, state) {
      const own = inner.population(input, state);
      return { ...own, forAttributes: () => forAttributes(input, own, (state as { effects?: SchoolEffects }).effects) };
    },
  };
}
