import type { DataChange } from '@shared/market/changes';
import { applyFix, type DataProblem, type Fix } from '@shared/market/input/data-problems';
import { filesOf, renameFiles, sourcesOf, type TableName } from '@shared/market/input/data-spec';
import { checkFileSize } from '@shared/market/input/limits';
import { sourceOf, type SourceSpec } from '@shared/market/input/source-spec';
import type { FilePreview, Proposal, TableDraft } from '@shared/study/api/data-api';
import { InputError } from '@shared/text/errors';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { call } from '../host/call';
import { messageOf } from '../host/feedback';
import { tr } from '../host/words';
import { useApp } from '../stores/app';
import { useProject } from '../stores/project';
import {
  copyOf,
  draftsOf,
  followGuess,
  newDraft,
  sameSheet,
  setTable,
  tablesOf,
  tidied,
  unsettled,
  unusedColumns,
  type Draft,
} from './draft';
import { keepDraft } from './kept-draft';
import { lookAlike, movesFrom, type Move, type Offered } from './successors';

export function problemOf(error: unknown, file?: string): DataProblem {
  if (error instanceof InputError) return error.problem;
  return {
    code: 'failed',
    place: { file },
    cause: messageOf(error) || tr('window.data.readingWasCancelled'),
    remedy: tr('window.data.nothingChanged'),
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
  /** Changes whenever the project's data does, also by an undo. */
  const dataKey = computed(() => JSON.stringify([project.study.data, project.saved?.files]));
  /** How the last import differed from the data before it. */
  const changes = shallowRef<{ found: DataChange[]; of: string }>();
  let queue: Promise<unknown> = Promise.resolve();

  function reset(): void {
    changes.value = undefined;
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

  /** Preparation that the tables seem to need. It is not looked for if they have changed again by its turn. */
  function propose(current: () => boolean): Promise<Proposal[]> {
    return inTurn(async () => {
      const data = tablesOf(drafts.value);
      // A table that cannot be read says why on its own card.
      const asked = current() && data.choices ? call('data.propose', { data }).catch(() => undefined) : undefined;
      return (await asked)?.proposals ?? [];
    });
  }

  async function stage(file: File, name = file.name): Promise<void> {
    checkFileSize(file.name, file.size);
    await call('data.stage', { name, bytes: new Uint8Array(await file.arrayBuffer()) });
    staged.value.push(name);
  }

  const readersOf = (file: string): Draft[] =>
    drafts.value.filter(({ spec }) => sourcesOf(spec).some((source) => source.file === file));

  async function addOne(file: File): Promise<Draft[]> {
    const earlier = [...drafts.value];
    for (const draft of earlier) await load(draft);
    // A file with a name that is already here is a mended copy, and keeps its settings.
    if (readersOf(file.name).length > 0) return replaceNow(file.name, file).then(() => []);
    await stage(file);
    for (const sheet of (await call('data.sheets', { file: file.name })).sheets) {
      drafts.value.push(newDraft({ file: file.name, sheet: sheet ?? undefined }));
      await load(drafts.value[drafts.value.length - 1]);
    }
    const added = drafts.value.filter((draft) => !earlier.includes(draft));
    const settled = earlier.filter(({ resembles }) => !resembles);
    const resembles = added.flatMap((draft) => lookAlike(draft, settled) ?? [])[0]?.spec.file;
    for (const draft of added) draft.resembles = resembles;
    return resembles ? [] : added;
  }

  function add(given: File[]): void {
    problems.value = [];
    const added: Draft[] = [];
    for (const file of given)
      inTurn(async () => added.push(...(await addOne(file)))).catch((error) =>
        problems.value.push(problemOf(error, file.name)),
      );
    // A sheet with one row a pupil gives the students too, unless another file has.
    void inTurn(async () => {
      const sheet = added.find((draft) => unusedColumns(draft, drafts.value).length > 0);
      if (sheet && !drafts.value.some(({ table }) => table === 'students')) reuse(sheet, 'students');
    });
  }

  /** The tables in a staged file. One that cannot be read has no columns, and says why once a card reads it. */
  async function tablesIn(file: string): Promise<Offered[]> {
    const offered: Offered[] = [];
    for (const name of (await call('data.sheets', { file })).sheets) {
      const preview = await call('data.preview', { spec: { file, sheet: name ?? undefined } }).catch(() => undefined);
      offered.push({ sheet: name ?? undefined, header: preview?.header ?? [] });
    }
    return offered;
  }

  function move(moves: Move[], file: string): void {
    for (const { source, to } of moves) if (to) Object.assign(source, { file, sheet: to.sheet });
    for (const draft of readersOf(file)) void refresh(draft, true);
  }

  async function replaceNow(old: string, file: File, asked?: SourceSpec): Promise<void> {
    for (const draft of readersOf(old)) await load(draft);
    // Under its own name, it would wipe out any sheet that it lacks and that is still in use.
    const shared = readersOf(file.name).some(
      ({ preview }) => file.name !== old || (preview?.reading.sheets?.length ?? 0) > 1,
    );
    let name = file.name;
    for (let copy = 2; shared && files.value.includes(name); copy++)
      name = file.name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    await stage(file, name);
    const moves = movesFrom(drafts.value, old, await tablesIn(name), asked);
    if (moves.every(({ to }) => !to)) {
      const cause = tr('window.data.noneSheetsColumns', { old });
      throw new InputError({
        code: 'bad-file',
        place: { file: file.name },
        cause,
        remedy: tr('window.data.chooseReplaceFile'),
      });
    }
    if (name !== file.name && file.name === old && moves.every(({ to }) => to)) {
      staged.value = staged.value.filter((one) => one !== name);
      await stage(file, (name = old));
    }
    move(moves, name);
  }

  /** A corrected file, or next year's, takes over the settings and steps of the tables that it has. */
  async function replace(old: string, file: File, asked?: SourceSpec): Promise<void> {
    problems.value = [];
    await inTurn(() => replaceNow(old, file, asked)).catch((error) => problems.value.push(problemOf(error, file.name)));
  }

  /** Says what a file is to the earlier one that it resembles. Its other sheets become tables of their own. */
  function settle(file: string, how: 'replace' | 'stack' | 'keep'): void {
    const arrived = drafts.value.filter(({ spec, resembles }) => spec.file === file && resembles);
    const earlier = drafts.value.filter(({ spec }) => spec.file === arrived[0].resembles);
    const offered = arrived.map(({ spec, preview }) => ({ sheet: spec.sheet, header: preview?.header ?? [] }));
    const moves = how === 'replace' ? movesFrom(drafts.value, earlier[0].spec.file, offered) : [];
    problems.value = [];
    arrived.forEach((draft, at) => {
      const top = how === 'stack' && lookAlike(draft, earlier);
      draft.resembles = undefined;
      if (top) stackBelow(top, draft);
      else if (moves.some(({ to }) => to === offered[at])) remove(draft);
    });
    move(moves, file);
  }

  /** Reads new files, given by the names of last year's, with last year's settings. */
  async function succeed(successors: Map<string, File>): Promise<void> {
    for (const file of successors.values()) await inTurn(() => stage(file));
    const kept = Object.entries(project.study.data).filter(([, spec]) => successors.has(spec.file));
    drafts.value = draftsOf(renameFiles(Object.fromEntries(kept), (name) => successors.get(name)?.name ?? name));
  }

  function remove(draft: Draft): void {
    drafts.value = drafts.value.filter((one) => one !== draft);
    for (const one of drafts.value)
      if (!drafts.value.some(({ spec }) => spec.file === one.resembles)) one.resembles = undefined;
  }

  function reuse(draft: Draft, table?: TableName): void {
    const spec = copyOf({ ...sourceOf(draft.spec), stack: draft.spec.stack });
    const other: Draft = { ...newDraft(spec), sibling: copyOf(draft.spec), preview: draft.preview };
    if (table) setTable(other, table);
    drafts.value.splice(drafts.value.indexOf(draft) + 1, 0, { ...other, preview: undefined });
  }

  /** The rows go to every table that reads the same sheet as `top`. */
  function stackBelow(top: Draft, draft: Draft): void {
    for (const { spec } of drafts.value.filter((one) => one !== draft && sameSheet(one, top)))
      spec.stack = [...(spec.stack ?? []), ...copyOf([sourceOf(draft.spec), ...(draft.spec.stack ?? [])])];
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
      const outcome = await inTurn(() => call('data.confirm', { data: tablesOf(drafts.value) }));
      await leave();
      changes.value = outcome.changes && { found: outcome.changes, of: dataKey.value };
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
    settle,
    propose,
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
  return {
    drafts,
    changing,
    problems,
    waiting,
    files,
    dataKey,
    changes,
    ...actions,
    stage: (file: File) => inTurn(() => stage(file)),
  };
});
