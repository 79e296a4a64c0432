import { hasQueue } from '../../admission/mechanisms/registry';
import { formulaInWords } from '../../market/describe/term-words';
import { exact } from '../../text/format';
import type { Standing } from './standing';

/** With more distinct priorities than this, they are cut into thirds. */
const MOST_TYPES = 8;
const THIRDS = ['Top third by priority', 'Middle third by priority', 'Bottom third by priority'];

/** Each school's students, cut where a third and two thirds of them rank higher. */
function thirdsOf({ pairs, rank, market }: Standing): (pair: number) => string {
  const ranks = market.schools.ids.map((): number[] => []);
  pairs.schools.forEach((school, pair) => ranks[school].push(rank[pair]));
  const cuts = ranks.map((own) => {
    const sorted = Float64Array.from(own).sort();
    return [1, 2].map((third) => sorted[Math.ceil((third * sorted.length) / 3) - 1]);
  });
  return (pair) => THIRDS[cuts[pairs.schools[pair]].filter((cut) => rank[pair] > cut).length];
}

/** Names the priority that a student has at a school. There are no names where all have the same. */
export function priorityTypes(standing: Standing): { names: string[]; nameOf(pair: number): string } {
  const { sheet, pairs, rank, rules, market } = standing;
  const yesOrNo = sheet.measures.map((own) => own.every(({ values }) => values.every((x) => !x || x === 1)));
  const inWords = (pair: number): string => {
    const rule = sheet.ruleOf[pairs.schools[pair]];
    if (yesOrNo[rule]) {
      const held = sheet.measures[rule].filter(({ values }) => values[pair] === 1);
      return held.map(({ name, formula }) => name ?? formulaInWords(formula)).join(' + ') || 'No priority';
    }
    const value = sheet.priority[pair];
    if (value === -Infinity) return 'No priority';
    return rule < 0 && market.priorities?.fromOrder ? `Order ${exact(-value)}` : `Priority ${exact(value)}`;
  };
  const few = new Set(rank).size <= MOST_TYPES && !hasQueue(rules);
  const nameOf = few ? inWords : thirdsOf(standing);
  const best = new Map<string, number>();
  rank.forEach((own, pair) => best.set(nameOf(pair), Math.min(own, best.get(nameOf(pair)) ?? own)));
  const names = [...best.keys()].sort((a, b) => best.get(a)! - best.get(b)!);
  return { names: names.length > 1 ? names : [], nameOf };
}
