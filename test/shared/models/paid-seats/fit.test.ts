import { profileOf } from '@shared/market/profile';
import { seenOf } from '@shared/models/paid-seats/observed';
import { Planner } from '@shared/models/paid-seats/planner';
import { settingOf } from '@shared/models/paid-seats/setting';
import { modelBlocks } from '@shared/models/registry';
import { mean } from '@shared/numerics/summary';
import { describe, expect, test } from 'vitest';
import { importedPaidCity, PAID_TRUTH } from '../../../support/paid-city';
import { readBy, titled } from '../../../support/reading';
import { codesOf, fit } from '../../../support/studies';

function expectRecovered({ converged, coefficients }, count) {
  expect([converged, coefficients.length]).toEqual([true, count]);
  for (const { term, estimate, se } of coefficients) {
    expect(Math.abs(estimate - PAID_TRUTH[term]), term).toBeLessThan(3.5 * se);
    expect(se, term).toBeLessThan(0.6 * Math.abs(PAID_TRUTH[term]));
  }
}

describe('with a survey and unobserved ticks', async () => {
  const city = importedPaidCity({ students: 1200, schools: 8, hideTicks: true });
  const { result, utilities } = await city.fit();
  const estimateOf = (term) => result.coefficients.find((one) => one.term === term).estimate;

  test('both steps recover the truth, and the first is the logit on the survey', async () => {
    expectRecovered(result, 6);
    expect(result.paidSeats.unobserved).toBeGreaterThan(100);
    const survey = await fit(
      { ...city.market, lists: city.market.survey },
      { estimator: 'truth-telling', student: city.model.student, standardErrors: 'robust' },
    );
    for (const { term, estimate, se } of survey.result.coefficients) {
      expect(estimateOf(term)).toBeCloseTo(estimate, 8);
      expect(result.coefficients.find((one) => one.term === term).se).toBeCloseTo(se, 8);
    }
  });

  test("a group's willingness to pay is its own taste over its own cost of the fee", () => {
    const worth = (name) =>
      result.paidSeats.willingnessToPay
        .find(({ group }) => group === name)
        .features.find(({ feature }) => feature === 'results');
    const [poor, others] = [worth('low_income: yes'), worth('low_income: no')];
    const taste = estimateOf('results') + estimateOf('low_income * results');
    const cost = -estimateOf('extra_fee') - estimateOf('extra_fee * low_income');
    expect(poor.amount.mean).toBeCloseTo((poor.step * taste) / cost, 6);
    expect(others.amount.mean).toBeCloseTo((others.step * estimateOf('results')) / -estimateOf('extra_fee'), 6);
    expect(poor.amount.high).toBeLessThan(others.amount.low);
  });

  test('simulated rounds give the observed cutoffs and patterns', () => {
    const { cutoffs, patterns } = result.paidSeats.fit;
    const full = cutoffs.filter(({ observed }) => observed !== undefined);
    expect(full.filter(({ seat }) => seat === 'paid')).toHaveLength(6);
    expect(mean(full.map(({ observed, predicted }) => Math.abs(observed - predicted.mean)))).toBeLessThan(3);
    for (const { observed, predicted } of patterns) expect(Math.abs(observed - predicted.mean)).toBeLessThan(0.04);
    expect(patterns.reduce((sum, { observed }) => sum + observed, 0)).toBeCloseTo(1, 9);
  });

  test('a report hides a small pattern, which the window shows', () => {
    const blocks = modelBlocks(result, profileOf(city.market).attributes, 1);
    const row = (threshold) =>
      titled(readBy(blocks, threshold), 'Admission patterns').rows.find(
        ([name]) => name === '2nd choice, paying extra',
      );
    expect(row(0)[1]).toMatch(/^[\d.]+%$/);
    expect(row(60).slice(1)).toEqual([expect.stringMatching(/^under /), expect.stringMatching(/^under /), 'hidden']);
  });

  test('drawn utilities rank every school, repeat, and make the observed form nearly the best', () => {
    const source = utilities();
    const first = source.draw(3).value(5, 2);
    expect(source.draw(4).value(5, 2)).not.toBe(first);
    const { lists, value, feeCost, tastes } = source.draw(3);
    expect([source.unit, source.outsideOption, value(5, 2), tastes.slope(0)]).toEqual(['km', false, first, -1]);
    const setting = settingOf({ ...city, seed: 1 });
    const planner = new Planner(setting.game);
    const regrets = city.market.students.ids.map((_, student) => {
      const ranked = [...lists.schools.subarray(8 * student, 8 * student + 8)].map((school) => value(student, school));
      expect(ranked).toEqual(ranked.toSorted((a, b) => b - a));
      const utility = Float64Array.from({ length: 9 }, (__, school) => value(student, school < 8 ? school : -1));
      planner.load(student);
      const seen = seenOf(setting, planner, student).prospects.map(({ chances, fee }) =>
        chances.reduce((sum, chance, k) => sum + chance * utility[k], -feeCost(student) * fee),
      );
      return planner.solve(utility, feeCost(student)) - Math.max(...seen);
    });
    expect(regrets.filter((km) => km > 0.2).length).toBeLessThan(0.02 * regrets.length);
  });
});

test('with no survey, the lists give the tastes that taking them at face value gets wrong', async () => {
  const city = importedPaidCity({
    students: 1200,
    schools: 8,
    surveyed: 0,
    outsideOption: true,
    rules: { listLimit: 2 },
  });
  const { result, utilities } = await city.fit();
  expectRecovered(result, 7);
  expect(result.paidSeats.fit.patterns.at(-1).observed).toBeGreaterThan(0.05);
  const naive = await fit(city.market, { estimator: 'truth-telling', student: city.model.student });
  expect(naive.result.coefficients.find(({ term }) => term === 'results').high).toBeLessThan(0.75 * PAID_TRUTH.results);

  const { lists, value } = utilities().draw(0);
  for (let student = 0; student < 100; student++) {
    const listed = [...lists.schools.subarray(lists.offsets[student], lists.offsets[student + 1])];
    const better = [...Array(8).keys()].filter((school) => value(student, school) > value(student, -1));
    expect(listed.toSorted()).toEqual(better);
  }
});

test('a group that never offers to pay has no estimate, and the rest stand', async () => {
  const city = importedPaidCity({ students: 600, schools: 6 });
  const { lists, offers, students } = city.market;
  const values = Float64Array.from(students.ids, (_, i) =>
    Number(i % 4 === 0 && !offers.subarray(lists.offsets[i], lists.offsets[i + 1]).some(Boolean)),
  );
  students.attributes.push({ kind: 'number', name: 'never', values });
  const { result } = await city.fit({ fee: ['1', 'never'], spread: undefined });
  expect(codesOf(result)).toEqual(['assumed-spread', 'not-identified']);
  expect(result.warnings[1].message).toContain('"extra_fee * never"');
  expect(result.converged).toBe(true);
  expect(result.coefficients.at(-1).term).toBe('extra_fee');
  const priced = result.paidSeats.willingnessToPay.filter(({ features }) => features.length > 0);
  expect(priced.map(({ group }) => group)).toEqual(['never: no']);
});
