import { expect, test } from 'vitest';
import { coversTruth } from '../../support/known-effects';

test('intervals cover known effects at about their stated rate', async () => {
  const runs = [];
  for (let seed = 1; seed <= 30; seed++) runs.push(...(await coversTruth(seed, 'stability', 120, 40)));
  const rate = runs.filter(({ covered }) => covered).length / runs.length;
  // Percentiles of 40 draws cover 90.4%. With 30 markets of four related effects, the error is at most 5 points.
  expect(rate).toBeGreaterThan(0.8);
  expect(rate).toBeLessThan(1);
});
