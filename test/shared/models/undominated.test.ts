import { inEnglish } from '@shared/text/printer';
import { ANALYSES } from '@shared/analyses/registry';
import { profileOf } from '@shared/market/profile';
import { adviseOnMethods } from '@shared/models/advice';
import { testAdvice } from '@shared/models/logit/checks/describe';
import { Design } from '@shared/models/logit/design';
import { feasibleSets } from '@shared/models/logit/feasible-sets';
import { solveModel } from '@shared/models/logit/fit';
import { minimise, violation } from '@shared/models/logit/inequalities/criterion';
import { momentsOf } from '@shared/models/logit/inequalities/model';
import { resultsFile } from '@shared/study/findings';
import { describe, expect, test } from 'vitest';
import { districtEquilibrium, playDistrict } from '../../oracles/six-schools';
import { districtMarket, TERMS, truthOf } from '../../support/districts';
import { choices } from '../../support/rounds';
import { codesOf, fit, marketFrom, simulate } from '../../support/studies';
import { range } from '../../support/tiny-markets';

const frictions = { listLimit: 4 };
const played = playDistrict(800, 1, { frictions, beliefs: districtEquilibrium(800, frictions, 20).beliefs });
const market = districtMarket(played);
const rules = { mechanism: 'deferred-acceptance', ...frictions };
const [lists, placements, both] = await Promise.all(
  ['truth-telling', 'stability', 'undominated'].map((estimator) =>
    fit(market, { name: estimator, estimator, student: TERMS }, 1, rules),
  ),
);
const testOf = ({ result }, name) => result.checks.tests.find((one) => one.name === name);

describe('the moments', () => {
  const model = { estimator: 'undominated', student: TERMS };
  const { moments, start } = momentsOf(model, solveModel(new Design(market, TERMS), feasibleSets(market), undefined));

  test('are the 120 inequalities of the paper, beside the scores', () => expect(moments.count).toBe(8 + 120));

  test('have the slopes that finite differences give', () => {
    moments.studentise(start);
    const { slopes } = moments.at(start);
    start.forEach((value, i) => {
      const [up, down] = [1e-5, -1e-5].map((by) => moments.at(start.with(i, value + by)).values);
      up.forEach((_, row) => expect(slopes[row * start.length + i]).toBeCloseTo((up[row] - down[row]) / 2e-5, 5));
    });
  });

  test('are minimised, with or without a coefficient held', () => {
    const held = minimise(moments, start.with(5, 9), 5);
    expect([held.converged, held.theta[5]]).toEqual([true, 9]);
    for (const i of [0, 1, 2, 3, 4, 6]) {
      for (const by of [0.01, -0.01])
        expect(violation(moments.at(held.theta.with(i, held.theta[i] + by)).values, 8)).toBeGreaterThan(held.value);
    }
  });
});

describe('where families skip schools', () => {
  test('truth-telling is biased, and the analyst is told', () => {
    expect(
      Math.max(...lists.result.coefficients.map((one) => Math.abs(one.estimate - truthOf(one)) / one.se)),
    ).toBeGreaterThan(5);
    expect(testAdvice(testOf(lists, 'hausman'))).toMatch(/^Lists look strategic: use the stability model/);
    expect([codesOf(lists.result), codesOf(placements.result)]).toEqual([['strategic-lists'], []]);
  });

  test('the inequalities give each coefficient an interval near the truth', () => {
    expect(both.result.coefficients).toHaveLength(7);
    for (const one of both.result.coefficients) {
      expect(one.low < one.estimate && one.estimate < one.high).toBe(true);
      expect(Math.abs(one.estimate - truthOf(one))).toBeLessThan(one.high - one.low);
    }
  });

  test('listing rises towards a cutoff, and stability predicts cutoffs better', () => {
    const [{ school, regression, bins }] = lists.result.checks.skipping;
    expect([school, regression.p < 0.001]).toEqual(['School 3', true]);
    expect(bins[0].share).toBeLessThan(bins.at(-1).share);
    const error = ({ result }) =>
      Math.max(
        ...result.checks.simulated.cutoffs.map(({ observed, predicted }) => Math.abs(observed - predicted.mean)),
      );
    expect(error(placements)).toBeLessThan(error(lists) / 2);
    const { placements: agreement, placementsByChance } = placements.result.checks.simulated;
    // Shocks that were drawn to agree with the placements would give 100%.
    expect(placementsByChance < agreement.mean && agreement.mean < 0.9).toBe(true);
    const { heldOut, byChance } = placements.result.checks.heldOut;
    expect(heldOut).toBeGreaterThan(byChance);
  });

  test('draws agree with both the order of each list and the placement', () => {
    const draw = both.utilities().draw(0);
    for (const student of range(800)) {
      const values = [...market.lists.schools.subarray(4 * student, 4 * student + 4)].map((school) =>
        draw.value(student, school),
      );
      expect(values).toEqual(values.toSorted((a, b) => b - a));
    }
    const { baseline, groups } = simulate(market, {}, { fitted: both, draws: 5 });
    expect([baseline.agreement.low > 0.98, groups.all.winners.high]).toEqual([true, 0]);
  });

  test('results.json lists each test once, with the models that it concerns', () => {
    const models = [lists, placements, both].map(({ result }) => ({ result }));
    expect(
      resultsFile({
        study: {},
        profile: { warnings: [] },
        found: { ...Object.fromEntries(ANALYSES.names.map((kind) => [kind, []])), model: models },
      }).tests,
    ).toMatchObject([
      { name: 'hausman', models: ['truth-telling', 'stability'], statistic: testOf(lists, 'hausman').statistic },
      { name: 'stability', models: ['stability', 'undominated'], p: testOf(both, 'stability').p },
    ]);
  });
});

test("Hausman's statistic for one coefficient is the squared gap over the gap in variances", async () => {
  const run = (estimator) => fit(market, { estimator, student: ['distance'] });
  const [first, second] = [await run('truth-telling'), await run('stability')];
  const [[a], [b]] = [first.result.coefficients, second.result.coefficients];
  expect(testOf(first, 'hausman').statistic).toBeCloseTo((a.estimate - b.estimate) ** 2 / (b.se ** 2 - a.se ** 2), 8);
});

test('the predicted order of a list is the product of its logit chances', async () => {
  const { result } = await fit(marketFrom({ choices: choices({ a: 'X Y', b: 'X Y', c: 'X Y', d: 'Y X' }) }), {
    estimator: 'truth-telling',
    student: ['school'],
  });
  expect(result.checks.orderings.firstOverSecond).toBeCloseTo((3 * 0.75 + 0.25) / 4, 6);
});

test('an empty identified set is a rejected model, with no estimate and no scenario', async () => {
  const reversed = districtMarket(played, (files) => ({
    ...files,
    'choices.csv': files['choices.csv'].replace(/,(\d)$/gm, (_, rank) => `,${5 - rank}`),
  }));
  const fitted = await fit(reversed, { estimator: 'undominated', student: TERMS });
  expect(fitted.result).toMatchObject({
    converged: false,
    coefficients: [],
    verdict: expect.stringContaining('rejects this model'),
  });
  expect(codesOf(fitted.result)).toEqual(['missed-cutoff', 'rejected-model']);
  expect(() => simulate(reversed, {}, { fitted })).toThrow('has no estimate');
});

test('a negative instrument is refused by name', async () => {
  await expect(
    fit(market, { estimator: 'undominated', student: TERMS, instruments: ['ability - 0.5'] }),
  ).rejects.toThrow(/"ability - 0.5" is -/);
});

test('students placed where they miss the cutoff are named by row, with what follows', () => {
  const odd = marketFrom({
    students: 'student,assigned\na,Y\nb,X\nc,Y',
    schools: 'school,seats\nX,1\nY,5',
    choices: choices({ a: 'X Y', b: 'X Y', c: 'Y' }),
    priorities: 'student,school,priority\na,X,9\nb,X,1\nc,X,5\na,Y,1\nb,Y,1\nc,Y,1',
  });
  expect(feasibleSets(odd).warnings).toEqual([
    {
      code: 'missed-cutoff',
      message: expect.stringMatching(/^1 student is .*students.csv, row 3\): "X" refused.*understates/),
    },
  ]);
});

test.each([
  [{ mechanism: 'deferred-acceptance' }, {}, 'within-reach'],
  [rules, {}, 'within-reach'],
  [{ mechanism: 'immediate-acceptance' }, {}, 'strategic'],
  [{ mechanism: 'immediate-acceptance' }, { choices: false }, 'within-reach'],
  [rules, { assigned: false }, 'within-reach'],
  [rules, { choices: false }, 'within-reach'],
  [undefined, { choices: false, priorities: false, lottery: false }, 'two-sided'],
])('under %j and data changed by %j, the guide puts %s first and explains the rest', (today, lacking, expected) => {
  const profile = profileOf(market);
  const advice = adviseOnMethods({ ...profile, has: { ...profile.has, ...lacking } }, today);
  expect(advice.filter(({ recommended }) => recommended).map(({ estimator }) => estimator)).toEqual(['recommended']);
  expect(advice.filter(({ available }) => available)[1].estimator).toBe(expected);
  for (const { available, reason } of advice) expect(inEnglish(reason).startsWith('Needs')).toBe(!available);
});
