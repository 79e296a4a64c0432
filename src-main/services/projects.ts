import { otherSourcesOf, resultKeysOf } from '@shared/analyses/registry';
import { EXAMPLES } from '@shared/examples/examples';
import { SHORTEST_PASSPHRASE, type ProjectApi } from '@shared/study/api/project-api';
import { emptyStudy, parseStudy, type Study } from '@shared/study/study';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { dirname, resolve } from 'node:path';
import type { Direction } from '../project/history';
import type { Project } from '../project/project';
import { followEdit, startResult } from '../project/runner';
import { refusal } from '../store/failures';
import { deleteProject, listProjects, newProjectPath, projectsTitled, rememberProject } from '../store/project-folder';
import { Store } from '../store/store';
import { inWindowLanguage } from './language';
import type { Handlers, Session } from './session';

type Methods = `projects.${'list' | 'create' | 'nextYear' | 'example' | 'browse' | 'open' | 'close' | 'delete'}`;

function checked(passphrase: string | undefined): string | undefined {
  if (passphrase === undefined || (passphrase.length >= SHORTEST_PASSPHRASE && !passphrase.includes('\0')))
    return passphrase;
  const cause = msg('services.passphraseNeedsLeast', { shortestPassphrase: SHORTEST_PASSPHRASE });
  throw new InputError({ code: 'weak-passphrase', cause, remedy: msg('services.fourUnrelatedWords') });
}

/** The copy of an example that was made before, with whatever the analyst has done in it, if it can be opened. */
async function reopenExample(session: Session, title: string | undefined): Promise<Project | undefined> {
  for (const path of projectsTitled(session.environment.projectsFolder, title)) {
    if (session.current?.store.path === path) {
      if (session.current.study.synthetic) return session.current;
      continue;
    }
    try {
      const store = Store.open(path);
      if (store.study().synthetic) return await session.adopt(store);
      store.close();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

async function createExample(session: Session, study: Study, files: Record<string, string>): Promise<Project> {
  const store = Store.create(newProjectPath(session.environment.projectsFolder, study.title), { ...study, data: {} });
  return session.adopt(store, (opened) => {
    for (const [name, text] of Object.entries(files)) opened.staged.set(name, new TextEncoder().encode(text));
    for (const { file } of otherSourcesOf(study)) opened.others.hold(file, opened.fileContents(file));
    opened.others.keepFor(study);
    return opened.importData(study.data);
  });
}

async function step(project: Project, direction: Direction): Promise<void> {
  const before = project.study;
  await project.step(direction);
  followEdit(project, before);
}

export const projectHandlers: Handlers<Methods | keyof ProjectApi> = {
  'projects.list': ({ environment: { projectsFolder } }) => ({
    folder: projectsFolder,
    projects: listProjects(projectsFolder),
    examples: EXAMPLES.map(({ id, title, description }) => ({ id, title, description })),
  }),

  async 'projects.create'(session, { title, passphrase }) {
    const study = inWindowLanguage(session, emptyStudy(title.trim() || 'Untitled project'));
    await session.adopt(
      Store.create(newProjectPath(session.environment.projectsFolder, study.title), study, checked(passphrase)),
    );
  },

  async 'projects.nextYear'(session, { title }) {
    const { study: last, store } = session.project;
    // Commentary is about last year's numbers, and the label is about last year's files.
    const report = last.report && { ...last.report, commentary: undefined };
    const study = {
      ...last,
      title: title.trim() || 'Untitled project',
      synthetic: undefined,
      year: last.year && last.year + 1,
      report,
    };
    const kept = session.project.others.namedIn(study);
    const next = await session.adopt(
      store.successor(newProjectPath(session.environment.projectsFolder, study.title), study),
    );
    for (const [name, bytes] of kept) next.others.hold(name, bytes);
    next.others.keepFor(study);
  },

  async 'projects.example'(session, { id }) {
    const example = EXAMPLES.find((one) => one.id === id)?.make();
    if (!example) throw new Error(`There is no example named ${id}.`);
    const study = inWindowLanguage(session, parseStudy(example.study));
    const project = (await reopenExample(session, study.title)) ?? (await createExample(session, study, example.files));
    for (const key of resultKeysOf(project.study))
      if (!project.store.header(key) && (key.kind !== 'replay' || project.market.lists)) startResult(project, key);
  },

  'projects.browse': async ({ environment }) => ({ path: await environment.chooseProjectFile?.() }),

  async 'projects.open'(session, { path: given, passphrase }) {
    const path = resolve(given);
    if (session.current?.store.path === path) return;
    await session.adopt(Store.open(path, passphrase));
    rememberProject(session.environment.projectsFolder, path);
  },

  'projects.close': (session) => session.closeProject(),

  'projects.delete'(session, { path }) {
    // Only what the welcome screen lists, so that no other file can be named.
    if (!listProjects(session.environment.projectsFolder).some((one) => one.path === path))
      throw refusal(path, 'missing-file', msg('services.notOneYour'), msg('services.chooseOneFrom'));
    if (session.current?.store.path === path) session.closeProject();
    deleteProject(path);
  },

  'project.rename'({ project, environment }, { title: typed }) {
    const [title, { path }] = [typed.trim() || 'Untitled project', project.store];
    project.saveStudy({ ...project.study, title });
    if (projectsTitled(dirname(path), title).includes(path)) return;
    try {
      project.store.moveTo(newProjectPath(dirname(path), title));
      rememberProject(environment.projectsFolder, project.store.path);
    } finally {
      project.changed();
    }
  },

  'project.passphrase'({ project }, { current, next }) {
    try {
      return { missed: project.store.changePassphrase(current, checked(next)) };
    } finally {
      project.changed();
    }
  },

  'project.saveDraft': ({ project }, { json }) =>
    json === undefined ? project.draft.discard() : project.draft.save(json),

  'project.draft': ({ project }) => ({
    json: project.draft.reopen((name, bytes) => project.stage(name, bytes)),
    staged: [...project.staged.keys()],
  }),

  'project.undo': ({ project }) => step(project, 'undo'),

  'project.redo': ({ project }) => step(project, 'redo'),

  'project.log': ({ project }) => project.store.entries(),

  'project.exported': ({ project }, { what, exact }) =>
    exact ? project.store.log('pupil-export', `${what}, with exact figures`) : project.store.log('export', what),
};
