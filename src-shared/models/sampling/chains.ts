import { FEWEST_DRAWS, mixingOf, type Mixing } from '../../numerics/chain-diagnostics';
import { decimal } from '../../text/format';
import { msg, type Text } from '../../text/message';
import type { FitRuntime, ModelInput, Step } from '../estimator';
import { CONVERGED } from './result';

export const CHAINS = 4;
/** A step hands its chain back this often, which bounds the work that a crash can lose. */
const SLICE_MS = 5000;
const CHECKPOINT_MS = 5000;
/** A large state is saved less often, so that saving takes about a twentieth of the time. */
const WORK_PER_SAVING = 20;
const LONGEST_CHECKPOINT_MS = 40_000;
/** A longer silence than this is a sleeping laptop, and is not charged to the time budget. */
const LONGEST_GAP_MS = 60_000;

/** Where a transition stands. Its random numbers must be keyed by these, so that slicing cannot change them. */
export interface Turn {
  chain: number;
  iteration: number;
  warmingUp: boolean;
}

/** A Markov chain sampler. `State` is one chain's, and `Tuning` is shared by all. Both are plain data. */
export interface Sampler<Spec, State, Tuning> {
  name: string;
  /** The lengths of the warm-up's windows. `retune` is called after each. */
  warmup: number[];
  /** Draws a chain before convergence is first checked. */
  firstCheck: number;
  /** Does any set-up, and returns the transition. A chain's first call has no state. */
  open(
    input: ModelInput<Spec>,
    tuning: Tuning,
  ): (
    state: State | undefined,
    turn: Turn,
  ) => { state: State; draw: Float64Array; evaluations: number; divergent: boolean };
  retune?(tuning: Tuning, states: State[], last: boolean): { tuning: Tuning; states: State[] };
}

interface Chain<State> {
  state?: State;
  /** Every draw, the warm-up's too, one after another in pieces. */
  pieces: Float64Array[];
  iterations: number;
  evaluations: number;
  /** The iterations that diverged. */
  divergent: number[];
}

/** A run so far, from which it can go on. */
export interface Run<State = unknown, Tuning = unknown> {
  tuning: Tuning;
  chains: Chain<State>[];
  /** Warm-up windows finished. */
  windows: number;
  /** The iteration at which every chain next stops. */
  target: number;
  milliseconds: number;
}

export interface Sample {
  /** For each parameter, each chain's draws. */
  draws: Float64Array[][];
  mixing: Mixing[];
  converged: boolean;
  /** Draws discarded from each chain. It is 0 when time ran out during the warm-up, whose draws are then all there is. */
  warmup: number;
  evaluations: number;
  divergences: number;
}

type Host<Spec> = Pick<FitRuntime<Spec>, 'run' | 'progress'>;

interface Slice<State, Tuning> {
  tuning: Tuning;
  state?: State;
  chain: number;
  from: number;
  to: number;
  deadline: number;
}

export function newRun<Tuning>(tuning: Tuning, milliseconds: number): Run<never, Tuning> {
  const chains = Array.from({ length: CHAINS }, () => ({ pieces: [], iterations: 0, evaluations: 0, divergent: [] }));
  return { tuning, chains, windows: 0, target: 0, milliseconds };
}

export function joined(pieces: Float64Array[]): Float64Array {
  const all = new Float64Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (all.set(piece, at), at + piece.length), 0);
  return all;
}

/** Runs chains in rounds of fixed length until they converge. Only where the time budget cuts in depends on the clock. */
export class ChainRunner<Spec, State, Tuning> {
  readonly steps: Step<Spec, never, unknown>[];
  private readonly warmup: number;
  private readonly advance: Step<Spec, Slice<State, Tuning>, Chain<State>>;
  private readonly retune: Step<
    Spec,
    { tuning: Tuning; states: State[]; last: boolean },
    { tuning: Tuning; states: State[] }
  >;
  private readonly diagnose: Step<Spec, Float64Array[][], Mixing[]>;

  constructor(private readonly sampler: Sampler<Spec, State, Tuning>) {
    this.warmup = sampler.warmup.reduce((sum, length) => sum + length, 0);
    this.advance = { name: `${sampler.name}-advance`, run: (input, slice) => this.runSlice(input, slice) };
    this.retune = {
      name: `${sampler.name}-retune`,
      run: (_, { tuning, states, last }) => sampler.retune?.(tuning, states, last) ?? { tuning, states },
    };
    this.diagnose = { name: `${sampler.name}-diagnose`, run: (_, draws) => draws.map(mixingOf) };
    this.steps = [this.advance, this.retune, this.diagnose];
  }

  /** Goes on with `run`, which it changes. `save` is called when that is worth keeping. */
  async sample(runtime: Host<Spec>, run: Run<State, Tuning>, minutes: number, save: () => void): Promise<Sample> {
    const { sampler } = this;
    const budget = 60_000 * minutes;
    let [lastEvent, nextSave] = [Date.now(), 0];
    let expected = this.warmup + 2 * sampler.firstCheck;
    let status: Text = '';
    let stopped = false;

    const tick = (): void => {
      const now = Date.now();
      run.milliseconds += Math.max(0, Math.min(LONGEST_GAP_MS, now - lastEvent));
      lastEvent = now;
      const done = run.chains.reduce((sum, { iterations }) => sum + iterations, 0) / CHAINS;
      const share = Math.max(done / Math.max(expected, 1.05 * run.target), run.milliseconds / budget);
      const kept = msg('sampling.samplingDraws', { chains: decimal(CHAINS * Math.max(0, done - this.warmup)), status });
      runtime.progress(
        Math.min(1, share),
        run.windows < sampler.warmup.length ? msg('sampling.warmingUpChains') : kept,
      );
      if (now < nextSave) return;
      save();
      nextSave = now + Math.min(LONGEST_CHECKPOINT_MS, Math.max(CHECKPOINT_MS, WORK_PER_SAVING * (Date.now() - now)));
    };
    const runChain = async (chain: Chain<State>, index: number): Promise<void> => {
      while (
        !stopped &&
        chain.iterations < run.target &&
        (run.milliseconds < budget || chain.iterations < FEWEST_DRAWS)
      ) {
        const deadline = lastEvent + budget - run.milliseconds;
        const slice = {
          tuning: run.tuning,
          state: chain.state,
          chain: index,
          from: chain.iterations,
          to: run.target,
          deadline,
        };
        const added = await runtime.run(this.advance, slice);
        if (stopped) return;
        chain.state = added.state;
        chain.pieces.push(...added.pieces);
        chain.divergent.push(...added.divergent);
        chain.iterations += added.iterations;
        chain.evaluations += added.evaluations;
        tick();
      }
    };

    try {
      run.target ||= sampler.warmup[0];
      for (;;) {
        await Promise.all(run.chains.map(runChain));
        const reached = run.chains.every(({ iterations }) => iterations === run.target);
        if (reached && run.windows < sampler.warmup.length) {
          const last = run.windows + 1 === sampler.warmup.length;
          const states = run.chains.map(({ state }) => state!);
          const tuned = await runtime.run(this.retune, { tuning: run.tuning, states, last });
          run.tuning = tuned.tuning;
          run.chains.forEach((chain, index) => (chain.state = tuned.states[index]));
          run.target += sampler.warmup[++run.windows] ?? sampler.firstCheck;
          continue;
        }
        const sample = await this.sampleOf(runtime, run);
        tick();
        if (sample.converged || !reached) return sample;
        const kept = run.target - this.warmup;
        const rhat = Math.max(...sample.mixing.map((one) => one.rhat));
        const ess = Math.min(...sample.mixing.map((one) => one.ess));
        // Both shortfalls shrink in proportion to the draws.
        const shortfall = Math.min(1000, Math.max(CONVERGED.ess / ess, (rhat - 1) / (CONVERGED.rhat - 1)));
        expected = this.warmup + kept * shortfall;
        status = msg('sampling.rHatEffective', { rhat: decimal(rhat, 3), ess: decimal(ess), ess2: CONVERGED.ess });
        run.target += Math.ceil(kept * Math.min(0.5, Math.max(0.1, (shortfall - 1) / 3)));
      }
    } finally {
      // When one chain fails, the others should not go on.
      stopped = true;
    }
  }

  private runSlice(input: ModelInput<Spec>, slice: Slice<State, Tuning>): Chain<State> {
    const transition = this.sampler.open(input, slice.tuning);
    // Near the deadline the chains share what is left, since only the draws that all have reached can be used.
    const left = slice.deadline - Date.now();
    const until = Date.now() + Math.min(SLICE_MS, left, Math.max(100, left / CHAINS));
    const added: Chain<State> = { state: slice.state, pieces: [], iterations: 0, evaluations: 0, divergent: [] };
    for (let iteration = slice.from; iteration < slice.to; iteration++) {
      if (iteration >= FEWEST_DRAWS && Date.now() >= until) break;
      const next = transition(added.state, { chain: slice.chain, iteration, warmingUp: iteration < this.warmup });
      added.state = next.state;
      added.pieces.push(next.draw);
      added.iterations++;
      added.evaluations += next.evaluations;
      if (next.divergent) added.divergent.push(iteration);
    }
    return { ...added, pieces: [joined(added.pieces)] };
  }

  private async sampleOf(runtime: Host<Spec>, { chains }: Run<State, Tuning>): Promise<Sample> {
    const end = Math.min(...chains.map(({ iterations }) => iterations));
    const warmup = end >= this.warmup + FEWEST_DRAWS ? this.warmup : 0;
    const rows = chains.map((chain) => (chain.pieces = [joined(chain.pieces)])[0]);
    const size = rows[0].length / chains[0].iterations;
    const draws = Array.from({ length: size }, (_, k) =>
      rows.map((row) => new Float64Array(end - warmup).map((_, t) => row[(warmup + t) * size + k])),
    );
    const mixing = await runtime.run(this.diagnose, draws);
    const mixed = mixing.every(({ rhat, ess }) => rhat < CONVERGED.rhat && ess >= CONVERGED.ess);
    return {
      draws,
      mixing,
      converged: mixed && warmup > 0,
      warmup,
      evaluations: chains.reduce((sum, { evaluations }) => sum + evaluations, 0),
      divergences: chains.flatMap(({ divergent }) => divergent.filter((at) => at >= warmup && at < end)).length,
    };
  }
}
