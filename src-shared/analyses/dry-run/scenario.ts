import type { ModelSpec } from '../../models/keys';
import { estimatorFor } from '../../models/registry';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import { didYouMean, InputError } from '../../text/errors';
import { msg } from '../../text/message';
import type { Plan } from '../plan';

/** The scenario whose effects a model's dry run is to recover, if it names one. */
export function dryRunScenario({ scenarios }: Plan, model: ModelSpec): ScenarioSpec | undefined {
  const name = model.dryRun?.scenario;
  if (name === undefined) return undefined;
  const scenario = scenarios.find((one) => one.name === name);
  const { cannotSimulate } = estimatorFor(model);
  if (scenario && !cannotSimulate) return scenario;
  const [cause, remedy] =
    scenario && cannotSimulate
      ? [cannotSimulate, msg('dryRun.runDryWithout')]
      : [
          msg('dryRun.thereNoScenario', { name }),
          msg('dryRun.chooseAnotherDry', {
            guess: didYouMean(
              name,
              scenarios.map((one) => one.name),
            ),
          }),
        ];
  throw new InputError({ code: 'bad-dry-run', cause, remedy });
}
