import { MECHANISMS } from '@shared/admission/mechanisms/registry';
import { describe, expect, test } from 'vitest';
import { admit, choices, replayOf } from '../../support/rounds';
import { describeWithData, MAGALLANES, magallanesStudy, readCsv } from '../../support/shared-data';
import { codesOf, marketFrom, marketOf } from '../../support/studies';
import { range } from '../../support/tiny-markets';

describeWithData('Magallanes', () => {
  test.each([
    ['deferred-acceptance', 'deferred_acceptance', { placed: 4305, firstChoice: 2189, blockingPairs: 0 }],
    ['school-proposing', 'school_proposing', { blockingPairs: 0 }],
    ['immediate-acceptance', 'immediate_acceptance', { placed: 4089, firstChoice: 2619, blockingPairs: 1031 }],
  ])('%s gives every expected placement', (mechanism, column, totals) => {
    const { schoolOf, result } = replayOf(marketOf(magallanesStudy().data), { mechanism });
    const expected = readCsv(MAGALLANES, 'expected-assignments.csv');
    expect(schoolOf).toEqual(Object.fromEntries(expected.map((row) => [row.student, row[column]])));
    expect(result).toMatchObject(totals);
  });
});

describe.each(MECHANISMS.names)('%s', (mechanism) => {
  const run = (tables) => replayOf(marketFrom(tables), { mechanism, bands: [2] });
  const students = 'student,lottery\na,3\nb,1\nc,2';

  test('places nobody at a school with no seats, or who listed nothing', () => {
    const { schoolOf } = run({ students, schools: 'school,seats\nX,0\nY,9', choices: choices({ a: 'X Y', b: 'X' }) });
    expect(schoolOf).toEqual({ a: 'Y', b: '', c: '' });
  });

  test('lets the lottery decide when all are tied and seats are short', () => {
    const priorities = 'student,school,priority\na,X,1\nb,X,1\nc,X,1';
    const { schoolOf } = run({
      students,
      schools: 'school,seats\nX,2',
      choices: choices({ a: 'X', b: 'X', c: 'X' }),
      priorities,
    });
    expect(schoolOf).toEqual({ a: '', b: 'X', c: 'X' });
  });

  test('never places a student at a school that ranks them but that they did not list', () => {
    const priorities = 'student,school,order\na,X,1\nb,X,2\na,Y,1';
    const { schoolOf } = run({
      students,
      schools: 'school,seats\nX,5\nY,1',
      choices: choices({ a: 'Y', b: 'X' }),
      priorities,
    });
    expect(schoolOf).toEqual({ a: 'Y', b: 'X', c: '' });
  });
});

test('top trading cycles lets a student trade a priority at a school that they did not list', () => {
  const market = marketFrom({
    schools: 'school,seats\nX,1\nY,1',
    choices: choices({ a: 'Y', b: 'X', c: 'Y' }),
    priorities: 'student,school,order\na,X,1\nb,X,2\nb,Y,1\nc,Y,2\na,Y,3',
  });
  expect(replayOf(market, { mechanism: 'top-trading-cycles' }).schoolOf).toEqual({ a: 'Y', b: 'X', c: '' });
});

test('a seeded lottery repeats with its seed, changes with another, and is warned of', () => {
  const lists = Object.fromEntries(range(40).map((i) => [`s${i}`, 'X']));
  const market = marketFrom({ schools: 'school,seats\nX,20', choices: choices(lists) });
  const [first, again, other] = [1, 1, 2].map((seed) => replayOf(market, {}, { seed }));
  expect(again.schoolOf).toEqual(first.schoolOf);
  expect(other.schoolOf).not.toEqual(first.schoolOf);
  expect(codesOf(first.result)).toEqual(['seeded-lottery']);
});

test.each([
  { mechanism: 'deferred-acceptance' },
  { mechanism: 'school-proposing' },
  { mechanism: 'top-trading-cycles' },
  { mechanism: 'paid-seats-stable' },
  { mechanism: 'deferred-acceptance', caps: [{ students: '1', seats: 1 }] },
])('a chain of 100,000 rejections runs under %j', (rules) => {
  // Student i holds school i until the last student takes school 0, and each then pushes out the next.
  const count = 100_000;
  const market = marketFrom({
    schools: `school,seats\n${range(count + 1)
      .map((s) => `${s},1`)
      .join('\n')}`,
    choices: `${choices(Object.fromEntries(range(count).map((i) => [`s${i}`, `${i} ${i + 1}`])))}\nlast,0,1`,
    priorities: `student,school,order\n${range(count)
      .map((i) => `s${i},${i},2\ns${i},${i + 1},1`)
      .join('\n')}\nlast,0,1`,
  });
  const { school } = admit(market, rules).matching;
  expect(school.every((s, student) => s === (student + 1) % (count + 1))).toBe(true);
});
