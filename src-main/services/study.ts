import { parseStudy } from '@shared/contract/study';
import { checkModel } from '../analysis/fit-model';
import { studyFileOf } from '../report/edition';
import { fileNameFor } from '../store/project-folder';
import { refreshReplay } from './rules';
import type { Handlers } from './session';

const SCHOOLS_OFFERED = 50;

export const studyHandlers: Handlers<
  'study.update' | 'study.export' | 'model.check' | 'groups.count' | 'schools.find'
> = {
  'study.update'({ project }, changes) {
    project.saveStudy(parseStudy({ ...project.study, ...changes, data: project.study.data }));
    refreshReplay(project);
  },

  'study.export': ({ project: { study } }) => ({
    name: `${fileNameFor(study.title)} study.json`,
    bytes: studyFileOf(study),
  }),

  async 'model.check'({ project }, { model }) {
    const { models } = parseStudy({ ...project.study, models: [model], scenarios: [] });
    return { notices: await checkModel(project, models[0]) };
  },

  'groups.count': async ({ project, pool }, { formula }) => ({
    students: await pool.run('countGroup', project.market, formula, { interactive: true }),
  }),

  'schools.find'({ project }, { search }) {
    const { ids, seats } = project.market.schools;
    const all = ids.map((id, school) => ({ id, seats: seats?.[school] }));
    return all.filter(({ id }) => id.toLowerCase().includes(search.trim().toLowerCase())).slice(0, SCHOOLS_OFFERED);
  },
};
