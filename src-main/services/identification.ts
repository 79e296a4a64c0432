import { parseStudy } from '@shared/study/study';
import type { Handlers } from './session';

export const identificationHandlers: Handlers<'identification.check'> = {
  'identification.check'({ project, pool }, given) {
    const [model] = parseStudy({ data: {}, models: [given.model] }).models;
    return pool.run('checkIdentification', project.market, model, { interactive: true });
  },
};
