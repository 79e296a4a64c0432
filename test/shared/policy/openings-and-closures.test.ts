import { behaviourSentence } from '@shared/analyses/scenario/describe/findings';
import { CITY_TASTES, syntheticCity } from '@shared/examples/city';
import { pairedLevels } from '@shared/policy/outcomes/levels';
import { describe, expect, test } from 'vitest';
import { codesOf, fit, marketFrom, marketOf, simulate } from '../../support/studies';

const both = ({ today, scenario }) => [today.mean, scenario.mean];

describe('with submitted lists', () => {
  // Today a gets X, and b and c get Y. d lists nothing with room, and stays at Z.
  const market = marketFrom({
    students: 'student,lottery,current\na,1,\nb,2,\nc,3,\nd,4,Z',
    schools: 'school,seats\nX,1\nY,3\nZ,1',
    choices: 'student,school,rank\na,X,1\na,Y,2\nb,X,1\nb,Y,2\nc,Y,1\nd,X,1',
  });
  const rules = { mechanism: 'deferred-acceptance', currentSchool: 'current' };
  const all = (scenario) => simulate(market, scenario, { rules, draws: 1 }).groups.all;

  test('a second choice does not become a first when the first closes', () => {
    expect(both(all({ close: ['X'] }).firstChoice)).toEqual([0.5, 0.25]);
    // A merged school is the choice that its better part was.
    expect(both(all({ merge: [{ school: 'X', into: 'Y' }] }).firstChoice)).toEqual([0.5, 1]);
  });

  test('a student left with no place by a closure loses, even from a school that they did not list', () => {
    const { losers, unplaced } = all({ close: ['Z'] });
    expect([losers.mean, unplaced.change.mean]).toEqual([0.25, 0.25]);
  });
});

describe('with a model of lists', async () => {
  const { study, files } = syntheticCity(5, 300);
  const market = marketOf(study.data, files);
  const fitted = await fit(market, { estimator: 'truth-telling', student: Object.keys(CITY_TASTES) });
  const run = (scenario, more) => simulate(market, { model: 'model', ...scenario }, { fitted, draws: 3, ...more });

  test('a new school under deferred acceptance harms nobody', () => {
    const { all } = run({ open: [{ school: 'New', like: 'Elm Park', seats: 2 }] }).groups;
    expect([all.losers.high, all.winners.low > 0]).toEqual([0, true]);
  });

  test('a closure under deferred acceptance helps nobody', () => {
    const tight = {
      ...market,
      schools: { ...market.schools, seats: market.schools.seats.map((n, at) => (at % 2 ? 300 : n >> 2)) },
    };
    const close = market.schools.ids.filter((_, at) => at % 4 === 0);
    const { all } = simulate(tight, { close }, { fitted, draws: 3 }).groups;
    expect([all.winners.high, all.losers.low > 0]).toEqual([0, true]);
  });

  test('a model of honest lists is said to be at odds with rules that reward tactics', () => {
    const today = { rules: { mechanism: 'immediate-acceptance' }, draws: 1 };
    expect(codesOf(run({}, today))).toContain('baseline-differs');
    expect(codesOf(run({ behaviour: 'truthful' }, today))).not.toContain('baseline-differs');
  });

  test('a closure raises nobody to their first choice', () => {
    const roomy = { ...market, schools: { ...market.schools, seats: market.schools.seats.map(() => 1000) } };
    const { groups, schools } = simulate(roomy, { close: ['Elm Park'] }, { fitted, draws: 2 });
    const displaced = schools.find(({ school }) => school === 'Elm Park').intake.today.mean / groups.all.students;
    expect(displaced).toBeGreaterThan(0);
    expect(groups.all.firstChoice.change.mean).toBeCloseTo(-displaced, 9);
  });

  test('lists that fill a limit are not said to be beyond tactics', () => {
    const listLimit = Math.max(...market.lists.offsets.map((at, k, all) => at - all[k - 1] || 0));
    const result = run({}, { rules: { mechanism: 'deferred-acceptance', listLimit } });
    expect(codesOf(result)).toContain('lists-not-adapted');
    expect(behaviourSentence(result)).not.toContain('No tactic');
  });
});

test('rounding is no change', () => {
  const [today, after] = [0.1 + 0.2, 0.3].map((value) => ({ dissimilarity: Float64Array.of(value) }));
  expect(pairedLevels(today, after)['dissimilarity change'][0]).toBe(0);
});
