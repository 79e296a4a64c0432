import type { Estimator, FitRuntime, ModelInput, Step } from '../model';
import type { ModelSpec } from '../model-spec';

export interface Relay {
  /** What the outer estimator must list as its own. */
  steps: Step<ModelSpec, never, unknown>[];
  /** The runtime to lend to the inner estimator. */
  runtime(outer: FitRuntime): FitRuntime;
}

/** Lets one estimator hand its work to another, with a changed input. `change` runs once in each worker. */
export function relay(inner: Estimator, change: (input: ModelInput) => ModelInput, prefix = ''): Relay {
  const inputs = new WeakMap<ModelInput, ModelInput>();
  const relayed = <Args, Result>({ name, run }: Step<ModelSpec, Args, Result>): Step<ModelSpec, Args, Result> => ({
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
