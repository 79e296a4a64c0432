import { withPoorFit } from '@shared/analyses/scenario/poor-fit';
import type { ModelSpec } from '@shared/models/model-spec';
import type { ModelResult } from '@shared/models/result';
import type { ScenarioResult } from '@shared/policy/scenario-result';
import type { BaselineInput } from '@shared/policy/simulate';
import type { ResultKey } from '@shared/study/api';
import type { Study } from '@shared/study/study';
import { CancelledError, type Warning } from '@shared/text/errors';
import { plural } from '@shared/text/format';
import type { Job } from '../jobs/jobs';
import { fitModel } from './fit-model';
import { fingerprint, inputsOf } from './inputs';
import type { Project } from './project';

export interface Today {
  input: BaselineInput;
  /** A reader may look at a scenario and never at its model, so the model's doubts are repeated there. */
  inheritDoubts(result: ScenarioResult): void;
}

/** The last input of each project. While it is the same object, workers keep what they have made of it. */
const last = new WeakMap<Project, { key: string; input: BaselineInput }>();

/** Makes the model's fit if it is missing or out of date. */
export async function fitted(project: Project, study: Study, model: ModelSpec, job: Job): Promise<ResultKey<'model'>> {
  const key: ResultKey<'model'> = { kind: 'model', name: model.name };
  const inputs = inputsOf(study, project.files, key);
  if (project.store.header(key)?.inputs !== inputs) {
    job.progress(0, `Estimating the model "${model.name}" first`);
    const cancelled = new Promise((resolve) => job.signal.addEventListener('abort', resolve));
    job.waitFor(key);
    await Promise.race([fitModel(project, model), cancelled]).finally(() => job.waitFor(undefined));
  }
  if (job.signal.aborted || project.store.header(key)?.inputs !== inputs) throw new CancelledError();
  return key;
}

const REJECTIONS = ['strategic-lists', 'stability-rejected'];

function inheritedWarnings(name: string, model: ModelResult): Warning[] {
  const warning = (code: string, text: string): Warning[] => [{ code, message: `Scenario "${name}" rests on ${text}` }];
  if (!model.converged)
    return warning('not-converged', 'a model that did not converge, so its numbers cannot be used.');
  if (model.identification?.grade === 'not-identified')
    return warning('not-identified', `the model "${model.name}", which is not identified: see its warnings.`);
  if (model.warnings.some(({ code }) => REJECTIONS.includes(code)))
    return warning(
      'rejected-model',
      `the model "${model.name}", whose assumptions the data or the rules contradict: see its warnings.`,
    );
  if (model.warnings.length === 0) return [];
  return warning(
    'model-warnings',
    `the model "${model.name}", which has ${plural(model.warnings.length, 'warning')} of its own.`,
  );
}

/** What a study's scenarios under one model, or none, are compared with. */
export async function todayUnder(
  project: Project,
  study: Study,
  modelName: string | undefined,
  job: Job,
): Promise<Today> {
  const { market, store } = project;
  const { rules, groups, seed, outcomes } = study;
  const model = study.models.find(({ name }) => name === modelName);
  const fit = model && (await fitted(project, study, model, job));
  const key = fingerprint({ rules, groups: Object.entries(groups), seed, outcomes, fit: fit && store.header(fit) });
  const held = last.get(project);
  const input =
    held?.key === key && held.input.market === market
      ? held.input
      : { market, rules, groups, seed, outcomes, fitted: model && fit && { model, state: store.detail(fit) } };
  last.set(project, { key, input });
  const result = fit && store.result(fit);
  return {
    input,
    inheritDoubts(scenario) {
      if (!result) return;
      scenario.warnings.unshift(...inheritedWarnings(scenario.name, result));
      Object.assign(scenario, withPoorFit(scenario, result.firstChoices));
      // Only a sampler's draws say so themselves.
      if (!result.converged) scenario.converged = false;
    },
  };
}
