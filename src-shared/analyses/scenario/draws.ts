import type { Market } from '../../market/market';
import { Totals, type Summary } from '../../policy/outcomes/totals';
import type { ScenarioResult } from '../../policy/scenario-result';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { BaselineInput } from '../../policy/simulate';
import { Workbench, type Batch, type Draws } from '../../policy/workbench';
import { CancelledError, type Problem } from '../../text/errors';
import type { Job } from '../job';

/** Batches are short, so that a moved lever or another job soon gets a worker, and few draws are held at once. */
const BATCH_MS = 60;
const MOST_IN_BATCH = 25;
const GRACE_MS = 400;

export interface DrawRequest {
  scenarios: ScenarioSpec[];
  draws: number;
  first?: number;
  brief?: boolean;
  progress(fraction: number): void;
  /** Gets the first scenario's result from its first draw, while the others run. */
  preview?(result: ScenarioResult): void;
}

const benches = new WeakMap<BaselineInput, Workbench>();

export function benchFor(input: BaselineInput): Workbench {
  const bench = benches.get(input) ?? new Workbench(input);
  benches.set(input, bench);
  return bench;
}

export function drawBatch(input: BaselineInput, batch: Batch): { draws: Draws[]; ms: number } {
  const [bench, started] = [benchFor(input), performance.now()];
  return { draws: bench.run(batch), ms: performance.now() - started };
}

export function summariseDraws(
  input: BaselineInput,
  args: { scenario: ScenarioSpec; summary: Summary; draws: number },
): ScenarioResult {
  return benchFor(input).result(args.scenario, args.summary, args.draws);
}

/** Draws are summed in their own order as they come, so neither the batches nor the workers affect the result. */
async function runDraws(job: Job, input: BaselineInput, request: DrawRequest): Promise<Attempt[]> {
  const { scenarios, draws, first = 0, brief } = request;
  const { signal, workers } = job;
  const runs = scenarios.map((scenario) => ({
    scenario,
    totals: new Totals(draws),
    open: true,
    problem: undefined as Problem | undefined,
  }));
  let [started, added, size] = [0, 0, 1];

  function startBatch(): Promise<() => void> {
    const [own, count] = [runs.filter(({ open }) => open), Math.min(size, draws - started)];
    const batch = { scenarios: own.map(({ scenario }) => scenario), first: first + started, count, brief };
    const options = { graceMs: GRACE_MS, interactive: started === 0 && !!request.preview };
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
    const pending = job.run(drawBatch, input, batch, options).then(
      ({ draws: all, ms }) =>
        () =>
          add(all, ms),
    );
    // It is awaited in its turn, and a failure before then is not an unhandled one.
    pending.catch(() => {});
    return pending;
  }
  const resultOf = ({ scenario, totals }: (typeof runs)[number], count: number): Promise<ScenarioResult> =>
    job.run(
      summariseDraws,
      input,
      { scenario, summary: totals.summary(), draws: count },
      { graceMs: GRACE_MS, interactive: true },
    );
  const more = (): boolean => started < draws && runs.some(({ open }) => open);

  // With no model one draw may be all that is needed, so other workers wait to hear.
  const queue = [startBatch()];
  while (input.fitted && more() && queue.length < workers) queue.push(startBatch());
  for (let next = queue.shift(); next; next = queue.shift()) {
    (await next)();
    if (signal.aborted) throw new CancelledError();
    if (added === 1 && more() && request.preview) request.preview(await resultOf(runs[0], 1));
    while (more() && queue.length < 2 * workers) queue.push(startBatch());
    if (queue.length > 0) request.progress(added / draws);
  }
  const attempts: Attempt[] = [];
  for (const run of runs)
    attempts.push(run.problem ? { name: run.scenario.name, problem: run.problem } : await resultOf(run, draws));
  if (signal.aborted) throw new CancelledError();
  return attempts;
}

const queues = new WeakMap<Market, Promise<unknown>>();

/**
 * Runs scenarios on the same draws. Jobs take turns, each with every worker, because a worker holds one model at a time.
 * One that the analyst is watching goes at once.
 */
export function simulateDraws(job: Job, input: BaselineInput, request: DrawRequest): Promise<Attempt[]> {
  if (request.preview) return runDraws(job, input, request);
  const { signal, market } = job;
  const cancelled = signal.aborted || new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
  const ahead = queues.get(market) ?? Promise.resolve();
  const done = Promise.race([ahead, cancelled]).then(() => {
    if (signal.aborted) throw new CancelledError();
    return runDraws(job, input, request);
  });
  queues.set(
    market,
    Promise.allSettled([ahead, done]).then(() => {}),
  );
  return done;
}

export type Attempt = ScenarioResult | { name: string; problem: Problem };

export function hasResult(attempt: Attempt): attempt is ScenarioResult {
  return 'groups' in attempt;
}
