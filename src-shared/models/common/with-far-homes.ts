import type { Estimator, ModelInput, Step } from '../estimator';
import type { ModelSpec } from '../keys';
import type { FitResult } from '../result';
import { farHomesUnder, farHomesWarnings, usesDistance, withoutFarHomes, type FarHomes } from './far-homes';
import { relay } from './relay';

const FIND: Step<ModelSpec, undefined, FarHomes | undefined> = { name: 'far homes', run: farHomesUnder };

const ignores = ({ model }: ModelInput): boolean => model.farHomes === 'ignore';

function cleaned<Input extends ModelInput>(
  input: Input,
  far = ignores(input) ? farHomesUnder(input) : undefined,
): Input {
  return far && ignores(input) ? { ...input, market: withoutFarHomes(input.market, far) } : input;
}

/** The same estimator, but it counts impossible addresses, and leaves out their distances where the model says to. */
export function withFarHomes<Spec extends ModelSpec, State, Result extends FitResult>(
  inner: Estimator<Spec, State, Result>,
): Estimator<Spec, State, Result> {
  const { steps, runtime: lent } = relay(inner, cleaned);
  return {
    ...inner,
    steps: [FIND, ...steps],
    async fit(input, runtime) {
      const far = usesDistance(input.model) ? await runtime.run(FIND, undefined) : undefined;
      const { result, state } = await inner.fit(far ? cleaned(input, far) : input, lent(runtime));
      const warnings = [...result.warnings, ...farHomesWarnings(input.model.name, far, ignores(input))];
      return { state, result: far ? { ...result, farHomes: far.count, warnings } : result };
    },
    population: (input, state) => inner.population(cleaned(input), state),
  };
}
