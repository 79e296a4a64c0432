import { formulaError, parseFormula } from '../market/formula/parse';
import { findVariable, type Variable } from '../market/formula/scope';
import type { Market } from '../market/market';
import { impossible } from '../text/errors';
import { msg } from '../text/message';

/** The numeric attribute that a formula of one name refers to. */
export function attributeNamed(market: Market, formula: string): Variable {
  const tree = parseFormula(formula);
  if (tree.type !== 'name')
    throw formulaError(formula, msg('policy.notNameAttribute'), msg('policy.putBackquotesRound'));
  const variable = findVariable(market, formula, tree, 'school');
  if (variable.levels)
    throw impossible(msg('policy.textOnlyNumbers', { name: variable.name }), msg('policy.turnIntoColumn'));
  return variable;
}
