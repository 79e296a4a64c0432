import type { ResultKey } from '@shared/study/api';
import { InputError } from '@shared/text/errors';
import { fitModel } from './fit-model';
import type { Project } from './project';
import { runDryRun } from './run-dry-run';
import { runExploration } from './run-exploration';
import { runReplay } from './run-replay';
import { runScenario } from './run-scenario';

/** Computes one result and saves it in the project. */
export function computeResult(project: Project, { kind, name }: ResultKey): Promise<void> {
  const named = <T extends { name: string }>(parts: T[]): T => {
    const part = parts.find((one) => one.name === name);
    if (part) return part;
    throw new InputError({ code: 'bad-study', cause: `There is no ${kind} named "${name}".`, remedy: 'Add it first.' });
  };
  if (kind === 'replay') return runReplay(project);
  if (kind === 'model') return fitModel(project, named(project.study.models));
  if (kind === 'dry-run') return runDryRun(project, named(project.study.models));
  if (kind === 'exploration') return runExploration(project, named(project.study.explorations ?? []));
  return runScenario(project, named(project.study.scenarios));
}

/** Starts a job without waiting. Its failure is kept by the project, and shown where the result would be. */
export function startResult(project: Project, key: ResultKey): void {
  computeResult(project, key).catch(() => {});
}
