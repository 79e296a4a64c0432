import { Random } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { gammaVariate, weightedIndex } from '../../numerics/variates';

/** The yearly standard deviation of the log of a school's share, beyond counting noise, where no history tells it. */
export const DEFAULT_DRIFT = 0.15;
/** Of the log of the drift, before any history is seen. */
const DOUBT = 0.4;
const GRID = Array.from({ length: 41 }, (_, k) => (k - 20) / 4);
/** A few schools move far more than the rest, so moves follow a t distribution. */
const DEGREES = 6;

/** First choices by school in one year. NaN where a school has no figure. */
export interface YearOfCounts {
  year: number;
  counts: Float64Array;
}

interface Filtered {
  drift: number;
  /** The log of each school's share in the last year, and its variance. */
  level: Float64Array;
  variance: Float64Array;
  logLikelihood: number;
}

/** What the past says of each school's popularity, under each size of drift that it allows. */
export interface Popularity {
  /** The posterior mean. */
  drift: number;
  fits: Filtered[];
  weights: number[];
}

const totalOf = (values: Float64Array): number => values.reduce((sum, value) => sum + (value || 0), 0);

/** A Kalman filter on each school's log share, whose noise is that of a count. The last year has every school. */
function filtered(years: YearOfCounts[], drift: number): Filtered {
  const last = years.at(-1)!.counts;
  // A year that lacks some schools holds only the share that the others have in the last.
  const totals = years.map(
    ({ counts }) =>
      (totalOf(counts) * totalOf(last)) /
      totalOf(last.map((count, school) => (Number.isNaN(counts[school]) ? 0 : count))),
  );
  const [level, variance] = [0, 1].map(() => new Float64Array(last.length));
  let logLikelihood = 0;
  for (let school = 0; school < last.length; school++) {
    let seen: number | undefined;
    years.forEach(({ year, counts }, at) => {
      const count = counts[school] + 0.5;
      // Years of no first choices before the first with any are those before the school opened.
      if (!(count > 0 && totals[at] > 0) || (seen === undefined && count < 1 && at < years.length - 1)) return;
      const share = Math.log(count / totals[at]);
      if (seen === undefined) [level[school], variance[school]] = [share, 1 / count];
      else {
        const prior = variance[school] + (year - seen) * drift ** 2;
        const total = prior + 2 / (count + totals[at] * Math.exp(level[school]));
        const surprise = share - level[school];
        logLikelihood -= 0.5 * (Math.log(total) + surprise ** 2 / total);
        level[school] += (prior / total) * surprise;
        variance[school] = prior * (1 - prior / total);
      }
      seen = year;
    });
  }
  return { drift, level, variance, logLikelihood };
}

/** A local-level model of some years, oldest first. `given` is a drift that the analyst states. */
export function popularityFrom(years: YearOfCounts[], given?: number): Popularity {
  if (given !== undefined || years.length < 2) {
    const drift = given ?? DEFAULT_DRIFT;
    return { drift, fits: [filtered(years, drift)], weights: [1] };
  }
  const fits = GRID.map((z) => filtered(years, DEFAULT_DRIFT * Math.exp(DOUBT * z)));
  const logs = fits.map(({ logLikelihood }, k) => logLikelihood - GRID[k] ** 2 / 2);
  const raw = logs.map((value) => Math.exp(value - Math.max(...logs)));
  const weights = raw.map((weight) => weight / (mean(raw) * raw.length));
  return { drift: fits.reduce((sum, { drift }, k) => sum + weights[k] * drift, 0), fits, weights };
}

/**
 * One draw's shares of first choices in each of the next `years`, up to a common factor. Draws come in mirrored pairs,
 * which steadies their mean. With `start`, they begin at those shares and have the drift alone.
 */
export function sharesAhead(
  { fits, weights }: Popularity,
  years: number,
  seed: number,
  draw: number,
  start?: Float64Array,
): Float64Array[] {
  const pair = Math.floor(draw / 2);
  const sign = draw % 2 ? -1 : 1;
  const random = new Random(seed, 'drift', pair);
  const { drift, level, variance } = fits[weightedIndex(random, weights)];
  const own = level.map(() => Math.min(3, Math.sqrt((DEGREES - 2) / (2 * gammaVariate(random, DEGREES / 2)))) * drift);
  // Less half the variance, so that doubt about a school does not raise its mean.
  let logs = level.map((value, school) => {
    const error = sign * Math.sqrt(variance[school]) * random.normal() - variance[school] / 2;
    return start ? Math.log(start[school]) : value + error;
  });
  return Array.from({ length: years }, () => {
    logs = logs.map((value, school) => value + sign * own[school] * random.normal() - own[school] ** 2 / 2);
    return logs.map(Math.exp);
  });
}
