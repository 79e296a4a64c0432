import type { ArgsOf, JobKey, JobState, ResultKey, ResultState } from '@shared/contract/api';
import { emptyStudy, type Study } from '@shared/contract/study';
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { call } from '../host/call';
import { showError } from '../host/feedback';
import { useApp } from './app';

type Changes = ArgsOf<'study.update'>;

const NO_STUDY = emptyStudy('');

/** The open project. Edits show at once, and are saved in the order that they were made. */
export const useProject = defineStore('project', () => {
  const app = useApp();
  const saved = computed(() => app.state?.project);
  const unsaved = shallowRef<Changes[]>([]);
  const study = computed<Study>(() => Object.assign({}, saved.value?.study ?? NO_STUDY, ...unsaved.value));
  const profile = computed(() => saved.value?.profile);
  let saving = Promise.resolve();

  function edit(changes: Changes): Promise<void> {
    unsaved.value = [...unsaved.value, changes];
    saving = saving
      .then(() => call('study.update', changes))
      .then(() => app.refresh())
      .catch(showError)
      .finally(() => (unsaved.value = unsaved.value.filter((other) => other !== changes)));
    return saving;
  }

  async function run(...keys: ResultKey[]): Promise<void> {
    await saving;
    for (const { kind, name } of keys) await call('results.run', { kind, name });
    await app.refresh();
  }

  /** Whether it worked. */
  function step(direction: 'undo' | 'redo'): Promise<boolean> {
    const taken = saving.then(() => call(`project.${direction}`, {})).then(() => app.refresh());
    saving = taken.catch(showError);
    return taken.then(
      () => true,
      () => false,
    );
  }

  async function close(): Promise<void> {
    await saving;
    await call('projects.close', {});
    await app.refresh();
  }

  const matches = (key: JobKey) => (other: JobKey) => other.kind === key.kind && other.name === key.name;
  const resultState = (key: ResultKey): ResultState | undefined => saved.value?.results.find(matches(key));
  const job = (key: JobKey): JobState | undefined => saved.value?.jobs.find(matches(key));
  const isSaving = computed(() => unsaved.value.length > 0);
  const whenSaved = (): Promise<void> => saving;

  return { saved, study, profile, isSaving, whenSaved, edit, run, step, close, resultState, job };
});

/** "Model 2", where "Model 1" is taken. */
export function freshName(stem: string, taken: string[]): string {
  for (let count = 1; ; count++) if (!taken.includes(`${stem} ${count}`)) return `${stem} ${count}`;
}
