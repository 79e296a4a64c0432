import type { FilePreview, TableDraft } from '@shared/contract/data-api';
import { applyFix, type DataProblem, type Fix } from '@shared/contract/data-problems';
import { filesOf, renameFiles, sourcesOf } from '@shared/contract/data-spec';
import { InputError } from '@shared/contract/errors';
import { checkFileSize } from '@shared/contract/limits';
import { sourceOf } from '@shared/contract/source-spec';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { useApp } from '../stores/app';
import { useProject } from '../stores/project';
import { copyOf, draftsOf, followGuess, newDraft, setTable, tablesOf, tidied, unsettled, type Draft } from './draft';
import { keepDraft } from './kept-draft';

export function problemOf(error: unknown, file?: string): DataProblem {
  if (error instanceof InputError) return error.problem;
  return {
    code: 'failed',
    place: { file },
    cause: messageOf(error) || 'Reading was cancelled.',
    remedy: 'Nothing has changed.',
  };
}

/** The tables that are being described. They outlast a visit to another step, and change nothing until confirmed. */
export const useWizard = defineStore('wizard', () => {
  const [app, project] = [useApp(), useProject()];
  const drafts = ref<Draft[]>([]);
  const staged = ref<string[]>([]);
  const changing = ref(false);
  const problems = ref<DataProblem[]>([]);
  const waiting = ref(0);
  const files = computed(() => [...new Set([...filesOf(project.study.data), ...staged.value])]);
  let queue: Promise<unknown> = Promise.resolve();

  function reset(): void {
    [drafts.value, staged.value, changing.value, problems.value] = [[], [], false, []];
  }
  watch(() => project.saved?.path, reset);
  keepDraft({ drafts, staged, changing, problems });

  /** One at a time, so that each request finds the files as the last one left them in its worker. */
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    waiting.value++;
    const result = queue.then(work).finally(() => waiting.value--);
    queue = result.catch(() => {});
    return result;
  }

  function requestFor(draft: Draft): TableDraft {
    return {
      table: draft.table,
      spec: tidied(draft.spec),
      others: tablesOf(drafts.value.filter((one) => one !== draft)),
    };
  }

  /** Guesses change the draft, so it is read again until it stands still. */
  async function load(draft: Draft): Promise<void> {
    const stale = (): boolean =>
      JSON.stringify([draft.table, tidied(draft.spec)]) !== JSON.stringify([draft.shown?.table, draft.shown?.spec]);
    while (drafts.value.includes(draft) && stale()) {
      const [request, first] = [requestFor(draft), !draft.preview];
      try {
        const preview = await call('data.preview', request);
        [draft.preview, draft.shown, draft.problems] = [preview, request, preview.problems];
        if (stale()) continue;
        if (first && !draft.table && !draft.sibling) setTable(draft, preview.guess.table);
        else if (preview.problems.length === 0) followGuess(draft, preview);
      } catch (error) {
        [draft.preview, draft.shown, draft.problems] = [undefined, request, [problemOf(error, draft.spec.file)]];
      }
    }
  }

  function refresh(draft: Draft, force = false): Promise<void> {
    return inTurn(() => {
      if (force && draft.shown) draft.shown = { ...draft.shown, spec: { file: '' } };
      return load(draft);
    });
  }

  /** A look at a table as it would be with other settings. */
  function peek(request: TableDraft): Promise<FilePreview> {
    return inTurn(() => call('data.preview', { ...request, spec: tidied(request.spec) }));
  }

  async function stage(file: File): Promise<void> {
    checkFileSize(file.name, file.size);
    await call('data.stage', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    staged.value.push(file.name);
  }

  async function addOne(file: File): Promise<void> {
    await stage(file);
    // A file with a name that is already here is a mended copy, and keeps its settings.
    const users = drafts.value.filter(({ spec }) => sourcesOf(spec).some((source) => source.file === file.name));
    for (const draft of users) void refresh(draft, true);
    if (users.length > 0) return;
    for (const sheet of (await call('data.sheets', { file: file.name })).sheets) {
      drafts.value.push(newDraft({ file: file.name, sheet: sheet ?? undefined }));
      await load(drafts.value[drafts.value.length - 1]);
    }
  }

  function add(added: File[]): void {
    problems.value = [];
    for (const file of added)
      inTurn(() => addOne(file)).catch((error) => problems.value.push(problemOf(error, file.name)));
  }

  /** Next year's file takes over this year's settings and steps, in every table that reads it. */
  async function replace(old: string, file: File): Promise<void> {
    await inTurn(() => stage(file));
    for (const draft of drafts.value) {
      for (const source of sourcesOf(draft.spec)) if (source.file === old) source.file = file.name;
      void refresh(draft, true);
    }
  }

  /** Reads new files, given by the names of last year's, with last year's settings. */
  async function succeed(successors: Map<string, File>): Promise<void> {
    for (const file of successors.values()) await inTurn(() => stage(file));
    const kept = Object.entries(project.study.data).filter(([, spec]) => successors.has(spec.file));
    drafts.value = draftsOf(renameFiles(Object.fromEntries(kept), (name) => successors.get(name)?.name ?? name));
  }

  function remove(draft: Draft): void {
    drafts.value = drafts.value.filter((one) => one !== draft);
  }

  function reuse(draft: Draft): void {
    const spec = copyOf({ ...sourceOf(draft.spec), stack: draft.spec.stack });
    drafts.value.splice(drafts.value.indexOf(draft) + 1, 0, { ...newDraft(spec), sibling: copyOf(draft.spec) });
  }

  function stackBelow(top: Draft, draft: Draft): void {
    top.spec.stack = [...(top.spec.stack ?? []), sourceOf(draft.spec), ...(draft.spec.stack ?? [])];
    remove(draft);
  }

  function change(): void {
    [drafts.value, changing.value] = [draftsOf(project.study.data), true];
  }

  async function leave(): Promise<void> {
    await call('data.discard', {});
    await app.refresh();
    reset();
    window.scrollTo(0, 0);
  }

  async function confirm(): Promise<void> {
    problems.value = [];
    try {
      // Work in the queue may add more.
      while (waiting.value > 0) await queue;
      problems.value = unsettled(drafts.value);
      if (problems.value.length > 0) return;
      await inTurn(() => call('data.confirm', { data: tablesOf(drafts.value) }));
      await leave();
    } catch (error) {
      const { refusals } = await call('data.problems', {});
      if (messageOf(error)) problems.value = refusals.length > 0 ? refusals : [problemOf(error)];
    }
  }

  function mend(problem: DataProblem, fix: Fix, own?: Draft): void {
    const draft = drafts.value.find(({ table }) => table && table === problem.table) ?? own;
    if (draft) draft.spec = applyFix(draft.spec, problem, fix);
  }

  const actions = {
    add,
    replace,
    succeed,
    remove,
    reuse,
    stackBelow,
    change,
    leave,
    confirm,
    mend,
    refresh,
    peek,
    requestFor,
  };
  return { drafts, changing, problems, waiting, files, ...actions, stage: (file: File) => inTurn(() => stage(file)) };
});
