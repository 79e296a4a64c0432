import { admissionUnder, type Setting } from '../../admission/admit';
import { applicantsBySchool, applicationTo, ownersOf } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import type { Round } from '../../admission/clearing/round';
import { arranged, hasQueue } from '../../admission/mechanisms/registry';
import type { Rules } from '../../admission/rules-spec';
import { positionInList, type Market } from '../../market/market';

/** The offers that families hold: the real ones where the data has them, and otherwise the replay's. */
export function firstOffers(setting: Setting, rules: Rules): { offers: Int32Array; round: Round } {
  const { market } = setting;
  const { round, matching } = admissionUnder(setting, rules)({ lists: listsOf(market), draw: 0 });
  return { offers: market.students.assigned ?? matching.school, round };
}

/**
 * For each school, the students who listed it above the one that they hold and may be admitted, by priority and then
 * lottery. Where they put it on their list no longer counts.
 */
export function waitingLists(round: Round, rules: Rules, held: Int32Array): number[][] {
  const owner = ownersOf(round.lists);
  const { start, ranked } = applicantsBySchool(hasQueue(rules) ? arranged(round, rules) : round, owner);
  const own = held.map((school, student) => applicationTo(round.lists, student, school));
  return Array.from(round.seats, (_, school) =>
    [...ranked.subarray(start[school], start[school + 1])]
      .filter((at) => own[owner[at]] < 0 || at < own[owner[at]])
      .map((at) => owner[at]),
  );
}

export function waitingRows(market: Market, waiting: number[][], held: Int32Array): string[][] {
  const [{ students, schools }, lists] = [market, listsOf(market)];
  const rows = waiting.flatMap((queue, school) =>
    queue.map((student, place) => [
      schools.ids[school],
      String(place + 1),
      students.ids[student],
      String(positionInList(lists, student, school) + 1 || ''),
      schools.ids[held[student]] ?? '',
    ]),
  );
  return [['school', 'position', 'student', 'choice', 'holds'], ...rows];
}
