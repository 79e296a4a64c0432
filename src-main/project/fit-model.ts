import type { FitRuntime, ModelInput, Progress, Step } from '@shared/models/model';
import type { ModelSpec } from '@shared/models/model-spec';
import { estimatorFor } from '@shared/models/registry';
import type { ResultKey } from '@shared/study/api';
import type { Warning } from '@shared/text/errors';
import type { WorkerPool } from '../jobs/pool';
import { groupsReadBy, rulesReadBy } from './inputs';
import type { Project } from './project';

/** Throws what would stop a model's run, and gives what is worth knowing before it. */
export function checkModel({ study, pool, market }: Project, model: ModelSpec): Promise<Warning[]> {
  const setting = { model, rules: rulesReadBy(study, model), groups: groupsReadBy(study, model), seed: study.seed };
  return pool.run('checkModel', market, setting, { interactive: true });
}

/** Runs a fit's steps on the pool. It shows no preview and keeps no checkpoint. */
export function poolRuntime(pool: WorkerPool, input: ModelInput, signal: AbortSignal, progress: Progress): FitRuntime {
  const run = <Args, Result>({ name }: Step<ModelSpec, Args, Result>, args: Args, report?: Progress): Promise<Result> =>
    pool.run('estimatorStep', input, { name, args }, { signal, progress: report }) as Promise<Result>;
  return { workers: pool.size, run, progress, preview: () => {}, checkpoint: () => {} };
}

export function fitModel(project: Project, model: ModelSpec): Promise<void> {
  const { study, store, pool, market } = project;
  const key: ResultKey = { kind: 'model', name: model.name };
  const inputs = project.inputsOf(key);
  const input: ModelInput = {
    market,
    model,
    rules: rulesReadBy(study, model),
    groups: groupsReadBy(study, model),
    seed: study.seed,
  };

  return project.jobs.run(key, inputs, async ({ signal, progress, preview }) => {
    const runtime: FitRuntime = {
      ...poolRuntime(pool, input, signal, progress),
      preview,
      resumeFrom: store.checkpoint(key, inputs),
      checkpoint: (state) => store.saveCheckpoint(key, inputs, state),
    };
    const { result, state } = await estimatorFor(model).fit(input, runtime);
    store.transaction(() => {
      // More time changes an unsettled fit although its inputs are the same, and scenarios on it must follow.
      const users =
        store.result({ kind: 'model', name: model.name })?.converged === false ? project.study.scenarios : [];
      for (const one of users) if (one.model === model.name) store.markOutOfDate({ kind: 'scenario', name: one.name });
      store.saveResult(key, inputs, result, state);
      // A run that stopped short can be given more time.
      if (result.converged) store.deleteCheckpoint(key);
    });
  });
}
