import { formulaError } from '../../market/formula/parse';
import type { Lists, Market } from '../../market/market';
import { asTyped } from '../../text/cells';
import { msg, type Text } from '../../text/message';
import type { Rules } from '../rules-spec';
import { coveredSchools, overApplications, overChoiceSets } from './formulas';

/** A condition that applicants to some schools must meet. */
export interface Requirement {
  name: Text;
  formula: string;
  covered: Uint8Array;
  /** A minimum score is the school's own bar, so `prioritise` lifts it. It does not lift an eligibility rule. */
  liftable: boolean;
}

export function requirementsOf(market: Market, rules: Rules): Requirement[] {
  return [
    ...(rules.eligibility ?? []).map(({ name, students, schools }) => ({
      name: name ?? asTyped(students),
      formula: students,
      covered: coveredSchools(market, schools),
      liftable: false,
    })),
    ...(rules.minimumScores ?? []).map(({ name, score, atLeast, schools }) => ({
      name: name ?? msg('rules.least', { score, atLeast }),
      // A school whose own minimum is blank has none.
      formula: `missing(${atLeast}) or (${score}) >= (${atLeast})`,
      covered: coveredSchools(market, schools),
      liftable: true,
    })),
  ];
}

/** For each application, whether a yes-or-no formula holds. It does not where a cell that it needs is blank. */
export function holdsFor(market: Market, lists: Lists, formula: string, imported?: Float64Array): Uint8Array {
  const values = overApplications(market, lists, formula, imported);
  const other = values.find((value) => value !== 0 && value !== 1 && !Number.isNaN(value));
  if (other === undefined) return Uint8Array.from(values);
  throw formulaError(formula, msg('rules.givesNotYes', { other }), msg('rules.writeComparisonSuch'));
}

/** For each application, the first requirement that it fails, or -1. */
export function failedRequirements(
  market: Market,
  requirements: Requirement[],
  lists: Lists,
  imported: Float64Array,
): Int16Array {
  const failed = new Int16Array(lists.schools.length).fill(-1);
  requirements.forEach(({ formula, covered }, index) => {
    holdsFor(market, lists, formula, imported).forEach((holds, at) => {
      if (!holds && covered[lists.schools[at]] && failed[at] < 0) failed[at] = index;
    });
  });
  return failed;
}

/** Whether a student meets every requirement at each position in their choice set, listed or not. */
export function meetsRequirements(
  market: Market,
  requirements: Requirement[],
): (student: number) => (position: number, school: number) => boolean {
  const rows = requirements.map(({ formula }) => overChoiceSets(market, formula));
  return (student) => {
    const own = rows.map((row) => row(student));
    return (position, school) => requirements.every(({ covered }, k) => !covered[school] || own[k][position] === 1);
  };
}
