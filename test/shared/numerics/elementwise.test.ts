import { Elementwise } from '@shared/numerics/elementwise';
import { expect, test } from 'vitest';

test.each([
  ['exp', (share) => -600 + 1200 * share],
  ['log', (share) => Math.exp(-600 + 1200 * share)],
])("%s agrees with JavaScript's to rounding, and leaves later values alone", (name, spread) => {
  const size = 20_000;
  const given = Float64Array.from({ length: size }, (_, k) => spread((k + 0.3) / size));
  const batch = new Elementwise(size);
  batch.values.set(given);
  batch[name](size - 1);
  const errors = given.subarray(0, -1).map((x, k) => Math.abs(batch.values[k] / Math[name](x) - 1));
  expect(Math.max(...errors)).toBeLessThan(2 * Number.EPSILON);
  expect(batch.values.at(-1)).toBe(given.at(-1));
});
