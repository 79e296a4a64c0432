import type { AttributeProfile } from '@shared/market/data-profile';
import { namesIn, parseFormula, type Expression } from '@shared/market/formula/parse';
import { same } from '@shared/settings/versions';
import { formulaOf, testsFor, type Condition } from './conditions';

type Join = 'and' | 'or';

function partsOf(tree: Expression, join: Join): Expression[] {
  return tree.type === 'binary' && tree.operator === join
    ? [...partsOf(tree.left, join), ...partsOf(tree.right, join)]
    : [tree];
}

/** What the analyst may have entered for a formula to have these texts and numbers. */
function valuesIn(tree: Expression): (string | number)[] {
  if (tree.type === 'text') return [tree.value];
  if (tree.type === 'number') {
    const percentages = [100 * tree.value, 100 - 100 * tree.value].map((one) => Number(one.toPrecision(10)));
    return [tree.value, -tree.value, ...percentages];
  }
  if (tree.type === 'unary') return valuesIn(tree.operand);
  if (tree.type === 'binary') return [tree.left, tree.right].flatMap(valuesIn);
  return tree.type === 'call' ? tree.args.flatMap(valuesIn) : [];
}

/** Each candidate is written out again and compared, so a formula never reopens as anything but itself. */
function conditionOf(tree: Expression, attributes: AttributeProfile[]): Condition | undefined {
  const attribute = attributes.find(({ formula }) => same(parseFormula(formula), namesIn(tree)[0]))?.formula;
  const candidates = testsFor({ attribute }, attributes).flatMap(({ label: test, needs }): Condition[] =>
    needs ? valuesIn(tree).map((value) => ({ attribute, test, value })) : [{ attribute, test }],
  );
  return candidates.find((one) => {
    const formula = formulaOf([one], 'and', attributes);
    return formula !== '' && same(parseFormula(formula), tree);
  });
}

/** The lines of the condition builder that give a formula, if pointing can give it. */
export function conditionsOf(
  formula: string,
  attributes: AttributeProfile[],
): { conditions: Condition[]; join: Join } | undefined {
  try {
    const tree = parseFormula(formula);
    const join = tree.type === 'binary' && tree.operator === 'or' ? 'or' : 'and';
    const conditions = partsOf(tree, join).map((part) => conditionOf(part, attributes));
    return conditions.every((one) => one !== undefined) ? { conditions, join } : undefined;
  } catch {
    // It is empty, or half typed.
    return undefined;
  }
}
