import { groupsOf } from '@shared/behaviour/chances/groups';
import { csvOf } from '@shared/examples/example';
import { packLists } from '../../../oracles/strategic-play';
import { estimatorFor } from '@shared/models/registry';
import { cautionsOf, foreseen, noisyChances } from '@shared/models/strategic/cautions';
import { layoutOf } from '@shared/models/strategic/layout';
import { outcomesUnder } from '@shared/models/strategic/outcomes';
import { expect, test } from 'vitest';
import { problemFor } from '../../../support/strategic';
import { codesOf, marketFrom, problemOf } from '../../../support/studies';

const range = (count) => [...Array(count).keys()];

/** Twice as many students as seats, who each list three schools. */
function inputWith({ schools = 3, rules = {}, model = {}, distance = true }) {
  const students = range(20 * schools);
  const pairs = students.flatMap((i) => range(schools).map((j) => [i, j, (i * 7 + j * j * 3) % 10]));
  const market = marketFrom({
    schools: csvOf(
      ['school', 'seats'],
      range(schools).map((j) => [j, 10]),
    ),
    choices: csvOf(
      ['student', 'school', 'rank'],
      students.flatMap((i) => range(3).map((k) => [i, (i + k) % schools, k + 1])),
    ),
    pairs: csvOf(['student', 'school', distance ? 'distance' : 'minutes'], pairs),
  });
  return {
    market,
    seed: 1,
    rules: rules && { mechanism: 'immediate-acceptance', listLimit: 3, ...rules },
    model: { name: 'Tactics', estimator: 'strategic', student: ['school'], ...model },
  };
}

const check = (input) => estimatorFor(input.model).check(input);

test.each([
  [{ rules: { mechanism: 'top-trading-cycles' } }, 'no-cutoffs', 'truth-telling'],
  [{ rules: { mechanism: 'paid-seats-stable' } }, 'no-cutoffs', '"paid-seats"'],
  [{ rules: null }, 'missing-rules', 'Rules step'],
  [{ distance: false }, 'missing-numeraire', 'set "numeraire"'],
  [{ model: { numeraire: 'seats' } }, 'not-identified', 'seats'],
  [{ schools: 41 }, 'too-many-lists', '"stability"'],
  [{ model: { beliefs: 'adaptive' } }, 'missing-data', '"rational"'],
])('%j is explained before the run', (changes, code, alternative) => {
  const problem = problemOf(() => check(inputWith(changes)));
  expect(problem.code).toBe(code);
  expect(problem.message).toContain(alternative);
});

test('the alternatives that are offered work', () => {
  for (const changes of [
    { distance: false, model: { numeraire: 'minutes' } },
    { rules: { mechanism: 'top-trading-cycles' }, model: { beliefs: 'truthful' } },
  ])
    expect(problemFor(inputWith(changes)).panels[0].informative).toBe(60);
});

test('long lists among many schools are compared with those one edit away, with a warning before and after', () => {
  const rules = { mechanism: 'deferred-acceptance', lottery: 'per-school', listLimit: 6 };
  const [long, short] = [rules, {}].map((own) => inputWith({ schools: 12, rules: own, model: { resamples: 20 } }));
  expect([long, short].map((input) => foreseen(input).some(({ code }) => code === 'too-many-lists'))).toEqual([
    true,
    false,
  ]);
  expect(codesOf(cautionsOf(problemFor(long)))).toContain('too-many-lists');
});

test('a small district is told that its chances are noisy, unless they are not used', () => {
  const codes = (beliefs) => noisyChances(layoutOf(inputWith({ model: { beliefs } }))).map(({ code }) => code);
  expect(['mixture', 'truthful'].map(codes)).toEqual([['noisy-chances'], []]);
});

test('the comparison with deferred acceptance matches a round worked by hand', () => {
  // Priority is a, b, c everywhere. Sincere b loses Y to c, who put it first although X is c's favourite.
  const market = marketFrom({
    students: 'student,score\na,3\nb,2\nc,1\n',
    schools: 'school,seats\nX,1\nY,1\n',
    choices: 'student,school,rank\na,X,1\nb,X,1\nb,Y,2\nc,Y,1\n',
    pairs: 'student,school,distance\na,X,1\na,Y,2\nb,X,3\nb,Y,1\nc,X,2\nc,Y,5\n',
  });
  const rules = { mechanism: 'immediate-acceptance', priorities: [{ criteria: [{ by: 'score' }] }] };
  const layout = layoutOf({ market, rules, seed: 1, model: { estimator: 'strategic', student: ['school'] } });
  const values = [
    [4, -1],
    [5, 3],
    [2, 1],
  ];
  const draw = {
    lists: packLists([[0], [0, 1], [0, 1]]),
    value: (student, school) => values[student][school] ?? 0,
    sincere: Uint8Array.of(1, 1, 0),
  };
  const [all, top, sincere, strategic] = outcomesUnder(
    layout,
    layout.cohorts,
    groupsOf(market, { Top: 'score == 3' }),
    Int32Array.of(0, 0, 1),
  )(draw, 1);
  expect(all).toEqual({
    students: 3,
    listing: 3,
    sincere: 2,
    notFavourite: 1,
    gain: 2,
    winners: 1,
    losers: 1,
    favouriteToday: 1,
    favouriteAfter: 1,
  });
  expect([top, sincere, strategic].map(({ students, gain }) => [students, gain])).toEqual([
    [1, 0],
    [2, 3],
    [1, -1],
  ]);
});
