import { ENGINE } from '@shared/analyses/analysis';
import type { Saved } from '@shared/analyses/job';
import { sameKey, type Key } from '@shared/analyses/plan';
import { ANALYSES, resultKeysOf, specOf, type ResultKey } from '@shared/analyses/registry';
import { renamingBetween } from '@shared/study/editing/names';
import type { Study } from '@shared/study/study';
import { CancelledError, InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { tasksOn } from '../jobs/analysis-tasks';
import type { RunningJob } from '../jobs/jobs';
import { inputsOf } from './keys';
import { lateChangesIn } from './late-changes';
import type { Project } from './project';
import { readingFor } from './reading';

function isUpToDate({ store }: Project, key: Key, inputs: string): boolean {
  const saved = store.header(key);
  return saved?.inputs === inputs && saved.engine === ENGINE;
}

async function need<Result>(project: Project, study: Study, key: Key, job: RunningJob): Promise<Saved<Result>> {
  const { store } = project;
  const inputs = inputsOf(study, project.everyFile, key);
  if (!isUpToDate(project, key, inputs)) {
    job.progress(0, msg('project.first', { doing: ANALYSES.named(key.kind).doing(key.name) }));
    const cancelled = new Promise((resolve) => job.signal.addEventListener('abort', resolve));
    job.waitFor(key);
    await Promise.race([computeResult(project, key), cancelled]).finally(() => job.waitFor(undefined));
  }
  if (job.signal.aborted || !isUpToDate(project, key, inputs)) throw new CancelledError();
  return {
    result: store.result(key as ResultKey) as Result,
    version: store.header(key)!.version,
    detail: () => store.detail(key),
  };
}

/** The results that rest on one. */
function dependantsOf(study: Study, needed: Key): Key[] {
  return resultKeysOf(study).filter((key) =>
    ANALYSES.named(key.kind)
      .needs?.(specOf(study, key)!, study)
      .some((one) => sameKey(one, needed)),
  );
}

/** Computes one result and saves it in the project. It goes on from a checkpoint where there is one. */
export function computeResult(project: Project, { kind, name }: Key): Promise<void> {
  const [{ study, store, pool, everyFile: files }, key, analysis] = [project, { kind, name }, ANALYSES.named(kind)];
  const spec = specOf(study, key) ?? analysis.unlisted?.(study, name);
  if (!spec)
    throw new InputError({
      code: 'bad-study',
      cause: msg('project.thereNoNamed', { kind, name }),
      remedy: msg('project.addFirst'),
    });
  const [inputs, market] = [inputsOf(study, files, key, spec), project.market];

  return project.jobs.run(key, inputs, async (job) => {
    const { result, detail } = await analysis.run(spec, {
      ...job,
      market,
      study,
      read: readingFor(project, job.signal),
      workers: pool.size,
      resumeFrom: store.checkpoint(key, inputs),
      checkpoint: (state) => void (job.signal.aborted || store.saveCheckpoint(key, inputs, state, spec)),
      run: tasksOn(pool, job.signal),
      lateChanges: () => lateChangesIn(store, study),
      need: (other) => need(project, study, other, job),
    });
    if (job.signal.aborted) throw new CancelledError();
    store.transaction(() => {
      // More time changes an unsettled result although its inputs are the same, and those on it must follow.
      if (store.header(key)?.converged === 0)
        for (const other of dependantsOf(project.study, key)) store.markOutOfDate(other);
      store.saveResult(key, inputs, result, detail, spec);
      // A run that stopped short can be given more time.
      if (result.converged !== false) store.deleteCheckpoint(key);
    });
  });
}

/** Starts a job without waiting. Its failure is kept by the project, and shown where the result would be. */
export function startResult(project: Project, key: Key): void {
  computeResult(project, key).catch(() => {});
}

/** Reruns what is quick enough to follow an edit unasked. */
export function refreshResults(project: Project, before = project.study): void {
  const { study, profile } = project;
  for (const key of profile ? resultKeysOf(study) : []) {
    if (!ANALYSES.named(key.kind).follows?.(specOf(study, key)!, specOf(before, key), study, project.market)) continue;
    if (isUpToDate(project, key, project.inputsOf(key))) project.jobs.cancel(key);
    else startResult(project, key);
  }
}

/** After an edit. A job would save the names that it started with, so after a renaming each starts again. */
export function followEdit(project: Project, before: Study): void {
  const renaming = renamingBetween(before, project.study);
  const running = renaming ? resultKeysOf(before).filter((key) => project.jobs.isRunning(key)) : [];
  for (const key of running) project.jobs.cancel(key);
  for (const key of running) {
    const own = [key, { ...key, name: renaming!.to }].find((one) => specOf(project.study, one));
    if (own) startResult(project, own);
  }
  refreshResults(project, before);
}
