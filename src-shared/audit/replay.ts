import type { Warning } from '../contract/errors';
import type { ReplayResult, SchoolOutcome } from '../contract/replay-result';
import type { Rules } from '../contract/rules-spec';
import { positionInList, UNPLACED, type Market } from '../market/market';
import { admissionUnder, type Admitted, type Setting } from '../mechanisms/admission';
import { countBlockingPairs } from '../mechanisms/blocking-pairs';
import { listsOf } from '../mechanisms/prepare-round';
import { plural } from '../presentation/format';

export interface Replay {
  result: ReplayResult;
  /** Each student's school, or UNPLACED. */
  placement: Int32Array;
}

function schoolOutcomes(market: Market, { round, matching }: Admitted): SchoolOutcome[] {
  const { lists } = round;
  const schools = market.schools.ids.map((school, index): SchoolOutcome => {
    const outcome = { school, seats: round.seats[index], applicants: 0, firstChoices: 0, placed: 0 };
    const last = matching.lastAdmitted[index];
    if (last < 0 || !market.priorities) return outcome;
    const priority = round.priority[lists.offsets[last] + positionInList(lists, last, index)];
    return priority === -Infinity
      ? outcome
      : { ...outcome, cutoff: market.priorities.fromOrder ? -priority : priority };
  });
  for (const school of lists.schools) schools[school].applicants++;
  matching.school.forEach((school, student) => {
    if (school !== UNPLACED) schools[school].placed++;
    if (lists.offsets[student] < lists.offsets[student + 1])
      schools[lists.schools[lists.offsets[student]]].firstChoices++;
  });
  return schools;
}

function lotteryWarnings(market: Market, placement: Int32Array, another: Int32Array): Warning[] {
  const moved = placement.filter((school, student) => school !== another[student]).length;
  if (moved === 0) return [];
  const remedy = market.students.lottery ? 'give every student a different number' : 'add them to the students table';
  const message =
    `Ties were broken by a lottery drawn from the seed. A second draw placed ${plural(moved, 'student')} differently. ` +
    `To replay the real lottery numbers, ${remedy}.`;
  return [{ code: 'seeded-lottery', message }];
}

export function shareAgreeing(placement: Int32Array, observed: Int32Array): number {
  return placement.filter((school, student) => school === observed[student]).length / placement.length;
}

/** Runs the rules on the submitted lists. */
export function replay(setting: Setting, rules: Rules): Replay {
  const { market } = setting;
  const lists = listsOf(market);
  const admit = admissionUnder(setting, rules);
  const admitted = admit({ lists, draw: 0 });
  const placement = admitted.matching.school;

  const byChoice: number[] = [];
  placement.forEach((school, student) => {
    if (school === UNPLACED) return;
    const position = positionInList(lists, student, school);
    while (byChoice.length <= position) byChoice.push(0);
    byChoice[position]++;
  });
  const { assigned } = market.students;
  const result: ReplayResult = {
    rules,
    students: placement.length,
    placed: byChoice.reduce((sum, count) => sum + count, 0),
    firstChoice: byChoice[0] ?? 0,
    blockingPairs: countBlockingPairs(admitted.round, placement),
    agreement: assigned && shareAgreeing(placement, assigned),
    byChoice,
    cutoffKind: market.priorities ? (market.priorities.fromOrder ? 'order' : 'priority') : 'lottery',
    schools: schoolOutcomes(market, admitted),
    warnings: lotteryWarnings(market, placement, admit({ lists, draw: 1 }).matching.school),
  };
  return { result, placement };
}
