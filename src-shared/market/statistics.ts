import { mean } from '../numerics/summary';
import type { Histogram, Moments } from './data-profile';
import type { Market } from './market';

const BINS = 16;

/** The values that are not missing, of all or of some positions. A loop, because `filter` boxes every number. */
export function presentIn(values: Float64Array, positions?: Int32Array): Float64Array {
  const present = new Float64Array((positions ?? values).length);
  let count = 0;
  for (let at = 0; at < present.length; at++) {
    const value = values[positions ? positions[at] : at];
    if (!Number.isNaN(value)) present[count++] = value;
  }
  return present.subarray(0, count);
}

/** Of values that are all present. The standard deviation divides by one less than their number. */
export function momentsOf(values: ArrayLike<number>): Moments {
  const centre = mean(values);
  let squares = 0;
  for (let at = 0; at < values.length; at++) squares += (values[at] - centre) ** 2;
  return { mean: centre, sd: values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : undefined };
}

/** The smallest of 1, 2, 5, 10, 20 and so on that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return ([1, 2, 5].find((multiple) => multiple * power >= size) ?? 10) * power;
}

export function histogramOf(values: Float64Array, min: number, max: number): Histogram | undefined {
  const width = Math.max(roundStep((max - min) / BINS), values.every(Number.isInteger) ? 1 : 0);
  // Without the nudge, 0.3 / 0.1 would fall in the bin below its own.
  const binOf = (value: number): number => Math.floor(value / width + 1e-9);
  const size = binOf(max) - binOf(min) + 1;
  if (!(size <= 2 * BINS)) return undefined;
  const counts = new Array<number>(size).fill(0);
  for (const value of values) counts[binOf(value) - binOf(min)]++;
  return { start: binOf(min) * width, width, counts };
}

/** Large whole numbers that never repeat are likely a second id, such as a national number. */
export function looksLikeIds(values: Float64Array): boolean {
  const large = values.every(Number.isInteger) && values.some((value) => value >= 100_000);
  return large && values.toSorted().every((value, at, sorted) => value !== sorted[at - 1]);
}

/** Each student's first choice, or -1. */
export function firstChoices({ lists }: Market): Int32Array | undefined {
  const { offsets, schools } = lists ?? {};
  return (
    schools && offsets?.subarray(1).map((end, student) => (end > offsets[student] ? schools[offsets[student]] : -1))
  );
}

/** How many students each school has, given one school or -1 a student. */
export function countBySchool({ schools }: Market, schoolOf: Int32Array): Float64Array {
  const counts = new Float64Array(schools.ids.length);
  for (const school of schoolOf) if (school >= 0) counts[school]++;
  return counts;
}
