import type { Setup } from '../../behaviour/regime';
import { buildRows, valuesAt } from '../../market/copies';
import { positionInChoiceSet, UNPLACED, type Market, type Priorities } from '../../market/market';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';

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
function withClosures(market: Market, successor: Int32Array): Market {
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

/** Ends some schools. Each passes its seats and its applicants to the next, unless that is UNPLACED. */
export function withEndings(
  setup: Setup,
  endings: [school: number, next: number][],
): Required<Pick<Setup, 'market' | 'successor' | 'resizes'>> {
  const { ids } = setup.market.schools;
  const successor = setup.successor?.slice() ?? Int32Array.from(ids.keys());
  for (const [school, next] of endings) {
    if (successor[school] !== school)
      throw impossible(msg('levers.closedMergedTwice', { id: ids[school] }), msg('levers.removeOneTwo'));
    successor[school] = next;
  }
  const resize = (seats: Int32Array): void => {
    for (const [school, next] of endings) {
      if (next !== UNPLACED) seats[next] += seats[school];
      seats[school] = 0;
    }
  };
  return { market: withClosures(setup.market, successor), successor, resizes: [...setup.resizes, resize] };
}
