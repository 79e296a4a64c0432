import type { Admitted } from '../../admission/admit';
import { findBlockingPairs } from '../../admission/clearing/blocking-pairs';
import { closedToOthers } from '../../admission/clearing/limited-proposals';
import { applicationTo, countPlaced, outranks } from '../../admission/clearing/order';
import { listsOf } from '../../admission/clearing/prepare-round';
import { UNPLACED, type Market } from '../../market/market';
import { namesOf } from '../../market/names';
import type { ReplayResult, SchoolOutcome } from './result';
import type { Standings } from './standing';

/** Whether each school had no open seat left when the mechanism ended. */
export function fullSchools({ round, listed }: Admitted): boolean[] {
  if (round.limits) return closedToOthers(round, round.limits, listed);
  return Array.from(countPlaced(listed.school, round.seats.length), (placed, school) => placed >= round.seats[school]);
}

/** Each school's demand, cutoff and grievances, with their totals. */
export function auditSchools(
  market: Market,
  admitted: Admitted,
  standings: Standings,
): Pick<ReplayResult, 'schools' | 'blockingPairs' | 'envious' | 'wastedSeats'> {
  const { round, listed, matching, siblings } = admitted;
  const placed = countPlaced(matching.school, round.seats.length);
  const full = fullSchools(admitted);
  const lastAt = listed.lastAdmitted.map((last, s) => (last < 0 ? -1 : applicationTo(round.lists, last, s)));
  const nameOf = namesOf(market.schools);
  const schools = market.schools.ids.map((id, s): SchoolOutcome => {
    const counts = { seats: round.seats[s], applicants: 0, firstChoices: 0, placed: placed[s], envy: 0, wasted: 0 };
    const [last, name] = [listed.lastAdmitted[s], nameOf?.(s) || undefined];
    if (last < 0) return { school: id, name, ...counts, full: full[s] };
    const at = lastAt[s];
    const cutoff = standings.number(at);
    const plain = cutoff !== undefined && standings.lead(last, at) === '';
    return {
      school: id,
      name,
      ...counts,
      full: true,
      cutoff,
      cutoffText: plain ? undefined : standings.describe(last, at),
    };
  });
  const { offsets, schools: listedSchools } = round.lists;
  const submitted = listsOf(market).offsets;
  for (let student = 0; student < matching.school.length; student++) {
    for (let at = offsets[student]; at < offsets[student + 1]; at++) {
      const [outcome, last] = [schools[listedSchools[at]], listed.lastAdmitted[listedSchools[at]]];
      outcome.applicants++;
      if (last < 0 || outranks(standings.sorted, last, lastAt[listedSchools[at]], student, at)) continue;
      outcome.meetingCutoff = (outcome.meetingCutoff ?? 0) + 1;
    }
    if (submitted[student] < submitted[student + 1]) schools[listedSchools[offsets[student]]].firstChoices++;
  }

  let blockingPairs = 0;
  const envious = new Set<number>();
  const beforeFallback = countPlaced(listed.school, round.seats.length);
  findBlockingPairs(round, listed, (student, school, answer) => {
    // A sibling who gave up a school to stay with the family has no grievance.
    if (siblings?.linked[student] && listed.school[student] !== UNPLACED) return;
    blockingPairs++;
    const outcome = schools[school];
    if (answer === 'spare') outcome.wasted = Math.min(outcome.wasted + 1, outcome.seats - beforeFallback[school]);
    else {
      outcome.envy++;
      envious.add(student);
    }
  });
  return {
    schools,
    blockingPairs,
    envious: envious.size,
    wastedSeats: schools.reduce((sum, { wasted }) => sum + wasted, 0),
  };
}
