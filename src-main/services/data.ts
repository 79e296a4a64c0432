import type { TaskOptions } from '@shared/analyses/job';
import { changesBetween } from '@shared/market/changes';
import { placesOf } from '@shared/market/places';
import type { DataApi, TableDraft } from '@shared/study/api/data-api';
import { parseStudy } from '@shared/study/study';
import { randomUUID } from 'node:crypto';
import type { Project } from '../project/project';
import { refreshResults } from '../project/runner';
import type { Handlers } from './session';

/** Reading a file is a job, so that a large one shows progress and can be cancelled. */
function reading<T>(project: Project, file: string, work: (options: TaskOptions) => Promise<T>): Promise<T> {
  return project.jobs.run({ kind: 'import', name: file }, randomUUID(), (job) => work({ ...job, interactive: true }));
}

/** The window's draft is held to the same schema as a study. */
function checked<Draft extends TableDraft>(draft: Draft): Draft {
  parseStudy({ data: { [draft.table ?? 'students']: draft.spec } });
  return draft;
}

export const dataHandlers: Handlers<keyof DataApi> = {
  'data.stage': ({ project }, { name, bytes }) => project.stage(name, bytes),

  'data.sheets': async ({ project, pool }, { file }) => ({
    sheets: await reading(project, file, (options) => pool.run('tableSheets', project.allFiles(), file, options)),
  }),

  'data.preview': ({ project, pool }, draft) =>
    reading(project, draft.spec.file, (options) =>
      pool.run('previewTable', project.allFiles(), checked(draft), options),
    ),

  'data.rows': ({ project, pool }, page) =>
    pool.run('tableRows', project.allFiles(), checked(page), { interactive: true }),

  'data.propose': async ({ project, pool }, { data }) => ({
    proposals: await pool.run('propose', project.allFiles(), parseStudy({ data }).data, { interactive: true }),
  }),

  async 'data.confirm'({ project }, { data }) {
    const before = project.profile && project.market;
    project.refusals = [];
    await project.importData(parseStudy({ data }).data);
    refreshResults(project);
    return { changes: before && changesBetween(before, project.market) };
  },

  'data.places': ({ project }) => placesOf(project.market),

  'data.problems': ({ project: { refusals, remarks } }) => ({ refusals, remarks }),

  'data.discard': ({ project }) => project.discardStaged(),

  'data.export': ({ project }, { file }) => ({ name: file, bytes: project.fileContents(file) }),

  'data.template': async ({ pool }) => ({
    name: 'Seatwise template.xlsx',
    bytes: await pool.run('template', {}, undefined, { interactive: true }),
  }),
};
