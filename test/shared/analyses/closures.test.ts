import { endingOf, rankedOptions, tryEndings } from '@shared/analyses/closures/trials';
import { otherFindings } from '@shared/analyses/scenario/describe/findings';
import { checkCosts } from '@shared/policy/costs';
import { expect, test } from 'vitest';
import { choices } from '../../support/rounds';
import { codesOf, marketFrom, problemOf, simulate } from '../../support/studies';

const market = marketFrom({
  students: 'student,area,lottery\na,N,1\nb,N,2\nc,S,3\nd,S,4',
  schools: 'school,seats,fixed,each\nX,2,100,10\nY,2,200,20\nZ,1,400,40',
  choices: choices({ a: 'X Y', b: 'X Z', c: 'Y Z', d: 'Y' }),
  travel: 'area,school,minutes\nN,X,5\nN,Y,30\nN,Z,20\nS,X,30\nS,Y,5\nS,Z,25',
});
const costs = { perSchool: 'fixed', perPupil: 'each', transport: { by: 'minutes', beyond: 20, rate: 2, perPupil: 7 } };
const input = { market, rules: { mechanism: 'deferred-acceptance' }, groups: {}, seed: 1, costs };

test('costs agree with a sum by hand, and a pupil with no place is no saving', () => {
  const result = simulate(market, { close: ['X'] }, { costs, draws: 2 });
  const means = (side) => ['schools', 'pupils', 'transport', 'total'].map((part) => result.costs[part][side].mean);
  expect(means('today')).toEqual([700, 60, 0, 760]);
  // a and c go to Y, and b to Z. d has no place, and costs the average seat's 20. Only a's 30 minutes are beyond 20.
  // They cost 67, and d is given the average of the three journeys.
  expect(means('scenario')).toEqual([600, 100, 67 + 67 / 3, 767 + 67 / 3].map((cost) => expect.closeTo(cost, 9)));
  expect(codesOf(result)).toContain('unplaced-cost');
  expect(otherFindings(result)).toContain('It costs 29 more a year.');
});

test('a blank cost names its school', () => {
  const blank = marketFrom({ schools: 'school,seats,fixed\nX,1,5\nY,1,', choices: choices({ a: 'X' }) });
  expect(problemOf(() => checkCosts(blank, { perSchool: 'fixed' })).message).toMatch(/costs.perSchool.*"Y"/);
});

test('closures are ranked by saving against harm, with where their pupils go', () => {
  const trials = tryEndings(input, { scenarios: ['X', 'Y', 'Z'].map((id) => ({ name: 'c', close: [id] })), draws: 5 });
  const ranked = rankedOptions(trials.map(({ option }) => option));
  expect(ranked.map((one) => [one.close[0], one.saving.mean, one.worseOff.mean, one.unbeaten])).toEqual([
    ['Z', 400, 0, true],
    ['Y', expect.closeTo(123 - 19, 9), 2, false],
    ['X', expect.closeTo(-7 - 67 / 3, 9), 3, false],
  ]);
  expect(ranked[1].destinations).toEqual([
    { school: 'Z', students: 1 },
    { school: null, students: 1 },
  ]);
});

test('a merger goes into the nearest school outside its set', () => {
  const line = marketFrom({
    schools: 'school,seats,lat,lon\nX,1,0,0\nY,1,0,0.01\nZ,1,0,0.05',
    choices: choices({ a: 'X' }),
  });
  expect(endingOf(line, { change: 'merge' }, ['X'])).toEqual({ merge: [{ school: 'X', into: 'Y' }] });
  expect(endingOf(line, { change: 'merge' }, ['X', 'Y']).merge.map(({ into }) => into)).toEqual(['Z', 'Z']);
  expect(endingOf(line, { change: 'merge' }, ['X', 'Y', 'Z'])).toBeUndefined();
});
