import { hasQueue } from '../../admission/mechanisms/registry';
import { formulaInWords } from '../../market/describe/term-words';
import { exact } from '../../text/format';
import { identityOf, joined, msg, type Text } from '../../text/message';
import type { Standing } from './standing';

/** With more distinct priorities than this, they are cut into thirds. */
const MOST_TYPES = 8;
const THIRDS = [
  msg('behaviour.topThirdPriority'),
  msg('behaviour.middleThirdPriority'),
  msg('behaviour.bottomThirdPriority'),
];

/** Each school's students, cut where a third and two thirds of them rank higher. */
function thirdsOf({ pairs, rank, market }: Standing): (pair: number) => number {
  const ranks = market.schools.ids.map((): number[] => []);
  pairs.schools.forEach((school, pair) => ranks[school].push(rank[pair]));
  const cuts = ranks.map((own) => {
    const sorted = Float64Array.from(own).sort();
    return [1, 2].map((third) => sorted[Math.ceil((third * sorted.length) / 3) - 1]);
  });
  return (pair) => cuts[pairs.schools[pair]].filter((cut) => rank[pair] > cut).length;
}

/** Names the priority that a student has at a school. There are no names where all have the same. */
export function priorityTypes(standing: Standing): { names: Text[]; typeOf(pair: number): number } {
  const { sheet, pairs, rank, rules, market } = standing;
  const yesOrNo = sheet.measures.map((own) => own.every(({ values }) => values.every((x) => !x || x === 1)));
  const inWords = (pair: number): Text => {
    const rule = sheet.ruleOf[pairs.schools[pair]];
    if (yesOrNo[rule]) {
      const held = sheet.measures[rule].filter(({ values }) => values[pair] === 1);
      return (
        joined(
          held.map(({ name, formula }) => name ?? formulaInWords(formula)),
          ' + ',
        ) || msg('behaviour.noPriority')
      );
    }
    const value = sheet.priority[pair];
    if (value === -Infinity) return msg('behaviour.noPriority');
    return rule < 0 && market.priorities?.fromOrder
      ? msg('behaviour.order', { value: exact(-value) })
      : msg('behaviour.priority', { value: exact(value) });
  };
  const few = new Set(rank).size <= MOST_TYPES && !hasQueue(rules);
  const third = few ? undefined : thirdsOf(standing);
  const named = new Map<string | number, { name: Text; id: string }>();
  const typeAt = (pair: number): { name: Text; id: string } => {
    const rule = sheet.ruleOf[pairs.schools[pair]];
    const key =
      third?.(pair) ??
      `${rule} ${sheet.priority[pair]} ${yesOrNo[rule] ? sheet.measures[rule].map(({ values }) => values[pair]).join() : ''}`;
    if (!named.has(key)) {
      const name = typeof key === 'number' ? THIRDS[key] : inWords(pair);
      named.set(key, { name, id: identityOf(name) });
    }
    return named.get(key)!;
  };
  const best = new Map<string, { name: Text; rank: number }>();
  rank.forEach((own, pair) => {
    const { name, id } = typeAt(pair);
    if (!best.has(id) || own < best.get(id)!.rank) best.set(id, { name, rank: own });
  });
  const ids = best.size > 1 ? [...best.keys()].sort((a, b) => best.get(a)!.rank - best.get(b)!.rank) : [];
  return { names: ids.map((id) => best.get(id)!.name), typeOf: (pair) => ids.indexOf(typeAt(pair).id) };
}
