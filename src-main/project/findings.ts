import { ENGINE, type Finding } from '@shared/analyses/analysis';
import { ANALYSES, resultKeysOf, type ResultKey } from '@shared/analyses/registry';
import { profileOf } from '@shared/market/profile';
import type { Findings } from '@shared/study/findings';
import { privacyOf } from '@shared/study/privacy';
import { confidential } from '@shared/text/cells';
import type { Warning } from '@shared/text/errors';
import { isText, msg } from '@shared/text/message';
import type { Project } from './project';

/** An earlier version saved a warning as plain words, with exact counts in it. */
function guarded({ code, message }: Warning): Warning {
  const instead = msg('project.earlierVersionSeatwise', { code });
  return { code, message: isText(message) ? message : confidential(message, instead) };
}

/** Everything that the project has found so far. */
export function findingsOf(project: Project): Findings {
  const { study, everyFile: files, store, jobs } = project;
  const keys = resultKeysOf(study);
  const saved = (key: ResultKey): Finding[] => {
    const result = store.result(key);
    if (!result) return [];
    const olderEngine = store.header(key)!.engine < ENGINE;
    return [
      {
        result: { ...result, warnings: result.warnings.map(guarded) },
        outOfDate: !project.isCurrent(key),
        olderEngine,
      },
    ];
  };
  const found = ANALYSES.names.map((kind) => [kind, keys.filter((key) => key.kind === kind).flatMap(saved)]);
  return {
    study,
    files,
    profile: project.profile ?? profileOf(project.market),
    privacy: privacyOf(project.market, study),
    found: Object.fromEntries(found),
    failed: keys.flatMap((key) => {
      const message = ANALYSES.named(key.kind).answers && jobs.failureOf(key, project.inputsOf(key));
      return message ? { name: key.name, message } : [];
    }),
  };
}
