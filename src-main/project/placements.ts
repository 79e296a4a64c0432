import { REPLAY } from '@shared/analyses/replay';
import type { Placements } from '@shared/analyses/replay/replay';
import { InputError } from '@shared/text/errors';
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
      cause: 'The replay is not up to date.',
      remedy: 'Replay the round first.',
    });
  }
  decoded.set(project, { version, placements });
  return placements;
}
