import { REPLAY } from '@shared/analyses/replay';
import type { Placements } from '@shared/analyses/replay/replay';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import type { Project } from './project';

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
      cause: msg('project.replayNotUp'),
      remedy: msg('project.replayRoundFirst'),
    });
  }
  decoded.set(project, { version, placements });
  return placements;
}
