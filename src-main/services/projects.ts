import { emptyStudy, parseStudy } from '@shared/contract/study';
import { EXAMPLES } from '@shared/synthetic/examples';
import { resolve } from 'node:path';
import { resultKeysOf } from '../analysis/inputs';
import { startResult } from '../analysis/run';
import { listProjects, newProjectPath, rememberProject } from '../store/project-folder';
import { Store } from '../store/store';
import type { Handlers } from './session';

type Methods = `projects.${'list' | 'create' | 'example' | 'browse' | 'open' | 'close'}`;

export const projectHandlers: Handlers<Methods> = {
  'projects.list': ({ environment: { projectsFolder } }) => ({
    folder: projectsFolder,
    projects: listProjects(projectsFolder),
    examples: EXAMPLES.map(({ id, title, description }) => ({ id, title, description })),
  }),

  async 'projects.create'(session, { title }) {
    const study = emptyStudy(title.trim() || 'Untitled project');
    await session.adopt(Store.create(newProjectPath(session.environment.projectsFolder, study.title), study));
  },

  async 'projects.example'(session, { id }) {
    const example = EXAMPLES.find((one) => one.id === id)?.make();
    if (!example) throw new Error(`There is no example named ${id}.`);
    const study = parseStudy(example.study);
    const store = Store.create(newProjectPath(session.environment.projectsFolder, study.title), { ...study, data: {} });
    const project = await session.adopt(store, (opened) => {
      for (const [name, text] of Object.entries(example.files)) opened.staged.set(name, new TextEncoder().encode(text));
      return opened.importData(study.data);
    });
    for (const key of resultKeysOf(study)) if (key.kind !== 'replay' || project.market.lists) startResult(project, key);
  },

  'projects.browse': async ({ environment }) => ({ path: await environment.chooseProjectFile?.() }),

  async 'projects.open'(session, { path: given, passphrase }) {
    const path = resolve(given);
    if (session.current?.store.path === path) return;
    await session.adopt(Store.open(path, passphrase));
    rememberProject(session.environment.projectsFolder, path);
  },

  'projects.close': (session) => session.closeProject(),
};
