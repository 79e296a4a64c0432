import { environmentAt } from '@main/hosts/environment';
import { dispatch } from '@main/services';
import { Session } from '@main/services/session';
import { fromFailure } from '@shared/text/errors';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { BUILT_MAIN, scratch } from './cli';

/** The services as the window sees them, with real workers. */
export function startSession(projectsFolder = scratch()) {
  const session = new Session({ ...environmentAt(BUILT_MAIN), projectsFolder });
  onTestFinished(() => session.close());
  const call = async (method, args = {}) => {
    const { value, failure } = await dispatch(session, method, args);
    if (failure) throw fromFailure(failure);
    return value;
  };
  /** The project's state once its jobs have ended. */
  const settled = async () => {
    while (session.project.jobs.states().length > 0) await once(session, 'change');
    return (await call('app.state')).project;
  };
  return { session, call, settled };
}
