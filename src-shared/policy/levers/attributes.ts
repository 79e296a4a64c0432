import type { Setting } from '../../admission/admit';
import { coveredSchools } from '../../admission/rules/formulas';
import { formulaError, parseFormula } from '../../market/formula/parse';
import { findVariable, type Variable } from '../../market/formula/scope';
import type { Adjustment, Market } from '../../market/market';
import type { AttributeChange } from '../scenario-spec';
import { impossible, studentsNamed } from './lever';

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

export function adjustmentOf(setting: Setting, change: AttributeChange): Adjustment {
  const { attribute, set, multiply, add, atLeast, students, schools } = change;
  const { market } = setting;
  const { name, owner } = attributeNamed(market, attribute);
  if ((set === undefined) === (multiply === undefined && add === undefined))
    throw impossible(
      `The change to "${name}" either sets it, or multiplies and adds to it.`,
      'Give "set", or else "multiply" or "add".',
    );
  return {
    name,
    owner,
    students: students === undefined ? undefined : studentsNamed(setting, students),
    schools: coveredSchools(market, schools),
    multiply: set === undefined ? (multiply ?? 1) : 0,
    add: new Float64Array(market.schools.ids.length).fill(set ?? add ?? 0),
    atLeast,
  };
}
