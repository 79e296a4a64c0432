import { Random } from '@shared/numerics/random';
import { intervalOf, mean } from '@shared/numerics/summary';
import { quickExponential } from '@shared/numerics/ziggurat';
import { expect, test } from 'vitest';

test('a stream depends on its whole key and on nothing else', () => {
  const first = (...key) => new Random(...key).uniform();
  expect(first(1, 'a', 2)).toBe(first(1, 'a', 2));
  const keys = [
    [1, 'a', 2],
    [2, 'a', 2],
    [1, 'b', 2],
    [1, 'a', 3],
    [1, 'a', 2, 0],
    [2 ** 32 + 1, 'a', 2],
  ];
  expect(new Set(keys.map((key) => first(...key))).size).toBe(keys.length);
});

test('the first draws of neighbouring streams are independent standard normals', () => {
  const count = 100_000;
  const x = Array.from({ length: count + 1 }, (_, student) => new Random(1, 'shocks', 0, student).normal());
  const error = 4 / Math.sqrt(count);
  expect(Math.abs(mean(x))).toBeLessThan(error);
  expect(Math.abs(mean(x.map((value) => value ** 2)) - 1)).toBeLessThan(error * Math.SQRT2);
  expect(Math.abs(mean(x.slice(1).map((value, i) => value * x[i])))).toBeLessThan(error);
});

test('the ziggurat follows the exponential distribution, into its tail', () => {
  const [count, bins] = [4_000_000, 1000];
  const random = new Random(1, 'ziggurat');
  const x = Float64Array.from({ length: count }, () => quickExponential(random));
  const filled = new Float64Array(bins);
  for (const value of x) filled[Math.floor(bins * Math.exp(-value))]++;
  const chiSquare = filled.reduce((sum, n) => sum + (n - count / bins) ** 2 / (count / bins), 0);
  expect(Math.abs(chiSquare - bins)).toBeLessThan(4 * Math.sqrt(2 * bins));
  for (const bound of [7, 8, 10]) {
    const expected = count * Math.exp(-bound);
    expect(Math.abs(x.filter((value) => value > bound).length - expected)).toBeLessThan(4 * Math.sqrt(expected));
  }
});

test('an interval runs between the 2.5th and 97.5th percentiles', () => {
  expect(intervalOf(Array.from({ length: 201 }, (_, i) => 200 - i))).toEqual({ mean: 100, low: 5, high: 195 });
});
