import { parseFormula, quoteName, quoteText } from '@shared/market/formula/parse';
import { compileTerm, selectStudents } from '@shared/market/formula/terms';
import { InputError } from '@shared/text/errors';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { marketFrom, problemOf } from '../../support/studies';

const market = marketFrom({
  students:
    'student,x,gap,town,meals,a b,size,born\n1,1,5,Elm,yes,2,1,2015-08-31\n2,2,,Oak,no,4,1,2015-09-01\n3,6,1,Elm,yes,6,1,2016-01-01\n',
  schools: 'school,q,town,size\nA,10,Oak,7\nB,20,Elm,8\n',
});
/** One row a student and one value a school. */
const values = (formula) => {
  const term = compileTerm(market, formula);
  return [0, 1, 2].map((student) => [...term.value(student)]);
};
const byStudent = (formula) => values(formula).map(([first]) => first);
const check = (property) => fc.assert(property, { seed: 1, numRuns: 2000 * Number(process.env.FUZZ ?? 1) });

test.each([
  ['1 + 2 * 3', 7],
  ['10 - 4 - 3', 3],
  ['8 / 4 / 2', 1],
  ['-2 ^ 2', -4],
  ['2 ^ 3 ^ 2', 512],
  ['2 ** -1', 0.5],
  ['not 1 > 2', 1],
  ['1 or 1 and 0', 1],
  ['NOT 1 = 1 OR 2 <> 2', 0],
  ['round(-2.5) + floor(1.9) + ceil(0.1) + abs(-1)', 0],
  ['log(exp(2)) + log10(100) + sqrt(9)', 7],
  ['max(1, 5, 3) - min(4, 2)', 3],
  ['quantile(x, 0.75)', 4],
  ['median(x) + mean(x)', 5],
  ['sd(q)', Math.sqrt(50)],
  ['mean(gap)', 3],
])('%s', (formula, value) => expect(byStudent(formula)[0]).toBeCloseTo(value, 12));

test.each([
  ['`a b` + X', [3, 6, 12]],
  ['student.town == "Elm"', [1, 0, 1]],
  ['x == "2"', [0, 1, 0]],
  ['"2" == x', [0, 1, 0]],
  ['meals == 1', [1, 0, 1]],
  ['meals == "no"', [0, 1, 0]],
  ['not meals', [0, 1, 0]],
  ['born >= date(2015, 9, 1)', [0, 1, 1]],
  ['gap > 2', [1, NaN, 0]],
  ['gap ^ 0', [1, NaN, 1]],
  ['not missing(gap) and gap > 2', [1, 0, 0]],
  ['if(missing(gap), 0, gap)', [5, 0, 1]],
  ['if(gap > 2, 1, 2)', [1, NaN, 2]],
])('%s, by student', (formula, expected) => expect(byStudent(formula)).toEqual(expected));

test('students and schools combine into pairs', () => {
  expect(values('x * q + school.size')).toEqual([
    [17, 28],
    [27, 48],
    [67, 128],
  ]);
  expect(values('student.town == school.town')).toEqual([
    [0, 1],
    [1, 0],
    [0, 1],
  ]);
});

test('text in a product gives one coefficient a level', () => {
  const term = compileTerm(market, 'x * school * meals');
  expect([...term.level(1)].map((level) => term.levels[level])).toEqual(['A:no', 'B:no']);
  expect([...term.value(1)]).toEqual([2, 2]);
});

test.each([
  ['gapp', 'Did you mean "gap"?'],
  ['size', 'student.size or school.size'],
  ['lg(x)', 'Did you mean "log"?'],
  ['log(x, 2)', 'Give it 1'],
  ['1 < x < 3', 'chained'],
  ['(x + 1', 'closing bracket'],
  ['x q', 'position 3'],
  ['student.town + 1', 'used as a number'],
  ['student.town == "Elmm"', 'Did you mean "Elm"?'],
  ['quantile(x, 40)', '0.4'],
  ['date(2015, 2, 30)', 'no such date'],
  ['40000 + x > date(2015, 9, 1)', 'not one'],
  ['1e999', 'too large'],
  ['constructor(1)', 'no function'],
  ['process.exit(1)', 'no function'],
])('%s is refused with a remedy', (formula, words) => {
  expect(problemOf(() => compileTerm(market, formula)).message).toContain(words);
});

test('a group names the cell that it cannot judge', () => {
  expect([...selectStudents(market, 'town == "Elm" and x > 1')]).toEqual([0, 0, 1]);
  expect(problemOf(() => selectStudents(market, 'gap > 2')).place).toEqual({
    file: 'students.csv',
    row: 3,
    column: 'gap',
  });
  expect(problemOf(() => selectStudents(market, 'q > 2')).message).toContain('depends on the school');
});

test('the limits on depth and length hold exactly, with no overflow of the stack', () => {
  const nested = (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`;
  expect(byStudent(nested(100))[0]).toBe(1);
  expect(values(Array(500).fill('x*q').join('+'))[0]).toEqual([5000, 10_000]);
  for (const formula of [nested(101), `${'-'.repeat(500)}1`, '1+'.repeat(2000), `"${'a'.repeat(1e7)}`])
    expect(problemOf(() => parseFormula(formula)).code).toBe('too-large');
});

describe('fuzzing', () => {
  test('any text is compiled or refused as bad input', () => {
    const words =
      '1 .5 1e3 x q gap town meals school student. ` " \' ( ) , + - * / ^ == < and or not if( min( mean( date( missing('.split(
        ' ',
      );
    const soup = fc.array(fc.constantFrom(...words), { maxLength: 9 }).map((parts) => parts.join(' '));
    check(
      fc.property(fc.oneof(soup, fc.string({ unit: 'binary' })), (formula) => {
        try {
          values(formula);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
    );
  });

  test('arithmetic with no more brackets than it needs agrees with working out its tree', () => {
    const operations = {
      '+': [1, (a, b) => a + b],
      '-': [1, (a, b) => a - b],
      '*': [2, (a, b) => a * b],
      '/': [2, (a, b) => a / b],
    };
    const leaves = [
      ['x', 6],
      ['q', 20],
      ['3', 3],
      ['0.25', 0.25],
    ].map(([text, value]) => ({ text, value, binding: 9 }));
    const inside = (part, binding) => (part.binding < binding ? `(${part.text})` : part.text);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 5 }, fc.constantFrom(...leaves), tie('negated'), tie('joined'), tie('joined')),
      negated: tie('tree').map((part) => ({ text: `-${inside(part, 3)}`, value: -part.value, binding: 3 })),
      joined: fc.tuple(tie('tree'), fc.constantFrom(...Object.keys(operations)), tie('tree')).map(([a, sign, b]) => {
        const [binding, apply] = operations[sign];
        return {
          text: `${inside(a, binding)} ${sign} ${inside(b, binding + 1)}`,
          value: apply(a.value, b.value),
          binding,
        };
      }),
    }));
    // Adding 0 keeps a product from being split into factors and multiplied in another order.
    check(fc.property(tree, ({ text, value }) => void expect(values(`${text} + 0`)[2][1]).toBe(value + 0)));
  });

  test('any name and any text survive quoting', () => {
    const text = fc.oneof(
      fc.string({ minLength: 1 }),
      fc.string({ unit: 'grapheme', minLength: 1 }),
      fc.constantFrom('not', 'school.x'),
    );
    check(
      fc.property(text, (name) => {
        expect([parseFormula(quoteName(name)), parseFormula(quoteText(name))]).toEqual([
          { type: 'name', name },
          { type: 'text', value: name },
        ]);
      }),
    );
  });
});
