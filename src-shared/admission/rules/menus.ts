import { namesIn, parseFormula } from '../../market/formula/parse';
import { choiceSetOf, longestRow, type Market } from '../../market/market';
import type { Rules } from '../rules-spec';
import { meetsRequirements, requirementsOf, type Requirement } from './eligibility';
import { IMPORTED_PRIORITY } from './formulas';
import { guaranteesOf } from './lists';

/** For a student: 1 at each position in their choice set where they may apply. Valid until the next call. */
export type Menus = (student: number) => Uint8Array;

/** A minimum score, or a bar on a school's own ranking, refuses an application. It does not keep a family from making it. */
export function limitsMenus({ liftable, formula }: Requirement): boolean {
  return !liftable && !namesIn(parseFormula(formula)).some(({ name }) => name.toLowerCase() === IMPORTED_PRIORITY);
}

/** Where each family may apply. Undefined when that is everywhere. Groups must be spelt out in `rules`. */
export function menusOf(market: Market, rules: Rules | undefined): Menus | undefined {
  const requirements = rules ? requirementsOf(market, rules).filter(limitsMenus) : [];
  if (!rules || requirements.length === 0) return undefined;
  const meets = meetsRequirements(market, requirements);
  const current = guaranteesOf(market, rules);
  const open = new Uint8Array(longestRow(market.choiceSets));
  return (student) => {
    const [schools, own] = [choiceSetOf(market, student), meets(student)];
    for (let k = 0; k < schools.length; k++) open[k] = Number(own(k, schools[k]) || current?.[student] === schools[k]);
    return open;
  };
}
