import { csvOf } from '@shared/examples/example';
import { UNPLACED } from '@shared/market/market';
import { addShocks } from '@shared/models/logit/shocks';
import { chiSquaredTail } from '@shared/numerics/distributions';
import { Random } from '@shared/numerics/random';
import { leastSquares } from '@shared/numerics/regression';
import { describe, expect, test } from 'vitest';
import { codesOf, fit, marketFrom } from '../../support/studies';
import { range } from '../../support/tiny-markets';

const TASTES = { 1: -0.5, quality: 1, income: 0.7 };

/** Families list the schools that beat their outside option. Each is repeated `copies` times, as one household. */
function withOutsideOption(count, copies = 1) {
  const random = new Random(1, 'outside');
  const quality = [-1, -0.3, 0.2, 1];
  const [students, choices] = [[], []];
  for (const household of range(count)) {
    const [income, outside] = [random.normal(), random.gumbel()];
    const utility = quality.map((q) => TASTES[1] + TASTES.quality * q + TASTES.income * income + random.gumbel());
    const list = range(4)
      .filter((s) => utility[s] > outside)
      .sort((a, b) => utility[b] - utility[a]);
    for (const id of range(copies).map((copy) => `${household}-${copy}`)) {
      students.push([id, income, household + 1, 1 + (household % 10)]);
      choices.push(...list.map((school, at) => [id, `j${school}`, at + 1]));
    }
  }
  return marketFrom({
    students: csvOf(['student', 'income', 'household', 'district'], students),
    schools: csvOf(
      ['school', 'quality'],
      quality.map((q, s) => [`j${s}`, q]),
    ),
    choices: csvOf(['student', 'school', 'rank'], choices),
  });
}

const model = { estimator: 'truth-telling', outsideOption: true, student: Object.keys(TASTES) };
const errorsOf = async (market, options) =>
  (await fit(market, { ...model, ...options })).result.coefficients.map(({ se }) => se);

describe('an outside option', () => {
  const market = withOutsideOption(3000);

  test('identifies a constant and a student attribute, and counts empty lists', async () => {
    const { result } = await fit(market, model);
    expect(result.students).toBe(3000);
    for (const { term, estimate, se } of result.coefficients)
      expect(Math.abs(estimate - TASTES[term]) / se, term).toBeLessThan(4);
  });

  test('leaves every school its own constant', async () => {
    expect((await fit(market, { ...model, student: ['school', 'income'] })).result.coefficients).toHaveLength(5);
  });

  test('is drawn below every listed school and above every other', async () => {
    const { value, lists } = (await fit(market, model)).utilities().draw(0);
    for (const student of range(500)) {
      const acceptable = range(4).filter((school) => value(student, school) > value(student, UNPLACED));
      expect(acceptable).toEqual(
        [...lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1])].sort(),
      );
    }
  });

  test('is warned against where lists reach the limit', async () => {
    expect(codesOf((await fit(market, model, 1, { mechanism: 'deferred-acceptance', listLimit: 4 })).result)).toEqual([
      'lists-at-limit',
    ]);
  });
});

describe('robust errors', () => {
  test('match the sandwich worked out by hand for one constant', async () => {
    // Three pick B and one A. Scores are 1/4 or -3/4, the information is 3/4, and one cluster holds a pick of each.
    const market = marketFrom({
      students: 'student,area\na,1\nb,1\nc,2\nd,2',
      choices: 'student,school,rank\na,A,1\nb,B,1\nc,B,1\nd,B,1',
    });
    const se = async (options) =>
      (await fit(market, { estimator: 'truth-telling', student: ['school'], ...options })).result.coefficients[0].se;
    expect(await se({ standardErrors: 'robust' })).toBeCloseTo(Math.sqrt(3 / 16 + 9 / 16) / 0.75, 6);
    expect(await se({ cluster: 'area' })).toBeCloseTo(Math.sqrt(0.25 + 0.25) / 0.75, 6);
  });

  test('are not fooled by copies of the same household', async () => {
    const [once, thrice] = [withOutsideOption(400), withOutsideOption(400, 3)];
    const robust = await errorsOf(once, { standardErrors: 'robust' });
    (await errorsOf(thrice, { cluster: 'household' })).forEach((se, k) => expect(se).toBeCloseTo(robust[k], 7));
    (await errorsOf(thrice, { standardErrors: 'robust' })).forEach((se, k) =>
      expect(se * Math.sqrt(3)).toBeCloseTo(robust[k], 7),
    );
  });

  test('with few clusters are warned of, or refused', async () => {
    const market = withOutsideOption(400);
    expect(codesOf((await fit(market, { ...model, cluster: 'district' })).result)).toEqual(['few-clusters']);
    await expect(fit(market, { ...model, cluster: 'district > 5' })).rejects.toThrow('2 clusters and 3 coefficients');
  });
});

test('draws under a list and a placement have the distribution that rejection sampling gives', () => {
  // The list is 1, 2, 0. The student is placed at 2, which also beats the unlisted but feasible school 3.
  const means = [0.3, -0.5, 0.8, 0.5, 1];
  const random = new Random(1, 'test');
  const [ours, kept, count] = [means.map(() => 0), means.map(() => 0), 30_000];
  for (let found = 0; found < count;) {
    const u = means.map((mean) => mean + random.gumbel());
    if (!(u[1] > u[2] && u[2] > u[0] && u[2] > u[3])) continue;
    found++;
    const drawn = Float64Array.from(means);
    addShocks(drawn, { order: Int32Array.of(1, 2, 0, 3), size: 4, stages: 3, restBelow: 1 }, random);
    means.forEach((_, k) => ([ours[k], kept[k]] = [ours[k] + drawn[k] / count, kept[k] + u[k] / count]));
  }
  // Four standard errors of the difference, for a spread of at most that of a Gumbel.
  means.forEach((_, k) => expect(Math.abs(ours[k] - kept[k])).toBeLessThan(4 * 1.29 * Math.sqrt(2 / count)));
});

test('chi-squared tails match the published 5% points', () => {
  for (const [df, x] of [
    [1, 3.841459],
    [2, 5.991465],
    [3, 7.814728],
    [7, 14.06714],
    [100, 124.3421],
  ]) {
    expect(chiSquaredTail(x, df)).toBeCloseTo(0.05, 6);
  }
});

test('least squares gives two group means, their robust errors, and drops a repeated column', () => {
  const [ones, group] = [Float64Array.of(1, 1, 1, 1), Float64Array.of(0, 0, 1, 1)];
  const { kept, coefficients, covariance } = leastSquares(Float64Array.of(1, 3, 4, 10), [ones, group, group]);
  expect(kept).toEqual([0, 1]);
  [2, 5].forEach((expected, k) => expect(coefficients[k]).toBeCloseTo(expected, 10));
  expect(covariance[3]).toBeCloseTo(1 + 9, 10);
});
