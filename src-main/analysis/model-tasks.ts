import type { Warning } from '@shared/contract/errors';
import { dryRunResult } from '@shared/dry-run/recovery';
import { policyEffects, simulatedMarket } from '@shared/dry-run/trial';
import type { ModelInput, Progress } from '@shared/estimation/estimator';
import { checkIdentification } from '@shared/estimation/identification/check';
import { estimatorFor } from '@shared/estimation/registry';
import type { Market } from '@shared/market/market';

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
