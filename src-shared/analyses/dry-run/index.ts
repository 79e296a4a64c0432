import { DEFAULT_MARKETS } from '../../models/dry-run-spec';
import type { Fit } from '../../models/estimator';
import type { ModelSpec } from '../../models/keys';
import { estimatorFor } from '../../models/registry';
import type { FitResult } from '../../models/result';
import { refuse } from '../../models/world';
import { mean } from '../../numerics/summary';
import { InputError, within } from '../../text/errors';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import { analysis, staleness } from '../analysis';
import { runtimeOn, settingFor } from '../fit/input';
import type { Job } from '../job';
import { modelKey, unnamed } from '../plan';
import { dryRunBlocks } from './describe';
import { dryRunResult } from './recovery';
import type { DryRunResult } from './result';
import { dryRunScenario } from './scenario';
import { policyEffects, quickFitOf, seedOf, simulatedMarket, type DryRunInput, type Trial } from './trial';

/** The fit of the real data that the known preferences start from. */
async function basisOf(model: ModelSpec, job: Job): Promise<FitResult> {
  const { market, study } = job;
  const shortcut = estimatorFor(model).dryRun?.shortcut?.(market, model);
  const quickFit = shortcut && estimatorFor(shortcut).dryRun?.quickFit;
  if (quickFit) {
    const input = { market, model: shortcut, seed: study.seed };
    return (
      await quickFit(
        input,
        runtimeOn(job, input, () => job.progress(0, msg('dryRun.findingPreferencesSimulate'))),
      )
    ).result;
  }
  const { result } = await job.need<FitResult>(modelKey(model.name)[0]);
  if (result.converged) return result;
  return refuse(msg('dryRun.modelNoSettled', { model: model.name }), msg('dryRun.simplifyGiveMore'));
}

async function runTrial(job: Job, input: DryRunInput, index: number, progress: Progress): Promise<Trial> {
  const { model, scenario } = input;
  const own = {
    ...settingFor(job.study, model),
    market: await job.run(simulatedMarket, input, index),
    seed: seedOf(input, index),
  };
  let fit: Fit;
  try {
    fit = await (quickFitOf(model) ?? estimatorFor(model).fit)(own, runtimeOn(job, own, progress));
  } catch (error) {
    // A market that the estimator refuses is part of the answer.
    if (error instanceof InputError) return { failure: error.problem.cause, coefficients: [] };
    throw error;
  }
  if (!fit.result.converged) return { failure: fit.result.verdict, coefficients: [] };
  return {
    coefficients: fit.result.coefficients.map(({ side, term, level, estimate, low, high }) => ({
      side,
      term,
      level,
      mean: estimate,
      low,
      high,
    })),
    effects: scenario && (await job.run(policyEffects, input, { index, state: fit.state })),
  };
}

async function run(model: ModelSpec, job: Job): Promise<{ result: DryRunResult }> {
  const { market, study, workers } = job;
  const { rules, groups, seed } = study;
  const input: DryRunInput = {
    market,
    model,
    rules,
    groups,
    seed,
    scenario: dryRunScenario(study, model),
    basis: await basisOf(model, job),
  };
  const count = model.dryRun?.markets ?? DEFAULT_MARKETS;
  const trials = (job.resumeFrom as Trial[] | undefined) ?? [];
  // Markets are saved in order, a worker's worth at a time, so that a stopped run goes on from where it was.
  while (trials.length < count) {
    const [first, shares] = [trials.length, new Float64Array(Math.min(workers, count - trials.length))];
    const progress = (): void =>
      job.progress(
        (first + mean(shares) * shares.length) / count,
        msg('dryRun.simulatedMarketsDone', { first, count }),
      );
    progress();
    const batch = Array.from(shares, (_, k) =>
      runTrial(job, input, first + k, (share) => {
        shares[k] = share;
        progress();
      }),
    );
    trials.push(...(await Promise.all(batch)));
    job.checkpoint(trials);
  }
  return { result: await job.run(dryRunResult, input, trials) };
}

/** Its spec is its model's, and it goes by that name. */
export const dryRunAnalysis = analysis({
  name: 'dry-run',
  step: 'preferences',
  specsIn: ({ models }) => models.filter(({ dryRun }) => dryRun),
  unlisted: ({ models }, name) => models.find((one) => one.name === name),
  inputs: (model, { rules, groups, scenarios }) => ({
    rules,
    groups,
    model: { ...unnamed(model), dryRun: unnamed(model.dryRun) },
    scenario: unnamed(scenarios.find(({ name }) => name === model.dryRun?.scenario)),
  }),
  check: (_, study) =>
    study.models.forEach((model, index) =>
      within(`models[${index}].dryRun.scenario`, () => dryRunScenario(study, model)),
    ),
  tasks: { simulatedMarket, policyEffects, dryRunResult },
  run,
  title: (name) => msg('dryRun.dryRun2', { name }),
  doing: (name) => msg('dryRun.makingDryRun', { model: name }),
  publish: (dryRuns) => ({ dryRuns }),
  report: (found) =>
    found.map((one) => ({
      section: 'preferences',
      title: msg('dryRun.dryRun3', { name: one.result.name }),
      blocks: [...staleness(one), ...dryRunBlocks(one.result)],
    })),
});
