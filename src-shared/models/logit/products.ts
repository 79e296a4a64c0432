import { Evaluator } from '../../market/formula/evaluate';
import { factorsOf, parseFormula } from '../../market/formula/parse';
import type { Term } from '../../market/formula/terms';
import type { Market } from '../../market/market';

/** A term that is a number for the student times a number for the school, as most are. */
export interface Product {
  student: Float64Array;
  school: Float64Array;
}

/** Undefined for any other term, and for one with a missing value, which the general route then names. */
export function asProduct(market: Market, { formula, levels }: Term): Product | undefined {
  if (levels) return undefined;
  const evaluator = new Evaluator(market, formula);
  const product = {
    student: new Float64Array(market.students.ids.length).fill(1),
    school: new Float64Array(market.schools.ids.length).fill(1),
  };
  for (const factor of factorsOf(parseFormula(formula))) {
    const own = evaluator.number(factor);
    if (own.varies === 'pair') return undefined;
    const side = product[own.varies === 'never' ? 'school' : own.varies];
    side.forEach((value, at) => (side[at] = value * own.values[own.varies === 'never' ? 0 : at]));
  }
  return product.student.every(Number.isFinite) && product.school.every(Number.isFinite) ? product : undefined;
}
