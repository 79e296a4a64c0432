import { rulesInputOf } from '@shared/analyses/replay';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import type { Project } from './project';

/** The students whose school one of the study's scenarios changes. */
export function movesIn({ market, pool, study }: Project, name: string): Promise<string[][]> {
  const scenario = study.scenarios.find((one) => one.name === name);
  if (!scenario)
    throw new InputError({
      code: 'bad-study',
      cause: msg('project.thereNoScenario', { name }),
      remedy: msg('project.addFirst'),
    });
  return pool.run('movesUnder', market, { ...rulesInputOf(study), scenario }, { interactive: true });
}
