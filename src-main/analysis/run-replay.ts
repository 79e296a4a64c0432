import { REPLAY } from '@shared/contract/api';
import { InputError } from '@shared/contract/errors';
import type { Project } from './project';

export function runReplay(project: Project): Promise<void> {
  const { rules, groups, seed } = project.study;
  const inputs = project.inputsOf(REPLAY);
  return project.jobs.run(REPLAY, inputs, async (job) => {
    if (!rules)
      throw new InputError({ code: 'missing-rules', cause: 'There are no rules.', remedy: 'Choose a mechanism.' });
    const options = { ...job, interactive: true };
    const { result, placement } = await project.pool.run('replay', project.market, { rules, groups, seed }, options);
    project.store.saveResult(REPLAY, inputs, result, placement);
  });
}

/** Each student's replayed school. An out-of-date replay may be of other students, so it is refused. */
export function currentPlacement(project: Project): Int32Array {
  const placement = project.isCurrent(REPLAY) && project.store.detail<Int32Array>(REPLAY);
  if (placement) return placement;
  throw new InputError({
    code: 'out-of-date',
    cause: 'The replay is not up to date.',
    remedy: 'Replay the round first.',
  });
}
