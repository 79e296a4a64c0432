import type { StepId } from '@shared/analyses/analysis';
import type { ProjectListing } from '@shared/study/api';
import { InputError } from '@shared/text/errors';
import { joined } from '@shared/text/message';
import { ElMessageBox } from 'element-plus';
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { call } from '../host/call';
import { messageOf, showError } from '../host/feedback';
import { say, tr } from '../host/words';
import { useApp } from './app';
import { useProject } from './project';

async function ask(title: string, question: string, options: object): Promise<string | undefined> {
  const answer = await ElMessageBox.prompt(question, title, options).catch(() => undefined);
  return answer?.value;
}

const askToOpen = (question: string, inputType = 'text'): Promise<string | undefined> =>
  ask(tr('window.stores.openProject'), question, { inputType, confirmButtonText: tr('window.stores.open') });

/** "Admissions 2025-26" becomes "Admissions 2026-27". */
function nextTitle(title = ''): string {
  const later = (year: string): string =>
    String(Number(year) + 1)
      .padStart(year.length, '0')
      .slice(-year.length);
  const next = title.replace(/\b(?:19|20)\d\d(?:[-/–]\d\d)?\b/g, (years) => years.replace(/\d+/g, later));
  return next === title ? tr('window.stores.nextYear', { cause: title.replace(' (synthetic)', '') }) : next;
}

/** The ways into a project, and the care of its file. */
export const useProjects = defineStore('projects', () => {
  const [app, project] = [useApp(), useProject()];
  const [busy, error] = [ref(false), ref('')];
  /** Data files that were dropped before there was a project, or outside its Data step. */
  const dropped = shallowRef<File[]>([]);

  /** Whether it worked. A project that is open stays open if it did not. */
  async function enter(step: StepId, action: () => Promise<unknown>): Promise<boolean> {
    const [before, inProject] = [project.saved?.path, !!project.saved];
    [busy.value, error.value] = [true, ''];
    if (!inProject) app.step = step;
    await project.whenSaved();
    await action().catch((failure) => (inProject ? showError(failure) : (error.value = messageOf(failure))));
    await app.refresh().finally(() => (busy.value = false));
    const entered = project.saved?.path !== before;
    if (entered && inProject) app.step = step;
    return entered;
  }

  async function unlock(path: string, passphrase?: string): Promise<void> {
    try {
      await call('projects.open', { path, passphrase });
    } catch (failure) {
      if (!(failure instanceof InputError) || failure.problem.code !== 'needs-passphrase') throw failure;
      const typed = await askToOpen(say(joined([failure.problem.cause, failure.problem.remedy], ' ')), 'password');
      if (typed) await unlock(path, typed);
    }
  }

  async function choose(): Promise<string | undefined> {
    if (app.state?.canBrowse) return (await call('projects.browse', {})).path;
    // A web page is never told where a chosen or dropped file is, so the browser host has to ask.
    return (await askToOpen(tr('window.stores.pasteFullPath')))?.trim().replace(/^"|"$/g, '');
  }

  async function open(given?: string): Promise<void> {
    const path = given || (await choose());
    if (!path) return;
    dropped.value = [];
    await enter('data', () => unlock(path));
  }

  function create(title: string, passphrase?: string): Promise<boolean> {
    return enter('data', () => call('projects.create', { title, passphrase }));
  }

  async function openExample(id: string, step: StepId = 'compare'): Promise<boolean> {
    dropped.value = [];
    // It may be the project that is open already.
    let opened = false;
    await enter(step, () => call('projects.example', { id }).then(() => (opened = true)));
    if (opened) app.step = step;
    return opened;
  }

  async function rename(): Promise<void> {
    const options = {
      inputValue: project.study.title,
      confirmButtonText: tr('window.stores.rename'),
      inputPattern: /\S/,
      inputErrorMessage: tr('window.stores.giveName'),
    };
    const title = await ask(tr('window.stores.renameProject'), tr('window.stores.fileReportsTake'), options);
    if (title === undefined) return;
    await project.whenSaved();
    await call('project.rename', { title }).finally(app.refresh);
  }

  async function remove({ name, path }: ProjectListing): Promise<void> {
    const question = tr('window.stores.goesGoodResults', { name });
    const options = {
      confirmButtonText: tr('window.stores.delete'),
      cancelButtonText: tr('window.stores.keep'),
      confirmButtonType: 'danger',
      autofocus: false,
    } as const;
    if (await ElMessageBox.confirm(question, tr('window.stores.deleteProject'), options).catch(() => false))
      await call('projects.delete', { path });
  }

  async function startNextYear(): Promise<void> {
    const question = tr('window.stores.newProjectKeeps');
    const options = { inputValue: nextTitle(project.study.title), confirmButtonText: tr('window.stores.start') };
    const title = await ask(tr('window.stores.startNextYears'), question, options);
    if (title !== undefined) await enter('data', () => call('projects.nextYear', { title }));
  }

  return { busy, error, dropped, open, create, openExample, rename, remove, startNextYear };
});
