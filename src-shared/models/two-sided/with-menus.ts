import type { Rules } from '../../admission/rules-spec';
import { relay } from '../common/relay';
import type { Estimator, ModelInput } from '../estimator';
import type { ModelSpec } from '../keys';
import type { FitResult } from '../result';

declare module '../../market/market' {
  interface Market {
    /** For a model of enrolment: the rules whose eligibility closes schools to students. */
    menuRules?: Rules;
  }
}

/** The input whose market closes each school to those whom today's rules keep from applying. */
export function closedByRules<Input extends ModelInput>(input: Input): Input {
  const { market, rules } = input;
  return rules?.eligibility?.length ? { ...input, market: { ...market, menuRules: rules } } : input;
}

/** The same model of enrolment, reading eligibility and no other rule. */
export function withMenus<Spec extends ModelSpec, State, Result extends FitResult>(
  inner: Estimator<Spec, State, Result>,
): Estimator<Spec, State, Result> {
  const { steps, runtime: lent } = relay(inner, closedByRules);
  return {
    ...inner,
    readsMenus: true,
    steps,
    fit: (input, runtime) => inner.fit(closedByRules(input), lent(runtime)),
    // It has no view of a closed pair, from either side.
    population: (input, state) => ({
      ...inner.population(closedByRules(input), state),
      blindToMenus: true,
      blindToLimit: true,
    }),
  };
}
