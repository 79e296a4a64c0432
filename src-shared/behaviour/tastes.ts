import { namesIn, parseFormula } from '../market/formula/parse';
import { compileTerm, type Term } from '../market/formula/terms';
import { choiceSetOf, longestRow, positionInChoiceSet, type Adjustment, type Market } from '../market/market';
import type { Random } from '../numerics/random';
import { impossible } from '../text/errors';
import { msg } from '../text/message';
import type { Tastes, UtilityDraw } from './population';
import { opensSchools, type Regime } from './regime';

/** A class is held in a byte. */
const MOST_CLASSES = 256;

export function mentions(formula: string, { name }: Pick<Adjustment, 'name'>): boolean {
  return namesIn(parseFormula(formula)).some((one) => one.name.toLowerCase() === name.toLowerCase());
}

/** Refuses a change to an attribute whose worth to families the model does not know. */
export function checkValued(market: Market, terms: string[], change: Pick<Adjustment, 'name' | 'owner'>): void {
  const { name, owner } = change;
  const own = terms.filter((formula) => mentions(formula, change));
  if (own.length === 0) throw impossible(msg('behaviour.modelNoTerm', { name }), msg('behaviour.addModel'));
  const constants = terms.some(
    (formula) => mentions(formula, { name: 'school' }) && compileTerm(market, formula).constants,
  );
  if (owner !== 'school' || !constants || own.some((formula) => compileTerm(market, formula).varies === 'school'))
    return;
  throw impossible(msg('behaviour.modelsSchoolConstants', { name }), msg('behaviour.useModelPlace', { name }));
}

/**
 * A student's utility at each school in their choice set, once attributes have changed and schools have opened. A
 * school that exists keeps the student's own taste for it. Valid until the next call.
 */
export function changedUtilities(
  { view, like, alike, origin }: Regime,
  adjustments: Adjustment[],
  draw: UtilityDraw,
  tastes: Tastes,
  shocks: (student: number, school: number) => Random,
): (student: number) => Float64Array {
  const changed = { ...view, adjustments };
  const opens = opensSchools({ like });
  const terms = tastes.terms.flatMap((formula, index) => {
    const after = adjustments.some((change) => mentions(formula, change)) ? compileTerm(changed, formula) : undefined;
    return after || opens
      ? { index, before: compileTerm(view, formula), after, slopes: new Map<number, number>() }
      : [];
  });
  const utility = new Float64Array(longestRow(view.choiceSets));
  const from = new Int32Array(utility.length);
  const invalid = (term: Term, student: number, position: number): never => {
    throw term.invalid(student, position);
  };
  let current = -1;

  return (student) => {
    if (student === current) return utility;
    const schools = choiceSetOf(view, student);
    // For each school, the position of the one whose utility it starts from: itself, its model, or none.
    schools.forEach((school, k) => {
      const random = like[school] === school ? undefined : shocks(student, school);
      const fresh =
        random && tastes.freshShock(like[school], random) + (tastes.residual?.(origin[student], like[school]) ?? 0);
      from[k] = !random ? k : random.uniform() < alike[school] ? positionInChoiceSet(view, student, like[school]) : -1;
      utility[k] = from[k] < 0 ? fresh! : draw.value(origin[student], like[school]);
    });
    const tasteClass = tastes.classOf?.[origin[student]];
    for (const { index, before, after, slopes } of terms) {
      const [old, levels, now] = [before.value(student), before.level(student), after?.value(student)];
      for (let k = 0; k < schools.length; k++) {
        const model = like[schools[k]];
        // An existing school's utility already holds the old value. One that the model cannot value stays so.
        const change = (now ?? old)[k] - (old[from[k]] ?? 0);
        if (change === 0 || Number.isNaN(utility[k]) || (!Number.isFinite(old[k]) && model === schools[k])) continue;
        if (!Number.isFinite(change)) invalid(after ?? before, student, k);
        const key = (levels[k] * like.length + model) * MOST_CLASSES + (tasteClass ?? 0);
        if (!slopes.has(key)) slopes.set(key, tastes.slope(index, before.levels?.[levels[k]], model, tasteClass));
        utility[k] += change * slopes.get(key)!;
      }
    }
    current = student;
    return utility;
  };
}
