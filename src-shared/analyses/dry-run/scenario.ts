import type { ModelSpec } from '../../models/model-spec';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Study } from '../../study/study';
import { didYouMean, InputError } from '../../text/errors';

/** The scenario whose effects a model's dry run is to recover, if it names one. */
export function dryRunScenario({ scenarios }: Study, { estimator, dryRun }: ModelSpec): ScenarioSpec | undefined {
  const name = dryRun?.scenario;
  if (name === undefined) return undefined;
  const scenario = scenarios.find((one) => one.name === name);
  if (scenario && estimator !== 'average-derivative') return scenario;
  const [cause, remedy] = scenario
    ? ['Average derivatives cannot simulate a scenario.', 'Run the dry run without one.']
    : [
        `There is no scenario named "${name}".`,
        `${didYouMean(
          name,
          scenarios.map((one) => one.name),
        )}Choose another for the dry run, or none.`,
      ];
  throw new InputError({ code: 'bad-dry-run', cause, remedy });
}
