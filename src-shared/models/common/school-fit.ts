import type { Market } from '../../market/market';
import { chiSquaredTail } from '../../numerics/distributions';
import { mean } from '../../numerics/summary';
import type { FirstChoiceFit, SchoolFit } from './school-fit-result';

/** A school is badly fitted when the miss is this many standard deviations of chance, this share, and this many students. */
const POOR = { deviations: 3, share: 0.25, students: 10 };
/** Pearson's statistic means little where fewer are expected. */
const LEAST_EXPECTED = 5;

/** Students by school: as they were, and as a model expects from fresh shocks. */
export interface Demand {
  counts: FirstChoiceFit['counts'];
  actual: Float64Array;
  fitted: Float64Array;
}

/** The chance that a model which is right would miss by as much. */
export function chanceOfMiss({ actual, fitted }: Demand): number {
  const parts = fitted.map((own, school) => (actual[school] - own) ** 2 / Math.max(LEAST_EXPECTED, own));
  const statistic = parts.reduce((a, b) => a + b, 0);
  return chiSquaredTail(statistic, Math.max(1, fitted.filter((own) => own > 0).length - 1));
}

function isPoor(actual: number, fitted: number): boolean {
  const miss = Math.abs(actual - fitted);
  return miss >= POOR.students && miss > POOR.deviations * Math.sqrt(fitted) && miss > POOR.share * actual;
}

/** `calibrated` is what the model expects once its constants have been moved to match. */
export function firstChoiceFit(
  { schools: { ids, attributes } }: Market,
  { counts, actual, fitted }: Demand,
  calibrated?: Float64Array,
): FirstChoiceFit {
  const names = attributes.find(({ name }) => name === 'name');
  const missOf = (expected: Float64Array): number => mean(expected.map((own, at) => Math.abs(own - actual[at])));
  const schools = ids.map((school, at): SchoolFit => ({
    school,
    name: names?.kind === 'text' ? names.levels[names.codes[at]] : undefined,
    actual: actual[at],
    fitted: (calibrated ?? fitted)[at],
    uncalibrated: calibrated && fitted[at],
    poor: isPoor(actual[at], fitted[at]) || undefined,
  }));
  return {
    counts,
    miss: missOf(calibrated ?? fitted),
    uncalibratedMiss: calibrated && missOf(fitted),
    chanceMiss: mean(fitted.map((own) => Math.sqrt((2 * own) / Math.PI))),
    schools,
  };
}
