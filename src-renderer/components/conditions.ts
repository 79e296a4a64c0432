import type { AttributeProfile } from '@shared/market/data-profile';
import { quoteText } from '@shared/market/formula/parse';

/** One line of the condition builder. */
export interface Condition {
  /** The attribute, as a formula spells it. */
  attribute?: string;
  test?: string;
  value?: string | number;
}

export interface Test {
  label: string;
  needs?: 'number' | 'percent' | 'level';
  formula(attribute: string, value: string | number): string;
}

const comparison = (label: string, operator: string): Test => ({
  label,
  needs: 'number',
  formula: (attribute, value) => `${attribute} ${operator} ${value}`,
});
const level = (label: string, operator: string): Test => ({
  label,
  needs: 'level',
  formula: (attribute, value) => `${attribute} ${operator} ${quoteText(String(value))}`,
});
const share = (percent: number): number => Number((percent / 100).toPrecision(10));

export const TESTS: Record<AttributeProfile['kind'], Test[]> = {
  binary: [
    { label: 'is yes', formula: (attribute) => `${attribute} == 1` },
    { label: 'is no', formula: (attribute) => `${attribute} == 0` },
  ],
  number: [
    comparison('is below', '<'),
    comparison('is at most', '<='),
    comparison('is', '=='),
    comparison('is at least', '>='),
    comparison('is above', '>'),
    { label: 'is in the lowest', needs: 'percent', formula: (x, p) => `${x} <= quantile(${x}, ${share(Number(p))})` },
    {
      label: 'is in the highest',
      needs: 'percent',
      formula: (x, p) => `${x} > quantile(${x}, ${share(100 - Number(p))})`,
    },
  ],
  text: [level('is', '=='), level('is not', '!=')],
};

export function testsFor({ attribute }: Condition, attributes: AttributeProfile[]): Test[] {
  const found = attributes.find(({ formula }) => formula === attribute);
  const kind = found?.yesNo ? 'binary' : found?.kind;
  return kind ? TESTS[kind] : [];
}

/** The formula for some conditions, or nothing while one is unfinished. */
export function formulaOf(conditions: Condition[], join: 'and' | 'or', attributes: AttributeProfile[]): string {
  const parts = conditions.map((condition) => {
    const { attribute, value } = condition;
    const test = testsFor(condition, attributes).find(({ label }) => label === condition.test);
    return attribute && test && (!test.needs || (value ?? '') !== '') ? test.formula(attribute, value ?? '') : '';
  });
  return parts.includes('') ? '' : parts.join(` ${join} `);
}
