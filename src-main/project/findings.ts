import { profileOf } from '@shared/market/profile';
import { REPLAY, type ResultKey, type ResultKind, type Results } from '@shared/study/api';
import type { Finding, Findings } from '@shared/study/findings';
import { resultKeysOf } from './inputs';
import type { Project } from './project';

/** Everything that the project has found so far. */
export function findingsOf(project: Project): Findings {
  const { study, files, store } = project;
  function saved<Kind extends ResultKind>(key: ResultKey<Kind>): Finding<Results[Kind]>[] {
    const result = store.result(key);
    return result ? [{ result, outOfDate: !project.isCurrent(key) }] : [];
  }
  return {
    study,
    files,
    profile: project.profile ?? profileOf(project.market),
    replay: saved(REPLAY)[0],
    models: study.models.flatMap(({ name }) => saved({ kind: 'model', name })),
    dryRuns: study.models.flatMap(({ name, dryRun }) => (dryRun ? saved({ kind: 'dry-run', name }) : [])),
    scenarios: study.scenarios.flatMap(({ name }) => saved({ kind: 'scenario', name })),
    explorations: study.explorations?.flatMap(({ name }) => saved({ kind: 'exploration', name })),
    failed: resultKeysOf(study).flatMap((key) => {
      const message =
        ['scenario', 'exploration'].includes(key.kind) && project.jobs.failureOf(key, project.inputsOf(key));
      return message ? { name: key.name, message } : [];
    }),
  };
}
