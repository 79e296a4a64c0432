import { orderDescending } from '@shared/numerics/ordering';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('values are ordered as a stable sort orders them', () => {
  const value = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.double({ min: -9, max: 9, noNaN: true }),
    fc.constant(-Infinity),
  );
  const agrees = (values) => {
    const order = new Int32Array(values.length);
    orderDescending(Float64Array.from(values), order);
    expect([...order]).toEqual([...values.keys()].sort((a, b) => values[b] - values[a] || 0));
  };
  for (const values of [value, fc.double({ min: -9, max: 9, noNaN: true })])
    fc.assert(fc.property(fc.array(values, { maxLength: 80, size: 'max' }), agrees), { seed: 1 });
});
