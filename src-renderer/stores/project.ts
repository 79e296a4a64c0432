import type { ResultKey } from '@shared/analyses/registry';
import type { ArgsOf, JobKey, JobState, ResultState } from '@shared/study/api';
import { namesFollowing } from '@shared/study/editing/names';
import { emptyStudy, type Study } from '@shared/study/study';
import { sentenceCase } from '@shared/text/message';
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { call } from '../host/call';
import { messageOf, showError } from '../host/feedback';
import { tr } from '../host/words';
import { useApp } from './app';
import { saveHeld } from './unsaved';

type Changes = ArgsOf<'study.update'>;

const NO_STUDY = emptyStudy('');

/** The open project. Edits show at once, and are saved in the order that they were made. */
export const useProject = defineStore('project', () => {
  const app = useApp();
  const saved = computed(() => app.state?.project);
  const unsaved = shallowRef<Changes[]>([]);
  const study = computed<Study>(() => Object.assign({}, saved.value?.study ?? NO_STUDY, ...unsaved.value));
  const profile = computed(() => saved.value?.profile);
  const underway = ref(0);
  const failures = shallowReactive(new Map<string, string>());
  let saving = Promise.resolve();
  watch(
    () => saved.value?.path,
    () => failures.clear(),
  );

  /** Takes its turn after the saves before it. `what` is named for as long as it has not been saved. */
  function save(what: string, send: () => Promise<unknown>): Promise<void> {
    underway.value++;
    saving = saving
      .then(send)
      .then(() => void failures.delete(what))
      .catch((error) => {
        failures.set(what, tr('window.stores.wasNotSaved', { what: sentenceCase(what), problem: messageOf(error) }));
        showError(error);
      })
      .finally(() => underway.value--);
    return saving;
  }

  function edit(given: Changes): Promise<void> {
    // What refers to a renamed model or scenario follows at once, or the next edit would send the old name.
    const changes = { ...given, ...namesFollowing(study.value, { ...study.value, ...given }) };
    unsaved.value = [...unsaved.value, changes];
    return save(tr('window.stores.lastChange'), () =>
      call('study.update', changes)
        .then(() => app.refresh())
        .finally(() => (unsaved.value = unsaved.value.filter((other) => other !== changes))),
    );
  }

  /** With whatever is still being typed. */
  function whenSaved(): Promise<void> {
    saveHeld();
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
    await whenSaved();
    await call('projects.close', {});
    await app.refresh();
  }

  const matches = (key: JobKey) => (other: JobKey) => other.kind === key.kind && other.name === key.name;
  const resultState = (key: ResultKey): ResultState | undefined => saved.value?.results.find(matches(key));
  const job = (key: JobKey): JobState | undefined => saved.value?.jobs.find(matches(key));
  /** Whether there is a run to tell of, even with no result. */
  const wasStarted = (key: ResultKey): boolean => !!(job(key) || resultState(key)?.error || resultState(key)?.stopped);
  const isSaving = computed(() => underway.value > 0);
  const failure = computed(() => [...failures.values()].join(' '));

  return {
    saved,
    study,
    profile,
    isSaving,
    failure,
    whenSaved,
    save,
    edit,
    run,
    step,
    close,
    resultState,
    job,
    wasStarted,
  };
});

/** "Model 2", where "Model 1" is taken. */
export function freshName(stem: string, taken: string[]): string {
  for (let count = 1; ; count++) if (!taken.includes(`${stem} ${count}`)) return `${stem} ${count}`;
}
