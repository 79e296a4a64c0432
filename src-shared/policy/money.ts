import type { UtilityDraw } from '../behaviour/population';
import { mentions } from '../behaviour/tastes';
import { compileTerm } from '../market/formula/terms';
import { choiceSetOf, positionInChoiceSet, UNPLACED, type Market } from '../market/market';
import { attributeNamed } from './attribute-named';

/** Small against any fee, so that a term which is not linear in it gives its slope. */
const STEP = 1e-3;

/**
 * What a student loses for each unit of money: from the model's own cost of fees, or else from every term that has the
 * attribute `fee`. It is the cost at the student's own school, or the mean over their schools where they have none.
 */
export function feeCostIn(
  market: Market,
  { feeCost, tastes }: UtilityDraw,
  fee: string | undefined,
): UtilityDraw['feeCost'] {
  if (feeCost || !tastes || fee === undefined) return feeCost;
  const { name, owner } = attributeNamed(market, fee);
  const own = [...tastes.terms.keys()].filter((term) => mentions(tastes.terms[term], { name }));
  if (own.length === 0) return undefined;
  const { length } = market.schools.ids;
  const nudge = {
    name,
    owner,
    schools: new Uint8Array(length).fill(1),
    multiply: 1,
    add: new Float64Array(length).fill(STEP),
  };
  const compiled = (within: Market): ReturnType<typeof compileTerm>[] =>
    own.map((term) => compileTerm(within, tastes.terms[term]));
  const [before, after] = [compiled(market), compiled({ ...market, basis: market, adjustments: [nudge] })];
  // With only differences between families, the level is in the schools' constants.
  if (
    owner === 'school' &&
    before.every(({ varies }) => varies === 'pair') &&
    tastes.terms.some((term) => compileTerm(market, term).constants && mentions(term, { name: 'school' }))
  )
    return undefined;

  const known = new Float64Array(market.students.ids.length).fill(NaN);
  function costOf(student: number): number {
    const schools = choiceSetOf(market, student);
    const costs = new Float64Array(schools.length);
    own.forEach((term, t) => {
      const [old, now, level] = [before[t].value(student), after[t].value(student), before[t].level(student)];
      schools.forEach((school, k) => {
        const slope = tastes!.slope(term, before[t].levels?.[level[k]], school, tastes!.classOf?.[student]);
        costs[k] -= (slope * (now[k] - old[k])) / STEP;
      });
    });
    const assigned = market.students.assigned?.[student] ?? UNPLACED;
    const valued = costs.filter((cost) => Number.isFinite(cost) && cost !== 0);
    return costs[positionInChoiceSet(market, student, assigned)] || valued.reduce((a, b) => a + b, 0) / valued.length;
  }
  return (student) => (known[student] ||= costOf(student));
}
