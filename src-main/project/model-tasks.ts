import { dryRunResult } from '@shared/analyses/dry-run/recovery';
import { policyEffects, simulatedMarket } from '@shared/analyses/dry-run/trial';
import type { Market } from '@shared/market/market';
import type { ModelInput, Progress } from '@shared/models/model';
import { estimatorFor } from '@shared/models/registry';
import { checkIdentification } from '@shared/models/two-sided/identification/check';
import type { Warning } from '@shared/text/errors';

export const modelTasks = {
  checkIdentification,
  simulatedMarket,
  policyEffects,
  dryRunResult,
  checkModel(market: Market, setting: Omit<ModelInput, 'market'>): Warning[] {
    const [estimator, input] = [estimatorFor(setting.model), { market, ...setting }];
    estimator.check?.(input);
    return estimator.foresee?.(input) ?? [];
  },

  estimatorStep(input: ModelInput, { name, args }: { name: string; args: unknown }, progress: Progress): unknown {
    const step = estimatorFor(input.model).steps.find((one) => one.name === name);
    if (!step) throw new Error(`The estimator ${input.model.estimator} does not list a step named ${name}.`);
    return step.run(input, args as never, progress);
  },
};
