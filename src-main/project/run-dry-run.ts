import { dryRunScenario } from '@shared/analyses/dry-run/scenario';
import { seedOf, type DryRunInput, type Trial } from '@shared/analyses/dry-run/trial';
import { shortcutFor } from '@shared/analyses/dry-run/worlds';
import { DEFAULT_MARKETS } from '@shared/models/dry-run-spec';
import type { Fit, ModelInput, Progress } from '@shared/models/model';
import type { ModelSpec } from '@shared/models/model-spec';
import { estimatorFor } from '@shared/models/registry';
import type { ModelResult } from '@shared/models/result';
import { quickFit } from '@shared/models/two-sided';
import type { TwoSidedSpec } from '@shared/models/two-sided/spec';
import { refuse } from '@shared/models/world';
import { mean } from '@shared/numerics/summary';
import type { ResultKey } from '@shared/study/api';
import type { Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import type { Job } from '../jobs/jobs';
import { fitted } from './baseline';
import { poolRuntime } from './fit-model';
import { groupsReadBy, rulesReadBy } from './inputs';
import type { Project } from './project';

/** The fit of the real data that the known preferences start from. */
async function basisOf(project: Project, study: Study, model: ModelSpec, job: Job): Promise<ModelResult> {
  const { market, pool, store } = project;
  const shortcut = shortcutFor(market, model);
  if (shortcut) {
    const input = { market, model: shortcut, seed: study.seed };
    const progress: Progress = () => job.progress(0, 'Finding preferences to simulate from');
    return (await quickFit(input, poolRuntime(pool, input, job.signal, progress))).result;
  }
  const result = store.result(await fitted(project, study, model, job));
  if (result?.converged) return result;
  return refuse(
    `The model "${model.name}" has no settled estimate to simulate from.`,
    'Simplify it, or give it more time.',
  );
}

async function runTrial(
  { pool }: Project,
  study: Study,
  input: DryRunInput,
  index: number,
  { signal }: Job,
  progress: Progress,
): Promise<Trial> {
  const { model, scenario } = input;
  const market = await pool.run('simulatedMarket', input, index, { signal });
  const own: ModelInput = {
    market,
    model,
    rules: rulesReadBy(study, model),
    groups: groupsReadBy(study, model),
    seed: seedOf(input, index),
  };
  const runtime = poolRuntime(pool, own, signal, progress);
  const isQuick = model.estimator === 'two-sided' && model.dryRun?.quick;
  let fit: Fit;
  try {
    fit = await (isQuick ? quickFit(own as ModelInput<TwoSidedSpec>, runtime) : estimatorFor(model).fit(own, runtime));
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
    effects: scenario && (await pool.run('policyEffects', input, { index, state: fit.state }, { signal })),
  };
}

export function runDryRun(project: Project, model: ModelSpec): Promise<void> {
  const { study, store, pool, market } = project;
  const key: ResultKey = { kind: 'dry-run', name: model.name };
  const inputs = project.inputsOf(key);

  return project.jobs.run(key, inputs, async (job) => {
    const scenario = dryRunScenario(study, model);
    const { rules, groups, seed } = study;
    const input: DryRunInput = {
      market,
      model,
      rules,
      groups,
      seed,
      scenario,
      basis: await basisOf(project, study, model, job),
    };
    const count = model.dryRun?.markets ?? DEFAULT_MARKETS;
    const trials = (store.checkpoint(key, inputs) as Trial[] | undefined) ?? [];
    // Markets are saved in order, a worker's worth at a time, so that a stopped run goes on from where it was.
    while (trials.length < count) {
      const [first, shares] = [trials.length, new Float64Array(Math.min(pool.size, count - trials.length))];
      const progress = (): void =>
        job.progress((first + mean(shares) * shares.length) / count, `Simulated markets: ${first} of ${count} done`);
      progress();
      const batch = Array.from(shares, (_, k) =>
        runTrial(project, study, input, first + k, job, (share) => {
          shares[k] = share;
          progress();
        }),
      );
      trials.push(...(await Promise.all(batch)));
      store.saveCheckpoint(key, inputs, trials);
    }
    const result = await pool.run('dryRunResult', input, trials, { signal: job.signal });
    store.transaction(() => {
      store.saveResult(key, inputs, result, undefined);
      store.deleteCheckpoint(key);
    });
  });
}
