import { settingFor } from '@shared/analyses/fit/input';
import { ANALYSES } from '@shared/analyses/registry';
import { namesOf, searchFor } from '@shared/market/names';
import { editStudy } from '@shared/study/editing/edit-study';
import { parseStudy } from '@shared/study/study';
import type { Project } from '../project/project';
import { readingFor } from '../project/reading';
import { followEdit } from '../project/runner';
import { studyFileOf } from '../report/edition';
import { fileNameFor } from '../store/project-folder';
import type { Handlers } from './session';

const SCHOOLS_OFFERED = 50;

/** Checks one spec, as if it were the only one of its kind. */
function checkSpec({ market, study, pool }: Project, kind: string, spec: object): Promise<void> {
  return pool.run(
    'checkAnalysis',
    market,
    { kind, study: { ...study, [ANALYSES.named(kind).list!]: [spec] } },
    { interactive: true },
  );
}

export const studyHandlers: Handlers<
  | 'study.update'
  | 'study.export'
  | 'model.check'
  | 'scenario.check'
  | 'exploration.check'
  | 'analysis.check'
  | 'files.add'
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

  'scenario.check': ({ project }, { scenario }) => checkSpec(project, 'scenario', scenario),

  'exploration.check': ({ project }, { exploration }) => checkSpec(project, 'exploration', exploration),

  async 'analysis.check'({ project }, { kind, spec, changes }) {
    const { list, review } = ANALYSES.named(kind);
    if (list) await checkSpec(project, kind, spec);
    const study = parseStudy({ ...project.study, ...changes });
    await review?.(spec as { name: string }, { market: project.market, study, read: readingFor(project) });
  },

  'files.add': ({ project }, { name, bytes }) => ({ name: project.others.add(name, bytes, project.files) }),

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
