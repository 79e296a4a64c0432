import { relay } from '../common/relay';
import type { Estimator, ModelInput } from '../model';

/** The input whose market closes each school to those whom today's rules keep from applying. */
export function closedByRules<Input extends ModelInput>(input: Input): Input {
  const { market, rules } = input;
  return rules?.eligibility?.length ? { ...input, market: { ...market, menuRules: rules } } : input;
}

/** The same model of enrolment, reading eligibility and no other rule. */
export function withMenus(inner: Estimator): Estimator {
  const { steps, runtime: lent } = relay(inner, closedByRules);
  return {
    ...inner,
    readsMenus: true,
    steps,
    fit: (input, runtime) => inner.fit(closedByRules(input), lent(runtime)),
    // It has no view of a closed pair, from either side.
    utilities: (input, state) => ({
      ...inner.utilities(closedByRules(input), state),
      blindToMenus: true,
      blindToLimit: true,
    }),
  };
}
