import type { AttributeProfile } from '@shared/market/data-profile';
import { quoteText } from '@shared/market/formula/parse';
import { tr } from '../host/words';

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
    { label: tr('window.components.yes'), formula: (attribute) => `${attribute} == 1` },
    { label: tr('window.components.no'), formula: (attribute) => `${attribute} == 0` },
  ],
  number: [
    comparison(tr('window.components.below'), '<'),
    comparison(tr('window.components.most'), '<='),
    comparison(tr('window.components.is'), '=='),
    comparison(tr('window.components.least'), '>='),
    comparison(tr('window.components.above'), '>'),
    {
      label: tr('window.components.lowest'),
      needs: 'percent',
      formula: (x, p) => `${x} <= quantile(${x}, ${share(Number(p))})`,
    },
    {
      label: tr('window.components.highest'),
      needs: 'percent',
      formula: (x, p) => `${x} > quantile(${x}, ${share(100 - Number(p))})`,
    },
  ],
  text: [level(tr('window.components.is'), '=='), level(tr('window.components.not'), '!=')],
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
