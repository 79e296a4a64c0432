import { countCondition } from '@shared/admission/rules/count';
import { atRows } from '@shared/market/copies';
import { selectStudents } from '@shared/market/formula/terms';
import { profileOf } from '@shared/market/profile';
import { Printer } from '@shared/text/printer';
import { describe, expect, test } from 'vitest';
import { replayOf } from '../../support/rounds';
import { codesOf, listsById, problemOf } from '../../support/studies';
import { attempt, valuesOf } from './support';

const schools = "school,name,seats,zone\nS1,Oakfield,1,North\nS2,St Mary's,9,South\nS3,École du Parc,9,South";
const pupilsWith = (name, values) =>
  `student,lottery,${name}\n${values.map((value, at) => `p${at},${-at},${value}`).join('\n')}`;
const listing = (...names) => `student,school,rank\n${names.map((name, at) => `p${at},${name},1`).join('\n')}`;
const offered = ({ problems }) =>
  problems[0].fixes[0].respell.values.map(({ from, rows, options, likely }) => [
    from,
    rows,
    likely && options[0].value,
  ]);

describe('one value spelt in several ways', () => {
  test('takes the commonest spelling, wherever it comes, and shows the change first', () => {
    const result = attempt({
      schools,
      students: pupilsWith('ward', ['old town.', 'Old Town', 'Old Town', 'Óld  Town']),
    });
    expect(offered(result)).toEqual([
      ['old town.', 1, 'Old Town'],
      ['Óld  Town', 1, 'Old Town'],
    ]);
    expect(valuesOf(result.fix('Spell them alike').market.students, 'ward')).toEqual(Array(4).fill('Old Town'));
  });

  test("takes the schools table's spelling, although it is the rarer or absent", () => {
    const sibling = attempt({ schools, students: pupilsWith('sibling', ['OAKFIELD', 'OAKFIELD', 'Oakfield']) });
    expect(offered(sibling)).toEqual([['OAKFIELD', 2, 'Oakfield']]);
    expect(offered(attempt({ schools, students: pupilsWith('zone', ['north', 'South']) }))).toEqual([
      ['north', 1, 'North'],
    ]);
  });

  test('is not seen in codes that differ by a sign', () => {
    expect(attempt({ schools, students: pupilsWith('grade', ['A', 'A-', 'A+', 'B']) }).problems).toEqual([]);
  });
});

describe('a column compared with the school', () => {
  const rules = { priorities: [{ criteria: [{ by: 'sibling == school' }] }] };
  const choices = listing('S1', 'S1', 'S1', 'S1');

  test.each(['S1', 'Oakfield', 'oak field.'])('finds the school that %s means', (value) => {
    const { market } = attempt({ schools, choices, students: pupilsWith('sibling', [value, '', 'No', 'S2']) });
    expect([replayOf(market, rules).schoolOf.p0, market.warnings]).toEqual(['S1', []]);
  });

  test('names the values that match none, at import, and offers the nearest school', () => {
    const result = attempt({ schools, choices, students: pupilsWith('sibling', ['Oakfeild', 'S2', 'S2', '']) });
    expect(result.found).toEqual([['unknown-school-value', 'students.csv', 2, 'sibling']]);
    expect(result.market.warnings[0].message).toContain('for 1 student (written "Oakfeild").');
    const { say } = new Printer({ language: 'en', tag: 'en-GB' }, { threshold: 10, literals: [] });
    expect(say(result.market.warnings[0].message)).toContain('for fewer than 10 students (written "(withheld)").');
    expect(replayOf(result.fix('Match them to schools').market, rules).schoolOf.p0).toBe('S1');
  });

  test.each([
    rules,
    { reserves: [{ students: 'school == Sibling', seats: 1 }] },
    { eligibility: [{ students: 'sibling != school' }] },
  ])('is checked by the rule %j, although nothing in it looks like a school', (own) => {
    const { market } = attempt({ schools, choices, students: pupilsWith('sibling', [17, 17, 0, '']) });
    const { warnings } = replayOf(market, own).result;
    expect(warnings.find(({ code }) => code === 'unknown-school-value').message).toContain('2 students (written "17")');
  });

  test('still finds its school when a scenario opens a copy of that school', () => {
    const { market } = attempt({ schools, choices, students: pupilsWith('sibling', ['Oakfield', '', '', '']) });
    const [ids, rows] = [[...market.schools.ids, 'New'], Int32Array.of(0, 1, 2, 0)];
    const attributes = market.schools.attributes.map((one) => atRows(one, rows));
    const opened = { ...market, basis: market, schools: { ...market.schools, ids, attributes } };
    expect(countCondition(opened, 'sibling == school', 'student')).toMatchObject({ count: 1, warnings: [] });
  });

  test("never quotes a column of pupils' names", () => {
    const { market } = attempt({ schools, choices, students: pupilsWith('name', ['Aaa', 'Bbb', 'Ccc', 'Ddd']) });
    expect(countCondition(market, 'student.name == school', 'student').warnings[0].message).toContain(
      'for 4 students. ',
    );
  });
});

describe('yes and no', () => {
  const marketWith = (values, settings) => attempt({ schools, students: pupilsWith('meals', values) }, settings).market;

  test.each([
    [['Yes', 'yes', 'Y', 'YES', 'No', 'n'], 'Y'],
    [['Sí', 'si', 'S', 'SÍ', 'No', 'N'], 'sí'],
    [['Oui', 'oui', 'O', 'OUI.', 'Non', 'non'], 'oui'],
    [['Ja', 'ja', 'J', 'JA', 'Nein', 'nein'], 'ja'],
    [['TRUE', 'T', 'yes', '1', 'F', 'false'], 'yes'],
  ])('%j are two values, by any of their spellings', (values, yes) => {
    const market = marketWith(values);
    for (const formula of [
      `meals == "${yes}"`,
      `meals == "${values[0]}"`,
      'meals == 1',
      'meals',
      `meals != "${values[5]}"`,
    ])
      expect([...selectStudents(market, formula)], formula).toEqual([1, 1, 1, 1, 0, 0]);
    expect([market.warnings, market.preparation[0].step]).toEqual([[], 'Read “meals” as yes or no']);
    expect(profileOf(market).attributes[0]).toMatchObject({ yesNo: true, levelCount: 2 });
  });

  test('a yes among ones and zeros is 1', () => {
    expect(valuesOf(marketWith([1, 0, 0, 'yes']).students, 'meals')).toEqual([1, 0, 0, 1]);
  });

  test('another value among them is named, and counts as neither', () => {
    const result = attempt({ schools, students: pupilsWith('meals', ['Yes', 'y', 'YES', 'no', 'No', 'Yse']) });
    expect(result.found).toEqual([['not-yes-or-no', 'students.csv', 7, 'meals']]);
    expect([...selectStudents(result.market, 'meals == "y"')]).toEqual([1, 1, 1, 0, 0, 0]);
  });

  test.each([[['N', 'NE', 'NO']], [['S', 'N', 'S']], [['F', 'X', 'F']]])('%j are no answers', (values) => {
    const market = marketWith(values);
    expect(valuesOf(market.students, 'meals')).toEqual(values);
    expect(problemOf(() => selectStudents(market, 'meals == "yes"')).message).toContain('is not in the data');
  });

  test('a filter keeps every spelling', () => {
    const steps = [{ step: 'filter', keep: 'meals == "Y"' }];
    expect(marketWith(['Yes', 'no', 'YES', 'Y'], { students: { steps } }).students.ids).toEqual(['p0', 'p2', 'p3']);
  });
});

test('a condition is counted over students, schools or applications', () => {
  const students = 'student,meals,sibling,age\np0,Yes,Oakfield,5\np1,y,S2,6\np2,,,7\np3,no,,8';
  const { market } = attempt({ schools, students, choices: listing('S1', 'S1', 'S1', 'S2') });
  expect(countCondition(market, 'meals == 1', 'student')).toMatchObject({
    of: 'student',
    count: 2,
    total: 4,
    missing: 1,
  });
  expect(countCondition(market, 'zone == "South"', 'school')).toMatchObject({ of: 'school', count: 2, total: 3 });
  expect(countCondition(market, 'sibling == school', 'student')).toMatchObject({ count: 1, at: 'listed' });
  expect(countCondition(market, 'age', 'student')).toBeUndefined();
});

describe('choices by name', () => {
  const listsOf = ({ market }) => Object.values(listsById(market)).flat();

  test('match whatever the capitals, accents, spaces and punctuation', () => {
    const result = attempt({ schools, choices: listing('S2', 'OAKFIELD', 'st. marys', 'ecole  duparc') });
    expect(listsOf(result)).toEqual(['S2', 'S1', 'S2', 'S3']);
    expect(result.market.preparation[0].outcome).toMatch(/^3 entries matched/);
    expect(listsOf(attempt({ schools: 'school\nÉcole A', choices: listing('ecole a', 'École A') }))).toEqual([
      'École A',
      'École A',
    ]);
  });

  test('wait for a near match to be confirmed, and offer none for another number or an unlike name', () => {
    const numbered = `${schools}\nS4,School 12,1,North`;
    const result = attempt({ schools: numbered, choices: listing('Oakfeild', 'Oakfeild', 'Parc', 'School 13', 'Elm') });
    expect(result.market).toBeUndefined();
    expect(offered(result)).toEqual([
      ['Oakfeild', 2, 'Oakfield'],
      ['Parc', 1, 'École du Parc'],
      ['School 13', 1, false],
      ['Elm', 1, false],
    ]);
    expect(result.fix('Match them to schools').found.map(([, , row]) => row)).toEqual([5, 6]);
  });

  test('never run two numbers of a code together', () => {
    expect(attempt({ schools: 'school\nLYC-1-12', choices: listing('LYC-11-2') }).found[0][0]).toBe('unknown-school');
  });

  test('are refused where two schools have the name, even if a step left one out', () => {
    const tables = { schools: `${schools}\nS4,Oakfield,0,North`, choices: listing('Oakfield') };
    for (const steps of [undefined, [{ step: 'filter', keep: 'seats > 0' }]])
      expect(attempt(tables, { schools: { steps } }).message).toContain(
        'More than one school is called "Oakfield": "S1" and "S4".',
      );
  });

  test('of a school that a step left out go with it', () => {
    const steps = [{ step: 'filter', keep: 'seats > 1' }];
    const result = attempt({ schools, choices: listing('oakfield', 'S2') }, { schools: { steps } });
    expect([listsOf(result), codesOf(result.market)]).toEqual([['S2'], ['left-out']]);
  });
});

test('a sheet with one row a pupil gives both tables, and says so when it is read only as choices', () => {
  const sheet = 'student,first,second,age\np0,Oakfield,S2,5\np1,S3,,6';
  const choices = { layout: 'wide', ranks: ['first', 'second'] };
  expect(attempt({ schools, choices: sheet }, { choices }).market.warnings).toEqual([
    { code: 'unused-columns', message: expect.stringContaining('"age"') },
  ]);
  const students = { file: 'choices.csv', ignore: choices.ranks };
  const { market } = attempt({ schools, choices: sheet, students: '' }, { choices, students });
  expect([market.students.attributes.map(({ name }) => name), listsById(market), market.warnings]).toEqual([
    ['age'],
    { p0: ['S1', 'S2'], p1: ['S3'] },
    [],
  ]);
});
