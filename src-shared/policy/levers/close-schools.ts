import { buildRows, valuesAt } from '../../market/copies';
import { findInRow, positionInChoiceSet, UNPLACED, type Market, type Priorities } from '../../market/market';
import type { ScenarioSpec } from '../scenario-spec';
import { impossible, schoolNamed } from './lever';

/** For each school: itself, the school that it merges into, or UNPLACED. Undefined when all stay open. */
export function successorsOf(market: Market, { close = [], merge = [] }: ScenarioSpec): Int32Array | undefined {
  if (close.length + merge.length === 0) return undefined;
  const { ids } = market.schools;
  const { choiceSets } = market;
  const successor = Int32Array.from(ids.keys());
  const end = (school: number, next: number): void => {
    if (successor[school] !== school)
      throw impossible(`"${ids[school]}" is closed or merged twice.`, 'Remove one of the two changes.');
    successor[school] = next;
  };
  for (const id of close) end(schoolNamed(market, id, 'closes'), UNPLACED);
  const pairs = merge.map(({ school, into }) => [
    schoolNamed(market, school, 'merges'),
    schoolNamed(market, into, 'merges a school into'),
  ]);
  for (const [school, into] of pairs) end(school, into);
  for (const [school, into] of pairs) {
    if (school === into || successor[into] !== into)
      throw impossible(
        `"${ids[school]}" merges into "${ids[into]}", which does not stay open.`,
        'Merge it into a school that does.',
      );
    const offersBoth = (set: number): boolean =>
      findInRow(choiceSets, set, school) >= 0 && findInRow(choiceSets, set, into) >= 0;
    if (!choiceSets.setOf.some(offersBoth))
      throw impossible(
        `No student can choose both "${ids[school]}" and "${ids[into]}".`,
        'Merge schools of the same segment.',
      );
  }
  return successor;
}

/** A student keeps the better of their priorities at two schools that merge. */
function mergedPriorities(priorities: Priorities, successor: Int32Array): Priorities {
  const { offsets, schools, values } = priorities;
  const rows = buildRows(offsets.length - 1, (student, add) => {
    const best = new Map<number, number>();
    for (let at = offsets[student]; at < offsets[student + 1]; at++) {
      const [school, rival] = [successor[schools[at]], best.get(successor[schools[at]])];
      if (school !== UNPLACED && (rival === undefined || values[at] > values[rival])) best.set(school, at);
    }
    for (const [school, at] of [...best].sort(([a], [b]) => a - b)) add(school, at);
  });
  return { ...priorities, ...rows, values: valuesAt(values, rows.source) };
}

/** The market in which submitted lists skip a closed school, and name a merged one's successor. */
export function withClosures(market: Market, successor: Int32Array): Market {
  const { lists, offers, priorities } = market;
  const merges = successor.some((next, school) => next !== school && next !== UNPLACED);
  const listedBy = new Int32Array(successor.length).fill(-1);
  const kept =
    lists &&
    buildRows(lists.offsets.length - 1, (student, add) => {
      for (let at = lists.offsets[student]; at < lists.offsets[student + 1]; at++) {
        const school = successor[lists.schools[at]];
        if (school === UNPLACED || listedBy[school] === student || positionInChoiceSet(market, student, school) < 0)
          continue;
        listedBy[school] = student;
        add(school, at);
      }
    });
  return {
    ...market,
    lists: kept,
    offers: offers && kept && valuesAt(offers, kept.source),
    priorities: priorities && merges ? mergedPriorities(priorities, successor) : priorities,
  };
}
