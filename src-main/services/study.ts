import { checkExploration } from '@shared/analyses/exploration/check';
import { settingFor } from '@shared/analyses/fit/input';
import { namesOf, searchFor } from '@shared/market/names';
import { editStudy } from '@shared/study/editing/edit-study';
import { parseStudy } from '@shared/study/study';
import { followEdit } from '../project/runner';
import { studyFileOf } from '../report/edition';
import { fileNameFor } from '../store/project-folder';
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
    followEdit(project, before);
  },

  'study.export': ({ project: { study } }) => ({
    name: `${fileNameFor(study.title)} study.json`,
    bytes: studyFileOf(study),
  }),

  async 'model.check'({ project: { market, study }, pool }, { model }) {
    const [checked] = parseStudy({ data: {}, models: [model] }).models;
    return { notices: await pool.run('checkFit', market, settingFor(study, checked), { interactive: true }) };
  },

  'scenario.check': ({ project: { market, study }, pool }, { scenario }) =>
    pool.run(
      'checkStudy',
      market,
      {
        seed: study.seed,
        data: study.data,
        rules: study.rules,
        groups: study.groups,
        outcomes: study.outcomes,
        models: [],
        scenarios: [scenario],
      },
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
