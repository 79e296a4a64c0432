import { ENGINE, type Finding } from '@shared/analyses/analysis';
import { ANALYSES, resultKeysOf, type ResultKey } from '@shared/analyses/registry';
import { profileOf } from '@shared/market/profile';
import type { Findings } from '@shared/study/findings';
import type { Project } from './project';

/** Everything that the project has found so far. */
export function findingsOf(project: Project): Findings {
  const { study, everyFile: files, store, jobs } = project;
  const keys = resultKeysOf(study);
  const saved = (key: ResultKey): Finding[] => {
    const result = store.result(key);
    return result
      ? [{ result, outOfDate: !project.isCurrent(key), olderEngine: store.header(key)!.engine < ENGINE }]
      : [];
  };
  const found = ANALYSES.names.map((kind) => [kind, keys.filter((key) => key.kind === kind).flatMap(saved)]);
  return {
    study,
    files,
    profile: project.profile ?? profileOf(project.market),
    found: Object.fromEntries(found),
    failed: keys.flatMap((key) => {
      const message = ANALYSES.named(key.kind).answers && jobs.failureOf(key, project.inputsOf(key));
      return message ? { name: key.name, message } : [];
    }),
  };
}
