import { Evaluator } from '../../market/formula/evaluate';
import { namesIn, parseFormula } from '../../market/formula/parse';
import { findVariable } from '../../market/formula/scope';
import { choiceSetOf, type Market } from '../../market/market';
import type { Warning } from '../../text/errors';
import { prioritiesFor } from '../clearing/prepare-round';
import { IMPORTED_PRIORITY, overApplications, overChoiceSets, unknownSchoolWarnings } from './formulas';

/** Counts those with a yes among their values. Undefined if any value is neither yes nor no. */
function tally(
  total: number,
  valuesOf: (index: number) => Float64Array,
): Pick<ConditionCount, 'count' | 'total' | 'missing'> | undefined {
  let [count, missing] = [0, 0];
  for (let at = 0; at < total; at++) {
    const values = valuesOf(at);
    if (values.some((value) => value !== 0 && value !== 1 && !Number.isNaN(value))) return undefined;
    if (values.includes(1)) count++;
    else if (values.includes(NaN)) missing++;
  }
  return { count, total, missing };
}

function overPairs(market: Market, formula: string): (student: number) => Float64Array {
  const { lists } = market;
  if (lists) {
    const values = overApplications(market, lists, formula, prioritiesFor(market, lists));
    return (student) => values.subarray(lists.offsets[student], lists.offsets[student + 1]);
  }
  const row = overChoiceSets(market, formula);
  return (student) => row(student).subarray(0, choiceSetOf(market, student).length);
}

/** How many students or schools a condition selects. A name that both tables have goes to `side`. */
export function countCondition(
  market: Market,
  formula: string,
  side: 'student' | 'school',
): ConditionCount | undefined {
  const tree = parseFormula(formula);
  const owners = namesIn(tree).map((one) =>
    one.name === IMPORTED_PRIORITY ? 'pair' : findVariable(market, formula, one, side).owner,
  );
  const of = ([side, 'student', 'school'] as const).find((one) => owners.every((owner) => owner === one));
  if (!of) {
    const counts = tally(market.students.ids.length, overPairs(market, formula));
    return (
      counts && {
        of: 'student',
        ...counts,
        at: market.lists ? 'listed' : 'open',
        warnings: unknownSchoolWarnings(market, [formula]),
      }
    );
  }
  const result = new Evaluator(market, formula, side).number(tree);
  if (result.varies === 'pair') return undefined;
  const { ids } = of === 'student' ? market.students : market.schools;
  const counts = tally(ids.length, (at) =>
    result.varies === 'never' ? result.values : result.values.subarray(at, at + 1),
  );
  return counts && { of, ...counts, warnings: [] };
}

/** How many a yes-or-no formula holds for. */
export interface ConditionCount {
  of: 'student' | 'school';
  count: number;
  total: number;
  /** How many have a blank that leaves it undecided. */
  missing: number;
  /** For a condition that depends on the school: the students counted are those for whom it holds somewhere. */
  at?: 'listed' | 'open';
  warnings: Warning[];
}
