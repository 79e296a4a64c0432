import type { Estimator, FitRuntime, ModelInput, Step } from '../estimator';

export interface Relay<Spec> {
  /** What the outer estimator must list as its own. */
  steps: Step<Spec, never, unknown>[];
  /** The runtime to lend to the inner estimator. */
  runtime(outer: FitRuntime<Spec>): FitRuntime<Spec>;
}

/** Lets one estimator hand its work to another, with a changed input. `change` runs once in each worker. */
export function relay<Spec>(
  inner: Pick<Estimator<Spec>, 'steps'>,
  change: (input: ModelInput<Spec>) => ModelInput<Spec>,
  prefix = '',
): Relay<Spec> {
  const inputs = new WeakMap<ModelInput<Spec>, ModelInput<Spec>>();
  const relayed = <Args, Result>({ name, run }: Step<Spec, Args, Result>): Step<Spec, Args, Result> => ({
    name: prefix + name,
    run(input, args, progress) {
      if (!inputs.has(input)) inputs.set(input, change(input));
      return run(inputs.get(input)!, args, progress);
    },
  });
  return {
    steps: inner.steps.map(relayed),
    runtime: (outer) => ({ ...outer, run: (step, args, progress) => outer.run(relayed(step), args, progress) }),
  };
}
