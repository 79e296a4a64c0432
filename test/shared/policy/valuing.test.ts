import { scenarioBlocks } from '@shared/analyses/scenario/describe';
import { regressConstants } from '@shared/models/logit/school-attributes/regression';
import { modelBlocks } from '@shared/models/registry';
import { t95 } from '@shared/numerics/distributions';
import { readBy } from '../../support/reading';
import { expect, test } from 'vitest';
import { FEE_COST, feeMarket } from '../../support/fee-market';
import { codesOf, fit, marketFrom, simulate } from '../../support/studies';

async function fitted(settings, student, estimator = 'truth-telling') {
  const town = feeMarket(settings);
  const market = marketFrom(town.tables);
  const { result, state, model } = await fit(market, { estimator, student });
  const setting = { groups: { low: 'low == 1' }, fitted: { model, state } };
  return {
    ...town,
    result,
    run: (scenario, draws = 10) => simulate(market, { model: 'model', ...scenario }, { draws, ...setting }),
  };
}

test("a voucher of 100 is worth 100, whatever the family's own cost of fees", async () => {
  const { run } = await fitted({}, ['distance', 'fee', 'fee * low']);
  const { groups } = run({ attributes: [{ attribute: 'fee', add: -100, students: 'low' }], welfareIn: 'money' });
  expect(groups.low.welfare.mean).toBeCloseTo(100, 4);
});

test('where schools differ in ways not recorded, the interval for a fee is as wide as its errors are', async () => {
  const [plain, learnt] = [[], []];
  for (let seed = 1; seed <= 20; seed++) {
    const { result } = await fitted(
      { seed, students: 250, unrecorded: 0.8 },
      ['distance', 'fee', 'fee * low'],
      'within-reach',
    );
    const covers = ({ low, high }) => low < -FEE_COST.others && -FEE_COST.others < high;
    plain.push(covers(result.coefficients.find(({ term }) => term === 'fee')));
    learnt.push(covers(result.schoolAttributes.coefficients[0]));
  }
  // Of 20 intervals that each cover 95% of the time, fewer than 16 do so once in 400 tries.
  expect(learnt.filter(Boolean).length).toBeGreaterThanOrEqual(16);
  expect(plain.filter(Boolean).length).toBeLessThan(14);
});

test('a fee cut carries that error, and says what it cannot rule out', async () => {
  const { run, gain, result } = await fitted({ unrecorded: 0.8 }, ['distance', 'fee', 'fee * low']);
  const cut = run({ attributes: [{ attribute: 'fee', multiply: 0.7 }] }, 40);
  const { low, high } = cut.groups.all.welfare;
  const truth = gain(({ fee }) => 0.3 * fee);
  expect(low).toBeLessThan(truth);
  expect(high).toBeGreaterThan(truth);
  expect(codesOf(cut)).toContain('school-attributes');
  expect(JSON.stringify(readBy(modelBlocks(result, []), 0))).toContain('only 12 schools');
});

test('with no sampling error, the regression is ordinary least squares', () => {
  // Anscombe's first data set, whose slope is 0.500 with a standard error of 0.118.
  const x = Float64Array.of(10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5);
  const y = Float64Array.of(8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68);
  const { estimates, covariance, degrees } = regressConstants(y, new Float64Array(121), [x.map(() => 1), x, x]);
  expect([estimates[1].toFixed(3), Math.sqrt(covariance[3]).toFixed(3), degrees]).toEqual(['0.500', '0.118', 9]);
  expect([5, 9, 30].map((n) => t95(n).toFixed(2))).toEqual(['2.57', '2.26', '2.04']);
});

test('a branch on the same site gains nothing, and a wholly new school says how much is only variety', async () => {
  const { run } = await fitted({}, ['school', 'distance']);
  const split = (alike) => run({ seats: { s0: 600 }, open: [{ school: 'Annex', like: 's0', seats: 600, alike }] });
  const [branch, half, fresh] = [split(1), split(0.5), split(undefined)];
  expect(branch.groups.all).toMatchObject({ welfare: { low: 0, high: 0 }, winners: { high: 0 }, losers: { high: 0 } });
  expect(fresh.groups.all.welfareAsBranch.mean).toBe(0);
  expect(half.groups.all.welfare.mean / fresh.groups.all.welfare.mean).toBeCloseTo(0.5, 1);
  expect(JSON.stringify(readBy(scenarioBlocks(fresh), 0))).toContain('a mere branch');
});

test.each([
  ['truth-telling', ['school', 'distance * kind']],
  ['stability', ['school', 'distance', 'distance * kind']],
  ['within-reach', ['school', 'distance * kind']],
])('under %s, welfare in km does not depend on the order of rows', async (estimator, student) => {
  const gains = [];
  for (const reversed of [false, true]) {
    const { run } = await fitted({ dearer: 2, reversed }, student, estimator);
    gains.push(run({ close: ['s0', 's1', 's3'] }, 20).groups.all.welfare.mean);
  }
  expect(Math.abs(gains[0] / gains[1] - 1)).toBeLessThan(0.05);
});
