import { priorityAt } from '@shared/market/market';
import { describe, expect, test } from 'vitest';
import { codesOf, listsById, marketFrom, problemOf } from '../../support/studies';
import { attempt, valuesOf } from './support';

const schools = 'school,seats\nA,1\nB,1\nC,0\n';
const LISTS = { 1: ['B', 'A', 'C'], 2: ['C'], 3: [] };
const wide = { layout: 'wide', ranks: ['c1', 'c2', 'c3'] };
const long = (rows) => `student,school,rank\n${rows.replaceAll(' ', '\n')}\n`;

describe('every layout gives the same lists', () => {
  test.each([
    ['long', long('1,A,2 1,C,3 2,C,1 1,B,1 3,,'), {}],
    ['wide', 'student,c1,c2,c3\n1,B,A,C\n2,C\n3,,,\n', wide],
    ['wide with no id', 'c1,c2,c3\nB,A,C\nC,,\n-,,\n', { ...wide, columns: { student: '#row' } }],
    ['ranks', ',A,B,C\n1,2,1,3\n2,,0,1\n3,NA,-,NULL\n', { layout: 'matrix', cells: { rank: '' } }],
    [
      'scores',
      'id,A,B,C,age\n1,0.5,9,0.1,7\n2,0,,4,7\n3,0,0,0,7\n',
      { layout: 'matrix', cells: { score: '' }, ignore: ['age'] },
    ],
    ['prefixed', 'r.A,r.B,r.C,student\n2,1,3,1\n,,1,2\n,,,3\n', { layout: 'matrix', cells: { rank: 'r.' } }],
    ['transposed', 'school,1,2,3\nA,2,,\nB,1,,\nC,3,1,\n', { layout: 'matrix', cells: { rank: '' }, transposed: true }],
  ])('%s', (_, choices, settings) => {
    const market = marketFrom({ schools, choices }, { choices: settings });
    expect([listsById(market), market.warnings]).toEqual([LISTS, []]);
  });

  test.each(['', '0', '0.0', 'NA', 'NULL', '-', '–'])('%j means not ranked, as a school and as a rank', (none) => {
    const asSchool = marketFrom({ schools, choices: `student,c1,c2,c3\n1,A,${none},${none}\n` }, { choices: wide });
    const asRank = marketFrom({ schools, choices: long(`1,A,1 1,B,${none}`) });
    expect([listsById(asSchool), listsById(asRank)]).toEqual([{ 1: ['A'] }, { 1: ['A'] }]);
  });
});

describe('every layout gives the same priorities', () => {
  test.each([
    ['long', 'student,school,priority\n1,A,5\n2,A,9\n1,B,3\n', {}],
    ['order', 'student,school,order\n1,A,2\n2,A,1\n1,B,1\n2,B,0\n', {}],
    ['a row a school', 'school,p1,p2\nA,2,1\nB,1,\n', { layout: 'wide', ranks: ['p1', 'p2'] }],
    [
      'blocks',
      'student,s1,p1,s2,p2\n1,A,5,B,3\n2,A,9,,\n',
      { layout: 'wide', ranks: ['s1', 's2'], blocks: { priority: ['p1', 'p2'] } },
    ],
    ['matrix', 'id,A,B\n1,5,3\n2,9,\n', { layout: 'matrix', cells: { priority: '' } }],
  ])('%s', (_, priorities, settings) => {
    // Student 2 did not apply to A, and keeps the priority there all the same.
    const market = marketFrom({ schools, choices: long('1,A,1 2,B,1'), priorities }, { priorities: settings });
    expect(priorityAt(market, 1, 0)).toBeGreaterThan(priorityAt(market, 0, 0));
    expect([priorityAt(market, 0, 1) > -Infinity, priorityAt(market, 1, 1)]).toEqual([true, -Infinity]);
    expect(codesOf(market)).toEqual(['missing-priority']);
  });
});

test('a gap is closed and a repeat dropped, both counted and both listed by row', () => {
  const { market, found } = attempt(
    { schools, choices: 'student,c1,c2,c3\n1,,A,B\n2,B,A,B\n3,A,,C\n' },
    { choices: wide },
  );
  expect(listsById(market)).toEqual({ 1: ['A', 'B'], 2: ['B', 'A'], 3: ['A', 'C'] });
  expect(market.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('2 lists'),
    expect.stringContaining('1 choice'),
  ]);
  expect(found).toEqual([
    ['list-gaps', 'choices.csv', 2, 'c2'],
    ['list-gaps', 'choices.csv', 4, 'c3'],
    ['list-repeats', 'choices.csv', 3, 'c3'],
  ]);
});

test('ties are asked about, and then ordered as the study says', () => {
  const tied = attempt({ choices: long('1,10,1 1,9,1 1,2,3') });
  expect(tied.found).toEqual([['tied-ranks', 'choices.csv', 3, 'rank']]);
  const byId = tied.fix('Order ties by school id').market;
  expect([listsById(byId), codesOf(byId)]).toEqual([{ 1: ['9', '10', '2'] }, ['list-ties']]);
  expect(listsById(tied.fix('Order ties in the order of the file').market)).toEqual({ 1: ['10', '9', '2'] });

  const rows = Array.from({ length: 2000 }, (_, at) => `${at},A,1 ${at},B,1`).join(' ');
  const firsts = Object.values(listsById(marketFrom({ choices: long(rows) }, { choices: { ties: 'random' } })));
  // Four standard deviations of a fair coin.
  expect(Math.abs(firsts.filter(([first]) => first === 'A').length - 1000)).toBeLessThan(4 * Math.sqrt(500));
});

test('an empty row among students who go by their row number is pointed out', () => {
  const settings = { choices: { ...wide, columns: { student: '#row' } } };
  const { warnings } = marketFrom({ choices: 'c1,c2,c3\nA,B,C\n,,\nB,,\n' }, settings);
  expect(warnings).toEqual([{ code: 'skipped-rows', message: expect.stringContaining('row 3') }]);
});

test('a choices table in which nobody lists anything is pointed out', () => {
  expect(codesOf(marketFrom({ schools, choices: long('1,,1 2,,1') }))).toEqual(['no-choices']);
});

test('a matrix must say what its cells hold', () => {
  expect(problemOf(() => marketFrom({ choices: 'id,A\n1,1\n' }, { choices: { layout: 'matrix' } })).message).toContain(
    '"cells"',
  );
});

describe('ids', () => {
  test('stay text, exactly', () => {
    const ids = [
      '000123',
      '123',
      '12345678901234567890',
      '12345678901234567891',
      '1E5',
      '100000',
      '=1+1',
      '<b>x</b>',
      "O'Neill",
      '__proto__',
    ];
    const market = marketFrom({ choices: long(ids.map((id) => `${id},${id},1`).join(' ')) });
    expect([market.students.ids, market.schools.ids]).toEqual([ids, ids]);
  });

  test('1.0 against 1 is spotted and can be mended, with or without a students table', () => {
    const choices = long('1.0,A,1 2.0,B,1');
    const against = attempt({ students: 'student\n1\n2\n', choices });
    expect(against.found).toEqual([2, 3].map((row) => ['id-spelling', 'choices.csv', row, 'student']));
    expect(against.message).toContain('"looseIds"');
    expect(listsById(against.fix('Match them').market)).toEqual({ 1: ['A'], 2: ['B'] });
    const gathered = attempt({ choices, priorities: 'student,school,priority\n1,A,1\n2,B,1\n' });
    expect(gathered.fix('Match them').market.students.ids).toEqual(['1.0', '2.0']);
    expect(gathered.fix('Keep them apart').market.students.ids).toHaveLength(4);
  });

  test('a loose id that fits two is not matched to either', () => {
    const { found } = attempt(
      { students: 'student\n07\n007\n', choices: long('7,A,1') },
      { choices: { looseIds: true } },
    );
    expect(found[0][0]).toBe('unknown-student');
  });

  test('a student on two rows is named with both, and only an exact copy can be dropped', () => {
    const copies = attempt({ students: 'student,x\n1,5\n2,6\n1,5\n', schools });
    expect(copies.message).toContain('row 4, column "student": The student "1" is also on row 2.');
    expect(copies.fix('Drop rows that are exact copies').market.students.ids).toEqual(['1', '2']);
    expect(attempt({ students: 'student,x\n1,5\n1,6\n', schools }).problems[0].fixes).toEqual([]);
    const twice = attempt({ choices: 'student,c1,c2,c3\n1,A\n2,A\n1,,B\n' }, { choices: wide });
    expect(twice.found).toEqual([['duplicate-id', 'choices.csv', 4, 'student']]);
  });

  test('every problem is listed at once, and unknown schools go only when asked, counted', () => {
    const choices = long('1,X,1 1,A,2 2,Y,1');
    expect(
      attempt({ schools: `${schools}D,x\nE,y\n`, choices }).found.map(([code, , row]) => `${code} ${row}`),
    ).toEqual(['unknown-school 2', 'unknown-school 4', 'not-a-number 5', 'not-a-number 6']);
    const { market } = attempt({ schools, choices }).fix('Leave out such rows, and count them');
    expect(listsById(market)).toEqual({ 1: ['A'], 2: [] });
    expect(market.warnings[0].message).toContain('2 entries name a school');
  });

  test('past a hundred problems of a kind, the rest are counted', () => {
    const { problems, message } = attempt({
      schools,
      choices: long(Array.from({ length: 250 }, (_, at) => `${at},X,1`).join(' ')),
    });
    expect([problems.length, problems.at(-1).unlisted]).toEqual([100, 150]);
    expect(message).toContain('And 240 more problems.');
  });

  test('a key of several columns works across repeated blocks, and placements can be marked in them', () => {
    const blocks = { site: ['s1', 's2'], track: ['t1', 't2'], got: ['g1', 'g2'] };
    const market = marketFrom(
      {
        schools: 'site,track,seats\nx|y,z,1\nx,y|z,1\n',
        choices: 'student,s1,t1,g1,s2,t2,g2\n1,x,y|z,no,x|y,z,yes\n2,x,y|z,False,,,\n',
      },
      {
        schools: { columns: { school: ['site', 'track'] } },
        choices: { layout: 'wide', blocks, columns: { school: ['site', 'track'], admitted: 'got' } },
      },
    );
    expect([[...market.lists.schools], [...market.students.assigned]]).toEqual([
      [1, 0, 1],
      [0, -1],
    ]);
    expect(valuesOf(market.schools, 'track')).toEqual(['z', 'y|z']);
  });
});

test('stacked files are each read in their own spelling, and a problem names the right one', () => {
  const stacked = (more) =>
    attempt(
      { students: 'student,x\n1,"1,234"\n', schools },
      { students: { stack: ['more.csv'], columns: { segment: '#file' } } },
      { 'more.csv': more },
    );
  const { market } = stacked('X;STUDENT;y\n1,234;2;a\n0,5;3;b\n');
  expect(valuesOf(market.students, 'x')).toEqual([1234, 1.234, 0.5]);
  expect(valuesOf(market.students, 'segment')).toEqual(['students.csv', 'more.csv', 'more.csv']);
  expect([valuesOf(market.students, 'y'), codesOf(market)]).toEqual([[null, 'a', 'b'], ['stacked-columns']]);
  expect(stacked('student,x\n2,1\n1,1\n').message).toContain(
    'more.csv, row 3, column "student": The student "1" is also on row 2 of students.csv',
  );
  const asked = stacked('student;x\n2;5,678\n');
  expect(asked.found).toEqual([['ambiguous-number', 'more.csv', 2, 'x']]);
  expect(valuesOf(asked.fix('It means 5.678').market.students, 'x')).toEqual([1234, 5.678]);
});

test('a choice in another segment is refused', () => {
  const { found } = attempt({
    students: 'student,segment\n1,a\n',
    schools: 'school,segment\nA,a\nB,b\n',
    choices: long('1,A,1 1,B,2'),
  });
  expect(found).toEqual([['outside-choice-set', 'choices.csv', 3, 'school']]);
});
