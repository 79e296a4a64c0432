import { locale } from '@shared/text/locale';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment, Handlers } from './session';

/** Short enough that no proxy or browser gives up on the request first. */
const LONGEST_WAIT_MS = 20_000;

/** The build writes them one folder above the worker. */
export function licencesOf({ workerScript }: Environment): string {
  return readFileSync(join(workerScript, '../../LICENCES.txt'), 'utf8');
}

export const appHandlers: Handlers<'app.state' | 'app.licences'> = {
  async 'app.state'(session, { after }) {
    if (after === session.revision) {
      await once(session, 'change', { signal: AbortSignal.timeout(LONGEST_WAIT_MS) }).catch(() => {});
    }
    const { version, chooseProjectFile } = session.environment;
    const canBrowse = chooseProjectFile !== undefined;
    const requests = session.requests.splice(0);
    return {
      revision: session.revision,
      version,
      locale: locale().tag,
      canBrowse,
      requests,
      project: session.current?.state(),
    };
  },

  'app.licences': ({ environment }) => ({ text: licencesOf(environment) }),
};
