import { formulaError, parseFormula } from '../market/formula/parse';
import { findVariable, type Variable } from '../market/formula/scope';
import type { Market } from '../market/market';
import { impossible } from '../text/errors';

/** The numeric attribute that a formula of one name refers to. */
export function attributeNamed(market: Market, formula: string): Variable {
  const tree = parseFormula(formula);
  if (tree.type !== 'name')
    throw formulaError(formula, 'it is not the name of an attribute.', 'Put backquotes round an awkward name.');
  const variable = findVariable(market, formula, tree, 'school');
  if (variable.levels)
    throw impossible(
      `"${variable.name}" is text, and only numbers can be changed.`,
      'Turn it into a 0 or 1 column in the Data step.',
    );
  return variable;
}
