import { spellOutGroups } from '@shared/contract/rules-spec';
import { parseStudy } from '@shared/contract/study';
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

  async 'model.check'({ project, pool }, given) {
    const { models, rules, groups, seed } = parseStudy({ ...project.study, models: [given.model], scenarios: [] });
    const input = { model: models[0], rules: rules && spellOutGroups(rules, groups), groups, seed };
    await pool.run('checkModel', project.market, input, { interactive: true });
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
