import { mean } from '../../numerics/summary';
import { decimal, duration } from '../../text/format';
import { msg, type Text } from '../../text/message';
import type { Progress } from '../../text/progress';
import type { Estimator, FitRuntime } from '../estimator';
import { ChainRunner, joined, newRun, type Run, type Sample } from '../sampling/chains';
import { DEFAULT_MINUTES } from '../sampling/settings';
import { pooledDraws, thinnedDraws } from '../sampling/summarise';
import type { Replicate, Replication } from './bootstrap';
import { foreseen } from './cautions';
import { layoutOf, type Input } from './layout';
import type { ChainState } from './probit/gibbs';
import { probitSampler, SWEEPS_A_DRAW } from './probit/sampler';
import type { FirstStep } from './problem';
import type { StrategicResult } from './result';
import { STRATEGIC_DEFAULTS, type StrategicSpec } from './spec';
import { STEPS } from './steps';
import { scenarioUtilities, type StrategicState } from './utilities';

const KEPT_DRAWS = 1000;
const OUTCOME_DRAWS = 100;
/** Divisible work is cut into this many parts, whatever the number of workers. */
const PARTS = 4;

const RUNNER = new ChainRunner(probitSampler);

type Runtime = FitRuntime<StrategicSpec>;

interface Checkpoint {
  run: Run<ChainState, FirstStep>;
  /** The bootstrap's, so far. */
  replicates: Replicate[];
}

/** Runs `work` on each part of a count, and reports their mean progress. */
function inParts<Result>(
  count: number,
  progress: Progress,
  work: (range: { from: number; to: number }, progress: Progress) => Promise<Result>,
): Promise<Result[]> {
  const done = Array<number>(PARTS).fill(0);
  const at = (part: number): number => Math.round((part * count) / PARTS);
  return Promise.all(
    done.map((_, part) =>
      work({ from: at(part), to: at(part + 1) }, (share) => progress(mean(done.fill(share, part, part + 1)))),
    ),
  );
}

async function firstStep({ model }: Input, runtime: Runtime, progress: Progress): Promise<FirstStep> {
  const cellOf = await runtime.run(STEPS.cells, undefined);
  if (model.beliefs === 'truthful') return { replicate: 0 };
  const parts = await inParts(model.resamples ?? STRATEGIC_DEFAULTS.resamples, progress, (range, own) =>
    runtime.run(STEPS.cutoffs, range, own),
  );
  return { replicate: 0, cutoffs: joined(parts), cellOf };
}

/** The sweeps for one effective draw, of all but the slowest tenth of the parameters. */
function memoryOf({ draws, mixing }: Sample): number {
  const ess = mixing.map((one) => one.ess).sort((a, b) => a - b)[Math.floor(mixing.length / 10)];
  return Math.ceil((SWEEPS_A_DRAW * draws[0].length * draws[0][0].length) / Math.max(1, ess));
}

/** Replicates are saved in order, a worker's worth at a time, so that a stopped bootstrap goes on from where it was. */
async function bootstrap(
  runtime: Runtime,
  { replicates }: Checkpoint,
  {
    count,
    seconds,
    save,
    progress,
    ...start
  }: Omit<Replication, 'replicate'> & { count: number; seconds: number; save(): void; progress: Progress },
): Promise<void> {
  let left = (seconds * (count - replicates.length)) / runtime.workers;
  while (replicates.length < count) {
    progress(
      replicates.length / count,
      msg('strategic.bootstrapReplicateReplicates', {
        count: replicates.length,
        replicates: decimal(count),
        left: duration(left),
      }),
    );
    const began = Date.now();
    const next = Array.from(
      { length: Math.min(runtime.workers, count - replicates.length) },
      (_, k) => replicates.length + k + 1,
    );
    replicates.push(
      ...(await Promise.all(next.map((replicate) => runtime.run(STEPS.replicate, { ...start, replicate })))),
    );
    left = ((Date.now() - began) / 1000) * Math.ceil((count - replicates.length) / runtime.workers);
    save();
  }
}

export const strategicEstimator: Estimator<StrategicSpec, StrategicState, StrategicResult> = {
  readsRules: true,
  readsGroups: true,
  steps: [...Object.values(STEPS), ...RUNNER.steps],
  check: (input) => void layoutOf(input),
  foresee: foreseen,
  population: scenarioUtilities,

  async fit(input, runtime) {
    const { minutes = DEFAULT_MINUTES, bootstrap: count } = input.model;
    const main = count ? 0.4 : 1;
    const stage = (from: number, to: number, what?: Text): Progress => {
      return (share, message) => runtime.progress(main * (from + share * (to - from)), what ?? message);
    };
    const checkpoint = (runtime.resumeFrom as Checkpoint | undefined) ?? {
      run: newRun(await firstStep(input, runtime, stage(0, 0.05, msg('strategic.estimatingAdmissionChances'))), 0),
      replicates: [],
    };
    const { run, replicates } = checkpoint;
    const first = run.tuning;
    const save = (): void => runtime.checkpoint(checkpoint);
    save();

    stage(0.05, 0.05)(0, msg('strategic.workingOutWhat'));
    const [cautions, chances] = await Promise.all([
      runtime.run(STEPS.cautions, first),
      runtime.run(STEPS.heatMap, first),
    ]);
    const host = { run: runtime.run.bind(runtime), progress: stage(0.05, 0.95) };
    const sample = await RUNNER.sample(host, run, minutes, save);
    const { converged } = sample;
    // Running it again then goes on from here, with a fresh time budget.
    if (!converged) run.milliseconds = 0;
    save();

    const state = {
      first,
      draws: thinnedDraws(sample, KEPT_DRAWS),
      latents: run.chains.map((chain) => chain.state!.latents),
      converged,
    };
    const findings = { ...cautions, chances, sample, cellOf: first.cellOf, outcomes: [], replicates: [] };
    if (!converged) return { result: await runtime.run(STEPS.result, findings), state };

    const parts = await inParts(
      OUTCOME_DRAWS,
      stage(0.95, 1, msg('strategic.comparingDeferredAcceptance')),
      (range, own) => runtime.run(STEPS.outcomes, { state, ...range }, own),
    );
    const memory = memoryOf(sample);
    const seconds = await runtime.run(STEPS.cost, memory);
    const firstChoices = await runtime.run(STEPS.firstChoices, state);
    const settled = { ...findings, firstChoices, outcomes: parts.flat(), replicateSeconds: seconds };
    const result = await runtime.run(STEPS.result, settled);
    if (!count) return { result, state };

    runtime.preview({
      ...result,
      verdict: msg('strategic.bootstrapStillRunning', { verdict: result.verdict }),
    });
    const centre = Float64Array.from(sample.draws, (chains) => mean(pooledDraws(chains)));
    const progress: Progress = (share, message) => runtime.progress(main + share * (1 - main), message);
    await bootstrap(runtime, checkpoint, { count, seconds, save, progress, centre, memory, cellOf: first.cellOf });
    const draws = await runtime.run(STEPS.stretch, { draws: state.draws, replicates });
    return { result: await runtime.run(STEPS.result, { ...settled, replicates }), state: { ...state, draws } };
  },
};
