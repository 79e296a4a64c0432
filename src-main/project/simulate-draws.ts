import type { Attempt } from '@shared/analyses/exploration/lab';
import { Totals } from '@shared/policy/outcomes/totals';
import type { ScenarioResult } from '@shared/policy/scenario-result';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { BaselineInput } from '@shared/policy/simulate';
import type { Draws } from '@shared/policy/workbench';
import { CancelledError, type Problem } from '@shared/text/errors';
import { once } from 'node:events';
import type { WorkerPool } from '../jobs/pool';

/** Batches are short, so that a moved lever or another job soon gets a worker, and few draws are held at once. */
const BATCH_MS = 60;
const MOST_IN_BATCH = 25;
/** A cancelled batch has this long to end by itself. Stopping it costs its worker, and all that the worker has ready. */
const GRACE_MS = 400;

export interface DrawRequest {
  scenarios: ScenarioSpec[];
  draws: number;
  first?: number;
  brief?: boolean;
  signal: AbortSignal;
  progress(fraction: number): void;
  /** Gets the first scenario's result from its first draw, while the others run. */
  preview?(result: ScenarioResult): void;
}

/** Draws are summed in their own order as they come, so neither the batches nor the workers affect the result. */
async function runDraws(pool: WorkerPool, input: BaselineInput, request: DrawRequest): Promise<Attempt[]> {
  const { scenarios, draws, first = 0, brief, signal } = request;
  const runs = scenarios.map((scenario) => ({
    scenario,
    totals: new Totals(draws),
    open: true,
    problem: undefined as Problem | undefined,
  }));
  const stop = new AbortController();
  const stopSoon = (): unknown => setTimeout(() => stop.abort(), GRACE_MS).unref();
  signal.addEventListener('abort', stopSoon);
  let [started, added, size] = [0, 0, 1];

  function startBatch(): Promise<() => void> {
    const [own, count] = [runs.filter(({ open }) => open), Math.min(size, draws - started)];
    const batch = { scenarios: own.map(({ scenario }) => scenario), first: first + started, count, brief };
    const options = { signal: stop.signal, interactive: started === 0 && !!request.preview };
    started += count;
    const add = (all: Draws[], ms: number): void => {
      all.forEach((one, at) => {
        const run = own[at];
        if (!run.open) return;
        if ('impossible' in one) run.problem = one.impossible;
        else for (const outcome of one.outcomes) run.totals.add(outcome);
        run.open = 'certain' in one && !one.certain;
      });
      added += count;
      size = Math.max(1, Math.min(MOST_IN_BATCH, Math.floor((count * BATCH_MS) / ms)));
    };
    const pending = pool.run('simulate', input, batch, options).then(
      ({ draws: all, ms }) =>
        () =>
          add(all, ms),
    );
    // It is awaited in its turn, and a failure before then is not an unhandled one.
    pending.catch(() => {});
    return pending;
  }
  const resultOf = ({ scenario, totals }: (typeof runs)[number], count: number): Promise<ScenarioResult> =>
    pool.run(
      'summarise',
      input,
      { scenario, summary: totals.summary(), draws: count },
      { signal: stop.signal, interactive: true },
    );
  const more = (): boolean => started < draws && runs.some(({ open }) => open);

  try {
    // With no model one draw may be all that is needed, so other workers wait to hear.
    const queue = [startBatch()];
    while (input.fitted && more() && queue.length < pool.size) queue.push(startBatch());
    for (let next = queue.shift(); next; next = queue.shift()) {
      (await next)();
      if (signal.aborted) throw new CancelledError();
      if (added === 1 && more() && request.preview) request.preview(await resultOf(runs[0], 1));
      while (more() && queue.length < 2 * pool.size) queue.push(startBatch());
      if (queue.length > 0) request.progress(added / draws);
    }
    const attempts: Attempt[] = [];
    for (const run of runs)
      attempts.push(run.problem ? { name: run.scenario.name, problem: run.problem } : await resultOf(run, draws));
    if (signal.aborted) throw new CancelledError();
    return attempts;
  } catch (error) {
    stopSoon();
    throw error;
  } finally {
    signal.removeEventListener('abort', stopSoon);
  }
}

const queues = new WeakMap<WorkerPool, Promise<unknown>>();

/**
 * Runs scenarios on the same draws. Jobs take turns, each with every worker, because a worker holds one model at a time.
 * One that the analyst is watching goes at once.
 */
export function simulateDraws(pool: WorkerPool, input: BaselineInput, request: DrawRequest): Promise<Attempt[]> {
  if (request.preview) return runDraws(pool, input, request);
  const { signal } = request;
  const ahead = queues.get(pool) ?? Promise.resolve();
  const done = Promise.race([ahead, signal.aborted || once(signal, 'abort')]).then(() => {
    if (signal.aborted) throw new CancelledError();
    return runDraws(pool, input, request);
  });
  queues.set(
    pool,
    Promise.allSettled([ahead, done]).then(() => {}),
  );
  return done;
}
