import { resampleCutoffs } from '../../behaviour/chances/cutoffs';
import { groupsOf } from '../../behaviour/chances/groups';
import { Random } from '../../numerics/random';
import { intervalOf, mean, Z_95, type Interval } from '../../numerics/summary';
import type { Progress } from '../../text/progress';
import { layoutOf, type Input } from './layout';
import { leadsOf, outcomesUnder, type Outcome } from './outcomes';
import { Gibbs } from './probit/gibbs';
import { fromDraw, quantitiesOf, toDraw } from './probit/parameters';
import { RELAXATION } from './probit/sampler';
import { buildProblem, sampleOf } from './problem';
import { STRATEGIC_DEFAULTS } from './spec';
import { drawUtilities } from './utilities';

/** A replicate's chain, in lengths of the main run's memory. Its own noise then adds a twentieth to the variance. */
const [BURN, KEEP] = [3, 20];
/** Sweeps that bring utilities from the cones' starting points into the bulk. */
const SETTLING = 60;
const OUTCOME_DRAWS = 10;
/** One core's seconds for a student at a school in a sweep, and for a student in a resampled round. */
const SECONDS = { sweep: 6e-8, rerun: 3e-7, rerunWithLimits: 4e-6, cone: 1e-4 };

export interface Replication {
  replicate: number;
  /** The main run's posterior mean, from which the chain starts. */
  centre: Float64Array;
  /** The sweeps that the main run needed for one effective draw of its slowest coefficient. */
  memory: number;
  cellOf?: Int32Array;
}

export interface Replicate {
  centre: Float64Array;
  outcomes: Outcome[][];
}

export function replicateSeconds(input: Input, memory: number): number {
  const { standing } = layoutOf(input);
  const { resamples = STRATEGIC_DEFAULTS.resamples } = input.model;
  const perRerun = standing.everywhere.limits ? SECONDS.rerunWithLimits : SECONDS.rerun;
  const perPair = SECONDS.cone + SECONDS.sweep * (SETTLING + (BURN + KEEP) * memory + 12 * OUTCOME_DRAWS);
  const seconds = perPair * standing.pairs.schools.length + perRerun * resamples * input.market.students.ids.length;
  return Number(seconds.toPrecision(2));
}

/** Both steps again, on students resampled within each cohort (AS D.2). */
export function runReplicate(
  input: Input,
  { replicate, centre, memory, cellOf }: Replication,
  progress: Progress,
): Replicate {
  const { seed, model, market } = input;
  const layout = layoutOf(input);
  const sample = sampleOf(layout, seed, replicate);
  const resampling = { seed, replicate, from: 0, to: model.resamples ?? STRATEGIC_DEFAULTS.resamples };
  const cutoffs =
    layout.beliefs === 'truthful' ? undefined : resampleCutoffs(layout.standing, sample, layout.lists, resampling);
  const problem = buildProblem(input, { replicate, cutoffs, cellOf });
  const gibbs = new Gibbs(problem);
  const random = new Random(seed, 'bootstrap chain', replicate);
  const state = { ...gibbs.start(random, replicate), ...fromDraw(layout, centre) };
  for (let n = 0; n < SETTLING; n++) gibbs.moveUtilities(state.latents, state, random);
  for (let n = 0; n < BURN * memory; n++) gibbs.sweep(state, random, RELAXATION);

  const outcomesOf = outcomesUnder(layout, sample, groupsOf(market, input.groups), leadsOf(problem));
  const length = Math.ceil((KEEP * memory) / OUTCOME_DRAWS);
  const total = centre.map(() => 0);
  const outcomes = Array.from({ length: OUTCOME_DRAWS }, (_, part) => {
    progress(part / OUTCOME_DRAWS);
    for (let n = 0; n < length; n++) {
      gibbs.sweep(state, random, RELAXATION);
      toDraw(state).forEach((value, k) => (total[k] += value));
    }
    return outcomesOf(drawUtilities(problem, toDraw(state), state.latents, random), random.integer(2 ** 32));
  });
  return { centre: total.map((sum) => sum / (length * OUTCOME_DRAWS)), outcomes };
}

export function spreadOf(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1));
}

/**
 * Stretches an interval to the replicates' spread. It is never narrowed: where the prior holds an estimate in place, the
 * replicates agree although little is known.
 */
export function widened(interval: Interval, replicates: number[], [least, most] = [-Infinity, Infinity]): Interval {
  if (replicates.length < 2) return interval;
  // Student's t quantile, to within 1% from 9 degrees of freedom.
  const reach = (Z_95 + 2.6 / (replicates.length - 1)) * spreadOf(replicates);
  const { mean: centre, low, high } = interval;
  return {
    mean: centre,
    low: Math.max(least, Math.min(low, centre - reach)),
    high: Math.min(most, Math.max(high, centre + reach)),
  };
}

/** Posterior draws, spread out as `widened` spreads their intervals, so that scenarios carry the bootstrap's error too. */
export function stretchedDraws(
  input: Input,
  { draws, replicates }: { draws: Float64Array[]; replicates: Replicate[] },
): Float64Array[] {
  const stretched = draws.map((draw) => draw.slice());
  quantitiesOf(layoutOf(input)).forEach(({ kind }, k) => {
    // Correlations stay, since stretching them one by one could leave no valid matrix.
    if (kind === 'correlation') return;
    const [to, from] = kind === 'sd' ? [Math.log, Math.exp] : [Number, Number];
    const own = intervalOf(draws.map((draw) => to(draw[k])));
    const wider = widened(
      own,
      replicates.map(({ centre }) => to(centre[k])),
    );
    const factor = (wider.high - wider.low) / (own.high - own.low) || 1;
    for (const draw of stretched) draw[k] = from(own.mean + factor * (to(draw[k]) - own.mean));
  });
  return stretched;
}
