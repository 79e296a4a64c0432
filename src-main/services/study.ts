import { checkExploration } from '@shared/analyses/exploration/check';
import { namesOf, searchFor } from '@shared/market/names';
import { editStudy } from '@shared/study/editing/edit-study';
import { parseStudy } from '@shared/study/study';
import { checkModel } from '../project/fit-model';
import { refreshScenarios } from '../project/run-scenario';
import { studyFileOf } from '../report/edition';
import { fileNameFor } from '../store/project-folder';
import { refreshReplay } from './rules';
import type { Handlers } from './session';

const SCHOOLS_OFFERED = 50;

export const studyHandlers: Handlers<
  | 'study.update'
  | 'study.export'
  | 'model.check'
  | 'scenario.check'
  | 'exploration.check'
  | 'groups.count'
  | 'schools.find'
> = {
  'study.update'({ project }, changes) {
    const before = project.study;
    project.saveStudy(editStudy(before, changes));
    refreshReplay(project);
    refreshScenarios(project, before);
  },

  'study.export': ({ project: { study } }) => ({
    name: `${fileNameFor(study.title)} study.json`,
    bytes: studyFileOf(study),
  }),

  async 'model.check'({ project }, { model }) {
    const { models } = parseStudy({ ...project.study, models: [model], scenarios: [], explorations: [] });
    return { notices: await checkModel(project, models[0]) };
  },

  'scenario.check': ({ project: { market, study }, pool }, { scenario }) =>
    pool.run(
      'checkStudy',
      market,
      { ...study, models: [], scenarios: [scenario], explorations: [] },
      { interactive: true },
    ),

  'exploration.check': ({ project: { market, study } }, { exploration }) =>
    checkExploration(market, study, exploration),

  'groups.count': async ({ project, pool }, { formula }) => ({
    students: await pool.run('countGroup', project.market, formula, { interactive: true }),
  }),

  'schools.find'({ project }, { search }) {
    const { ids, seats } = project.market.schools;
    const [matches, nameOf] = [searchFor(search), namesOf(project.market.schools)];
    const all = ids.map((id, school) => ({ id, name: nameOf?.(school), seats: seats?.[school] }));
    return all.filter(({ id, name }) => matches(id, name)).slice(0, SCHOOLS_OFFERED);
  },
};
