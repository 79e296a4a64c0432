import { expect, test } from 'vitest';
import { formulaOf, testsFor } from '../../../../src-renderer/components/conditions';
import { conditionsOf } from '../../../../src-renderer/components/read-conditions';

const attributes = [
  { formula: 'meals', kind: 'binary' },
  { formula: '`family income`', kind: 'number' },
  { formula: 'student.area', kind: 'text' },
];
const VALUES = { number: [-2.5, 0, 1e21], percent: [7, 50, 33.3], level: ['O"Neill and 1 or 2', '1'] };

test('every condition that pointing can build reopens as itself', () => {
  const all = attributes.flatMap(({ formula: attribute }) =>
    testsFor({ attribute }, attributes).flatMap(({ label, needs }) =>
      (VALUES[needs] ?? [undefined]).map((value) => ({ attribute, test: label, value })),
    ),
  );
  expect(all.length).toBeGreaterThan(20);
  for (const join of ['and', 'or'])
    expect(conditionsOf(formulaOf(all, join, attributes), attributes)).toEqual({ conditions: all, join });
});

test.each([
  '',
  'meals ==',
  'meals == 1 and meals == 0 or meals == 1',
  'not (meals == 1)',
  '`family income` < 2 * 3',
  'age > 1',
])('the formula "%s" stays a formula', (formula) => expect(conditionsOf(formula, attributes)).toBeUndefined());
