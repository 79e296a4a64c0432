import type { DataApi } from '@shared/contract/data-api';
import { parseStudy } from '@shared/contract/study';
import { refreshReplay } from './rules';
import type { Handlers } from './session';

export const dataHandlers: Handlers<keyof DataApi> = {
  'data.stage'({ project }, { name, bytes }) {
    project.staged.set(name, bytes);
  },

  'data.preview': ({ project, pool }, spec) =>
    pool.run('previewFile', project.fileContents(spec.file), spec, { interactive: true }),

  async 'data.confirm'({ project }, { data }) {
    await project.importData(parseStudy({ data }).data);
    refreshReplay(project);
  },

  'data.discard': ({ project }) => project.staged.clear(),

  'data.export': ({ project }, { file }) => ({ name: file, bytes: project.fileContents(file) }),
};
