import { UNPLACED } from '../../market/market';
import type { Random } from '../../numerics/random';
import { intervalOf, mean, type Interval } from '../../numerics/summary';

/** How some predictions with 95% intervals did against what happened. */
export interface Score {
  /** The mean absolute error. */
  error: number;
  /** The share of intervals that held the truth. */
  coverage: number;
  /** Gneiting and Raftery's: the mean width, plus 40 times the distance by which the truth fell outside. */
  intervalScore: number;
}

export function scoreOf(cases: { actual: number; predicted: Interval }[]): Score {
  const outside = cases.map(({ actual, predicted: { low, high } }) => Math.max(0, low - actual, actual - high));
  return {
    error: mean(cases.map(({ actual, predicted }) => Math.abs(predicted.mean - actual))),
    coverage: mean(outside.map((gap) => Number(gap < 1e-9))),
    intervalScore: mean(cases.map(({ predicted: { low, high } }, at) => high - low + 40 * outside[at])),
  };
}

export function poissonVariate(random: Random, rate: number): number {
  if (rate > 50) return Math.max(0, Math.round(rate + Math.sqrt(rate) * random.normal()));
  let count = 0;
  for (let time = random.exponential(); time < rate; time += random.exponential()) count++;
  return count;
}

/** The interval of each place in some draws of a row. A draw with no figure there is passed over. */
export function intervalsOver(draws: ArrayLike<number>[]): Interval[] {
  return Array.from(draws[0], (_, at) =>
    intervalOf(draws.map((row) => row[at]).filter((value) => !Number.isNaN(value))),
  );
}

export function countsBySchool(
  placement: ArrayLike<number>,
  schools: number,
  counted?: (student: number) => boolean,
): Float64Array {
  const counts = new Float64Array(schools);
  for (let student = 0; student < placement.length; student++)
    if (placement[student] !== UNPLACED && (counted?.(student) ?? true)) counts[placement[student]]++;
  return counts;
}
