import type { Placements } from '@shared/analyses/replay/replay';
import { REPLAY } from '@shared/study/api';
import { InputError } from '@shared/text/errors';
import type { Project } from './project';
import type { RulesInput } from './rules-tasks';

export function rulesInputOf({ study: { rules, groups, seed } }: Project): RulesInput {
  if (rules) return { rules, groups, seed };
  throw new InputError({ code: 'missing-rules', cause: 'There are no rules.', remedy: 'Choose a mechanism.' });
}

export function runReplay(project: Project): Promise<void> {
  const [inputs, input, market] = [project.inputsOf(REPLAY), rulesInputOf(project), project.market];
  return project.jobs.run(REPLAY, inputs, async (job) => {
    const { result, ...placements } = await project.pool.run('replay', market, input, { ...job, interactive: true });
    project.store.saveResult(REPLAY, inputs, result, placements);
  });
}

/** Paging through a country's placements should not decode them again for every page. */
const decoded = new WeakMap<Project, { version: string; placements: Placements }>();

/** An out-of-date replay may be of other students, so it is refused. */
export function currentPlacements(project: Project): Placements {
  const version = project.isCurrent(REPLAY) ? project.store.header(REPLAY)?.version : undefined;
  const kept = decoded.get(project);
  const placements =
    version && (kept?.version === version ? kept.placements : project.store.detail<Placements>(REPLAY));
  if (!version || !placements) {
    throw new InputError({
      code: 'out-of-date',
      cause: 'The replay is not up to date.',
      remedy: 'Replay the round first.',
    });
  }
  decoded.set(project, { version, placements });
  return placements;
}
