import { InputError } from '@shared/contract/errors';
import { SHORTEST_PASSPHRASE, type ProjectApi } from '@shared/contract/project-api';
import { emptyStudy, parseStudy } from '@shared/contract/study';
import { EXAMPLES } from '@shared/synthetic/examples';
import { resolve } from 'node:path';
import { resultKeysOf } from '../analysis/inputs';
import { startResult } from '../analysis/run';
import { listProjects, newProjectPath, rememberProject } from '../store/project-folder';
import { Store } from '../store/store';
import { refreshReplay } from './rules';
import type { Handlers } from './session';

type Methods = `projects.${'list' | 'create' | 'nextYear' | 'example' | 'browse' | 'open' | 'close'}`;

function checked(passphrase: string | undefined): string | undefined {
  if (passphrase === undefined || (passphrase.length >= SHORTEST_PASSPHRASE && !passphrase.includes('\0')))
    return passphrase;
  const cause = `A passphrase needs at least ${SHORTEST_PASSPHRASE} characters.`;
  throw new InputError({ code: 'weak-passphrase', cause, remedy: 'Four unrelated words make a good one.' });
}

export const projectHandlers: Handlers<Methods | keyof ProjectApi> = {
  'projects.list': ({ environment: { projectsFolder } }) => ({
    folder: projectsFolder,
    projects: listProjects(projectsFolder),
    examples: EXAMPLES.map(({ id, title, description }) => ({ id, title, description })),
  }),

  async 'projects.create'(session, { title, passphrase }) {
    const study = emptyStudy(title.trim() || 'Untitled project');
    await session.adopt(
      Store.create(newProjectPath(session.environment.projectsFolder, study.title), study, checked(passphrase)),
    );
  },

  async 'projects.nextYear'(session, { title }) {
    const { study: last, store } = session.project;
    // Commentary is about last year's numbers, and the label is about last year's files.
    const report = last.report && { ...last.report, commentary: undefined };
    const study = { ...last, title: title.trim() || 'Untitled project', synthetic: undefined, report };
    await session.adopt(store.successor(newProjectPath(session.environment.projectsFolder, study.title), study));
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

  'project.passphrase'({ project }, { current, next }) {
    try {
      return { missed: project.store.changePassphrase(current, checked(next)) };
    } finally {
      project.changed();
    }
  },

  'project.undo': ({ project }) => project.step('undo').then(() => refreshReplay(project)),

  'project.redo': ({ project }) => project.step('redo').then(() => refreshReplay(project)),

  'project.log': ({ project }) => project.store.entries(),

  'project.exported': ({ project }, { what }) => project.store.log('export', what),
};
