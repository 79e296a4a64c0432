import { CITY_TASTES, syntheticCity } from '@shared/examples/city';
import { expect, test } from 'vitest';
import { EXAM_TASTES, examMarket } from '../support/exam-market';
import { fit, marketOf } from '../support/studies';

const MARKETS = 500;

function city(seed) {
  const { study, files } = syntheticCity(seed, 400);
  return marketOf(study.data, files);
}

test.each([
  ['truth-telling', CITY_TASTES, city],
  ['stability', EXAM_TASTES, (seed) => examMarket(seed, 600)],
])('%s: 95% intervals cover the truth 95% of the time', async (estimator, truth, marketFor) => {
  const covered = Object.fromEntries(Object.keys(truth).map((term) => [term, 0]));
  for (let seed = 1; seed <= MARKETS; seed++) {
    const { result } = await fit(marketFor(seed), { estimator, student: Object.keys(truth) });
    for (const { term, low, high } of result.coefficients)
      covered[term] += Number(low <= truth[term] && truth[term] <= high);
  }
  console.log(`${estimator}, covered out of ${MARKETS}:`, covered);
  const error = Math.sqrt((0.95 * 0.05) / MARKETS);
  for (const count of Object.values(covered)) expect(Math.abs(count / MARKETS - 0.95)).toBeLessThan(3.5 * error);
});
