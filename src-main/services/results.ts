import type { ResultKind, Results } from '@shared/analyses/registry';
import { startResult } from '../project/runner';
import type { Handlers } from './session';

export const resultHandlers: Handlers<'results.run' | 'results.get' | 'jobs.cancel'> = {
  'results.run': ({ project }, { kind, name }) => startResult(project, { kind, name }),

  'results.get': ({ project }, { kind, name }) => ({
    result:
      (project.jobs.previewOf({ kind, name })?.result as Results[ResultKind]) ?? project.store.result({ kind, name }),
  }),

  'jobs.cancel': ({ project }, key) => project.jobs.stop(key),
};
