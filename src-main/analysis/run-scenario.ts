import type { ResultKey } from '@shared/contract/api';
import { CancelledError, type Warning } from '@shared/contract/errors';
import type { ModelResult } from '@shared/contract/model-result';
import type { ModelSpec } from '@shared/contract/model-spec';
import { DEFAULT_DRAWS, type ScenarioSpec } from '@shared/contract/scenario-spec';
import type { DrawOutcome, ScenarioInput } from '@shared/policy/simulate';
import { plural } from '@shared/presentation/format';
import type { Job } from '../jobs/jobs';
import type { WorkerPool } from '../jobs/pool';
import { fitModel } from './fit-model';
import type { Project } from './project';

/** Several batches a worker even out the load, and let other jobs in between. */
const BATCHES_PER_WORKER = 4;

async function simulateDraws(pool: WorkerPool, input: ScenarioInput, job: Job): Promise<DrawOutcome[]> {
  const draws = input.scenario.draws ?? DEFAULT_DRAWS;
  const size = Math.ceil(draws / (pool.size * BATCHES_PER_WORKER));
  const done = new Float64Array(Math.ceil(draws / size));
  const batches = Array.from(done, async (_, batch) => {
    const count = Math.min(size, draws - batch * size);
    const progress = (fraction: number): void => {
      done[batch] = fraction * count;
      job.progress(done.reduce((sum, part) => sum + part) / draws, 'Simulating admission rounds');
    };
    const outcomes = await pool.run(
      'simulate',
      input,
      { first: batch * size, count },
      { signal: job.signal, progress },
    );
    progress(1);
    return outcomes;
  });
  return (await Promise.all(batches)).flat();
}

/** The model's saved fit, made first if it is missing or out of date. */
async function fitOf(project: Project, model: ModelSpec, inputs: string, job: Job): Promise<[unknown, ModelResult?]> {
  const key: ResultKey<'model'> = { kind: 'model', name: model.name };
  if (project.store.header(key)?.inputs !== inputs) {
    job.progress(0, `Estimating the model "${model.name}" first`);
    const cancelled = new Promise((resolve) => job.signal.addEventListener('abort', resolve));
    await Promise.race([fitModel(project, model), cancelled]);
  }
  if (job.signal.aborted || project.store.header(key)?.inputs !== inputs) throw new CancelledError();
  return [project.store.detail(key), project.store.result(key)];
}

/** A reader may look at a scenario and never at its model, so the model's doubts are repeated there. */
function inheritedWarnings({ name }: ScenarioSpec, model: ModelResult): Warning[] {
  const warning = (code: string, text: string): Warning[] => [{ code, message: `Scenario "${name}" rests on ${text}` }];
  if (!model.converged)
    return warning('not-converged', 'a model that did not converge, so its numbers cannot be used.');
  if (model.warnings.length === 0) return [];
  return warning(
    'model-warnings',
    `the model "${model.name}", which has ${plural(model.warnings.length, 'warning')} of its own.`,
  );
}

export function runScenario(project: Project, scenario: ScenarioSpec): Promise<void> {
  const { market, pool, study } = project;
  const key: ResultKey = { kind: 'scenario', name: scenario.name };
  const inputs = project.inputsOf(key);
  const model = study.models.find(({ name }) => name === scenario.model);
  const modelInputs = model ? project.inputsOf({ kind: 'model', name: model.name }) : '';

  return project.jobs.run(key, inputs, async (job) => {
    const [state, fit] = model ? await fitOf(project, model, modelInputs, job) : [];
    const { rules, groups, seed } = study;
    const input: ScenarioInput = { market, rules, groups, seed, scenario, fitted: model && { model, state } };
    const result = await pool.run('summarise', input, await simulateDraws(pool, input, job), { signal: job.signal });
    if (fit) result.warnings.unshift(...inheritedWarnings(scenario, fit));
    project.store.saveResult(key, inputs, result, undefined);
  });
}
