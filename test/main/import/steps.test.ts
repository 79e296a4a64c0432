import { dataSections } from '@shared/market/describe/data';
import { compileTerm } from '@shared/market/formula/terms';
import { profileOf } from '@shared/market/profile';
import { allInEnglish } from '@shared/text/printer';
import { readBy } from '../../support/reading';
import { describe, expect, test } from 'vitest';
import { codesOf, listsById } from '../../support/studies';
import { attempt, valuesOf } from './support';

const lines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const onStudents = (text, steps, others) =>
  attempt({ students: lines(text), schools: 'school\nA\n' }, { students: { steps } }, others);
const onSchools = (text, steps, students = 'student / 1') =>
  attempt({ students: lines(students), schools: lines(text) }, { schools: { steps } });
const column = ({ market }, name) => valuesOf(market.students, name);
const outcome = ({ market }) => market.preparation.at(-1).outcome;

describe('filter', () => {
  test("takes a student's and a school's rows out of the other tables, and counts them all", () => {
    const { market } = attempt(
      {
        students: lines('student,age,assigned / 1,11,B / 2,12,A / 3,,A'),
        schools: lines('school,status / A,open / B,closed'),
        choices: lines('student,school,rank / 1,B,1 / 1,A,2 / 2,A,1'),
      },
      {
        students: { steps: [{ step: 'filter', keep: 'age == 11' }] },
        schools: { steps: [{ step: 'filter', keep: 'status != "closed"' }] },
      },
    );
    expect([listsById(market), [...market.students.assigned]]).toEqual([{ 1: ['A'] }, [-1]]);
    expect(market.preparation[0].outcome).toBe('2 of 3 rows left out. Of those, 1 had no value to test.');
    expect(codesOf(market)).toEqual(['missing-left-out', 'left-out', 'left-out', 'left-out', 'list-gaps']);
  });

  test("runs on next year's file, which lacks the value, with a warning", () => {
    const { market } = onStudents('student,status / 1,active', [{ step: 'filter', keep: 'status != "gone"' }]);
    expect([market.students.ids, codesOf(market)]).toEqual([['1'], ['absent-value']]);
  });

  test.each([
    ['x > 9', 'no-rows'],
    ['x + 1', 'bad-formula'],
    ['y > 1', 'missing-column'],
    ['x >', 'bad-formula'],
  ])('%s is refused, naming the step', (keep, code) => {
    const { problems } = onStudents('student,x / 1,5', [{ step: 'merge' }, { step: 'filter', keep }]);
    expect(problems).toMatchObject([{ code, step: 1, place: { key: 'data.students.steps[1]' } }]);
  });
});

describe('join', () => {
  const joined = (other, settings = {}) =>
    onStudents(
      'student,zone / 1,7 / 2,8 / 3,9 / 4,',
      [{ step: 'join', file: 'z.csv', on: { zone: 'code' }, ...settings }],
      { 'z.csv': lines(other) },
    );

  test("brings columns in that file's own spelling, and counts rows with no match", () => {
    const result = joined('code;rent / 8;2,5 / 7;1.234 / ;3');
    expect([column(result, 'rent'), outcome(result)]).toEqual([
      [1234, 2.5, null, null],
      '2 of 4 rows matched. The rest have blanks.',
    ]);
    expect(joined('code,rent / 8,1', { unmatched: 'leave-out' }).market.students.ids).toEqual(['2']);
  });

  test('traces a bad cell to the other file', () => {
    expect(joined('code,rent / 9,1 / 8,2 / 7,3a').found).toEqual([['not-a-number', 'z.csv', 4, 'rent']]);
  });

  test('never picks among matches that differ, unless told how', () => {
    const other = 'code,rent / 7,1 / 7,4 / 8,2 / 8,2';
    expect(joined(other).found).toEqual([['duplicate-key', 'z.csv', 3, undefined]]);
    expect(column(joined(other, { combine: 'max' }), 'rent')).toEqual([4, 2, null, null]);
  });

  test('spots respelt keys, and refuses when nothing matches', () => {
    expect(column(joined('code,rent / 007,1 / 8,2').fix('Match them'), 'rent')).toEqual([1, 2, null, null]);
    expect(joined('code,rent / x,1').found[0][0]).toBe('no-match');
  });
});

test('recode, replace and split change text', () => {
  const result = onStudents('student;a;b / 1;low;id_7_x / 2;999;id_y / 3;0,5;', [
    { step: 'recode', column: 'a', values: { low: 1.125, 999: '' } },
    { step: 'replace', column: 'b', find: 'id_' },
    { step: 'split', column: 'b', at: '_', part: 2, as: 'c' },
  ]);
  expect(['a', 'b', 'c'].map((name) => column(result, name))).toEqual([
    [1.125, null, 0.5],
    ['7_x', 'y', null],
    ['x', null, null],
  ]);
});

describe('bands', () => {
  const band = (text, settings) =>
    onStudents(`student;x / 1;${text}`, [{ step: 'midpoints', column: 'x', ...settings }]);
  test.each([
    ['100-200', 150],
    ['$10,000.00 to $20,000.00', 15_000],
    ['Entre $1.000.001 y $1.200.000', 1_100_000.5],
    ['de 1 000 à 2 000 €', 1500],
    ['10-20k', 15_000],
    ['10k - 20k', 15_000],
    ['[0,5 – 1,5)', 1],
    ['Less than 100', 50],
    ['moins de 100', 50],
    ['Más de 500', 750],
    ['500+', 750],
    ['42', 42],
    ['NA', null],
  ])('%s', (text, middle) => expect(column(band(text, { top: 1000 }), 'x')).toEqual([middle]));

  test.each(['500 or more', 'Refused', '200-100', '-5 to 5', '1 to 2 million', 'no more than 5', '1.000-2.000'])(
    '%s is not guessed at',
    (text) => {
      expect(band(text).found).toEqual([['bad-band', 'students.csv', 2, 'x']]);
    },
  );
});

test('percentiles agree with counting, within groups too', () => {
  const rows = Array.from({ length: 60 }, (_, at) => ({ x: at === 7 ? null : (at * 37) % 23, g: at % 3 }));
  const text = `student,x,g / ${rows.map(({ x, g }, at) => `${at},${x ?? ''},${g}`).join(' / ')}`;
  const result = onStudents(text, [{ step: 'percentile', column: 'x', within: ['g'], as: 'p' }]);
  const counted = rows.map(({ x, g }) => {
    const peers = rows.filter((other) => other.g === g && other.x !== null);
    return x === null
      ? null
      : peers.reduce((sum, other) => sum + (other.x < x ? 1 : other.x === x ? 0.5 : 0), 0) / peers.length;
  });
  expect(column(result, 'p')).toEqual(counted);
});

test('a computed column is blank where an input is, and names a row with no finite value', () => {
  const text = 'student,a,b c / 1,6,4 / 2,,1 / 3,1,0';
  expect(column(onStudents(text, [{ step: 'compute', as: 'm', formula: '(a + `b c`) / 2' }]), 'm')).toEqual([
    5,
    null,
    0.5,
  ]);
  expect(onStudents(text, [{ step: 'compute', as: 'm', formula: 'a / `b c`' }]).found).toEqual([
    ['bad-formula', 'students.csv', 4, undefined],
  ]);
});

test('merging adds up seats, keeps what agrees and blanks what does not', () => {
  const { market } = onSchools('school,seats,town,head / A,8,X,p / B,1,Y,q / A,8,,r', []).fix(
    'Merge them and add up their seats',
  );
  expect([[...market.schools.seats], valuesOf(market.schools, 'town'), valuesOf(market.schools, 'head')]).toEqual([
    [16, 1],
    ['X', 'Y'],
    [null, 'q'],
  ]);
  expect(outcome({ market })).toBe('2 rows merged into 1, leaving 2. Left blank where the rows disagreed: "head".');
});

test("schools get their students' mean, median or share", () => {
  const steps = [
    { step: 'average', of: 'x', as: 'mean' },
    { step: 'average', of: 'x', as: 'median', statistic: 'median' },
    { step: 'average', of: 'girl', as: 'girls' },
  ];
  const { schools } = onSchools(
    'school / A / B / C',
    steps,
    'student,assigned,x,girl / 1,A,1,yes / 2,A,2,no / 3,A,9,no / 4,A,,no / 5,B,4,yes / 6,,99,no',
  ).market;
  expect(['mean', 'median', 'girls'].map((name) => valuesOf(schools, name))).toEqual([
    [4, 4, null],
    [2, 4, null],
    [0.25, 1, null],
  ]);
});

test('seats are the highest past enrolment, with a floor', () => {
  const result = onSchools('school,y1,y2 / A,30,41 / B,,25 / C,3,4 / D,,', [
    { step: 'seats', highestOf: ['y1', 'y2'], floor: 20 },
  ]);
  expect([[...result.market.schools.seats], outcome(result)]).toEqual([
    [41, 25, 20, 20],
    '2 of 4 schools raised to the floor. 1 had no enrolment in any year.',
  ]);
});

describe('missing values', () => {
  const text = 'student,town,sex,x / 1,a,f,1 / 2,a,f,2 / 3,a,f,9 / 4,a,f, / 5,b,f,20 / 6,b,f,30 / 7,b,m,NA / 8,c,m,';

  test('are filled from similar rows, then from wider groups, never from other fills', () => {
    const result = onStudents(text, [{ step: 'fill', column: 'x', similar: ['town', 'sex'] }]);
    expect(column(result, 'x')).toEqual([1, 2, 9, 2, 20, 30, 25, 9]);
    expect(outcome(result)).toMatch(/^3 of 8 values filled in\. For 2, /);
  });

  test.each([
    [{ step: 'fill', column: 'x' }, 'missing-filled', '3 of 8 values filled in.'],
    [{ step: 'leave-out', missing: ['x'] }, 'missing-left-out', '3 of 8 rows left out.'],
  ])('are counted in a warning and in the report: %j', (step, code, count) => {
    const { market } = onStudents(text, [step]);
    expect(market.warnings).toEqual([{ code, message: expect.stringContaining(count), ofStep: true }]);
    expect(JSON.stringify(allInEnglish(dataSections(profileOf(market))))).toContain(count);
  });
});

test('the report and its warnings name no pupil, whatever the steps or stray cells say', () => {
  const { market } = onStudents(
    'student,national,x / P-7731,90210123,1 / P-7732,90210456,2 / P-7733,90210789,P-7731 twin / P-7734,90210999,3',
    [
      { step: 'filter', keep: 'student != "P-7734"' },
      { step: 'recode', column: 'student', values: { 'P-7732': 'P-7739' } },
    ],
  );
  const warnings = { type: 'list', items: market.warnings.map(({ message }) => message) };
  const printed = JSON.stringify(readBy([...Object.values(dataSections(profileOf(market))).flat(), warnings], 1));
  expect(printed).toContain('rows left out');
  expect(printed).not.toMatch(/P-77|90,?210/);
});

describe('distance', () => {
  const distances = (market, student, formula = 'distance') => [...compileTerm(market, formula).value(student)];
  const schools = lines('school,lat,lon / A,0,0 / B,1,0');
  // A degree of a great circle, on a sphere of the Earth's mean radius.
  const DEGREE = (6371.0088 * Math.PI) / 180;

  test('is from the centre of the area for those with no coordinates', () => {
    const students = lines('student,area,lat,lon / 1,north,, / 2,north,-1,0');
    const { market } = attempt({ students, schools, areas: lines('area,lat,lon / north,3,0') });
    expect([...distances(market, 0), ...distances(market, 1)]).toEqual(
      [3, 2, 1, 2].map((n) => expect.closeTo(n * DEGREE, 8)),
    );
    expect(outcome({ market })).toBe('1 of 2 students.');
  });

  test.each([
    ['area,school,km / s,B,4 / n,A,1 / n,B,2', { columns: { distance: 'km' } }],
    ['from,A,B / s,,4 / n,1,2', { layout: 'matrix', cells: { distance: '' } }],
  ])('comes from a travel table, which closes no school and names a missing journey: %s', (travel, settings) => {
    const { market } = attempt(
      { students: lines('student,area / 1,n / 2,s'), schools, travel: lines(travel) },
      { travel: settings },
    );
    expect([distances(market, 0), distances(market, 1)]).toEqual([
      [1, 2],
      [NaN, 4],
    ]);
    expect(compileTerm(market, 'distance').invalid(1, 0).message).toContain('no journey from "s" to "A"');
  });
});
