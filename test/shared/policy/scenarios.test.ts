import { CITY_TASTES, syntheticCity } from '@shared/examples/city';
import { describe, expect, test } from 'vitest';
import { EXAM_TASTES, examMarket } from '../../support/exam-market';
import { codesOf, fit, marketFrom, marketOf, problemOf, simulate } from '../../support/studies';

const ZERO = { mean: 0, low: 0, high: 0 };
const { study, files } = syntheticCity(3, 300);

describe('a scenario that changes nothing has exactly no winners or losers', () => {
  const expectNoChange = ({ groups }) =>
    expect(groups.all).toMatchObject({ winners: ZERO, losers: ZERO, welfare: ZERO });
  const byLottery = marketOf(
    { ...study.data, priorities: undefined, students: { file: 'students.csv', columns: { lottery: null } } },
    files,
  );

  test('with no model, where a fresh lottery decides each draw', () => {
    const result = simulate(byLottery, {});
    expectNoChange(result);
    expect(result.groups.all.firstChoice.today.low).toBeLessThan(result.groups.all.firstChoice.today.high);
  });

  test('with a model of lists', async () => {
    const fitted = await fit(byLottery, { estimator: 'truth-telling', student: Object.keys(CITY_TASTES) });
    expectNoChange(simulate(byLottery, { rules: { mechanism: 'deferred-acceptance' } }, { fitted }));
  });

  test('with a model of placements', async () => {
    const market = examMarket(1, 200);
    const fitted = await fit(market, { estimator: 'stability', student: Object.keys(EXAM_TASTES) });
    const result = simulate(market, { prioritise: 'everyone' }, { fitted, groups: { everyone: '1' } });
    expectNoChange(result);
    expect(result.baseline).toEqual({ against: 'observed', agreement: { mean: 1, low: 1, high: 1 } });
  });
});

describe('levers, on a market small enough to work out by hand', () => {
  // Today a gets X, b gets Y and c has no place.
  const market = marketFrom({
    students: 'student,poor,lottery\na,0,1\nb,0,2\nc,1,3',
    schools: 'school,seats\nX,1\nY,1',
    choices: 'student,school,rank\na,X,1\na,Y,2\nb,X,1\nb,Y,2\nc,Y,1',
  });
  const groups = { poor: 'poor == 1', rich: 'poor == 0', nobody: 'poor == 2' };
  const means = (scenario, group) => {
    const { winners, losers, welfare } = simulate(market, scenario, { groups }).groups[group];
    return [winners.mean, losers.mean, welfare.mean];
  };

  test('priority', () => {
    expect(means({ prioritise: 'poor' }, 'poor')).toEqual([1, 0, 1]);
    expect(means({ prioritise: 'poor' }, 'rich')).toEqual([0, 0.5, -0.5]);
  });

  test('seats', () => {
    expect(means({ seats: { X: 2 } }, 'all')).toEqual([2 / 3, 0, 2 / 3]);
    expect(problemOf(() => simulate(market, { seats: { x: 2 } })).message).toContain('Did you mean "X"?');
  });

  test('rules, with a warning that families do not adapt', () => {
    for (const rules of [{ mechanism: 'immediate-acceptance' }, { listLimit: 1 }]) {
      expect(means({ rules }, 'all')).toEqual([1 / 3, 1 / 3, 0]);
      expect(codesOf(simulate(market, { rules }))).toEqual(['lists-not-adapted']);
    }
  });

  test('an empty group is named and left out', () => {
    const result = simulate(market, {}, { groups });
    expect(Object.keys(result.groups)).toEqual(['all', 'poor', 'rich']);
    expect(codesOf(result)).toEqual(['empty-group']);
  });
});

test('welfare in km matches the closed form for a logit', async () => {
  // With room for all, closing a school costs a family the fall in the log of the sum of its weights.
  const { study: big, files: data } = syntheticCity(4, 1500);
  const market = marketOf(big.data, data);
  market.schools.seats.fill(10_000);
  const fitted = await fit(market, { estimator: 'truth-telling', student: Object.keys(CITY_TASTES) });
  const { welfare } = simulate(market, { seats: { 'Elm Park': 0, 'Birch Hill': 0 } }, { fitted }).groups.all;

  const column = (side, name) => market[side].attributes.find((one) => one.name === name).values;
  const [home, site] = [market.students.coordinates, market.schools.coordinates];
  const losses = market.students.ids.map((_, i) => {
    const weights = market.schools.ids.map((__, s) => {
      const km = 111.2 * Math.hypot(home.lat.values[i] - site.lat.values[s], home.lon.values[i] - site.lon.values[s]);
      const perPoint = CITY_TASTES.results + CITY_TASTES['low_income * results'] * column('students', 'low_income')[i];
      return Math.exp(
        CITY_TASTES.distance * km +
          perPoint * column('schools', 'results')[s] +
          CITY_TASTES.arts * column('schools', 'arts')[s],
      );
    });
    const closed = ['Elm Park', 'Birch Hill'].reduce((sum, id) => sum + weights[market.schools.ids.indexOf(id)], 0);
    return Math.log(1 - closed / weights.reduce((a, b) => a + b)) / -CITY_TASTES.distance;
  });
  const expected = losses.reduce((a, b) => a + b) / losses.length;
  // About 100 students lose their school, so their number alone varies by a tenth from city to city.
  expect(Math.abs(welfare.mean / expected - 1)).toBeLessThan(0.3);
});
