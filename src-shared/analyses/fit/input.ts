import { PLAIN_RULES } from '../../admission/mechanisms/registry';
import { spellOutGroups, type Rules } from '../../admission/rules-spec';
import type { Market } from '../../market/market';
import type { FitRuntime, ModelInput, Step } from '../../models/estimator';
import type { ModelSpec } from '../../models/keys';
import { estimatorFor } from '../../models/registry';
import type { Warning } from '../../text/errors';
import type { Progress } from '../../text/progress';
import type { Job } from '../job';
import type { Plan } from '../plan';

function rulesReadBy(study: Plan, model: ModelSpec): Rules | undefined {
  const { readsRules, readsMenus } = estimatorFor(model);
  if (readsMenus && study.rules?.eligibility?.length) {
    const { eligibility, currentSchool } = spellOutGroups(study.rules, study.groups);
    return { ...PLAIN_RULES, eligibility, currentSchool };
  }
  if (!study.rules || !readsRules) return undefined;
  // How many lotteries or resamples the replay draws is no rule of admission.
  return { ...spellOutGroups(study.rules, study.groups), lotteries: undefined, resamples: undefined };
}

/** What a model is given of the study. It outlives a change to anything else. */
export function settingFor(study: Plan, model: ModelSpec): Omit<ModelInput, 'market'> {
  const groups = estimatorFor(model).readsGroups ? study.groups : undefined;
  return { model, rules: rulesReadBy(study, model), groups, seed: study.seed };
}

/** Throws what would stop a model's run, and gives what is worth knowing before it. */
export function checkFit(market: Market, setting: Omit<ModelInput, 'market'>): Warning[] {
  const [estimator, input] = [estimatorFor(setting.model), { market, ...setting }];
  estimator.check?.(input);
  return estimator.foresee?.(input) ?? [];
}

export function estimatorStep(
  input: ModelInput,
  { name, args }: { name: string; args: unknown },
  progress: Progress,
): unknown {
  const step = estimatorFor(input.model).steps.find((one) => one.name === name);
  if (!step) throw new Error(`The estimator ${input.model.estimator} does not list a step named ${name}.`);
  return step.run(input, args as never, progress);
}

/** Runs a fit's steps on the job's workers. It shows no preview and keeps no checkpoint. */
export function runtimeOn(job: Job, input: ModelInput, progress: Progress): FitRuntime {
  const run = <Args, Result>({ name }: Step<ModelSpec, Args, Result>, args: Args, report?: Progress): Promise<Result> =>
    job.run(estimatorStep, input, { name, args }, { progress: report }) as Promise<Result>;
  return { workers: job.workers, run, progress, preview: () => {}, checkpoint: () => {} };
}
