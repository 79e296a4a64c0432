import type { Admitted } from '../../admission/admit';
import { findBlockingPairs } from '../../admission/clearing/blocking-pairs';
import { applicationTo, countPlaced, lastPlaced, leadOf } from '../../admission/clearing/order';
import type { Round } from '../../admission/clearing/round';
import { UNPLACED, type Market } from '../../market/market';
import type { DifferenceCause, OfficialComparison, SchoolDifference } from './result';

/** Where a school shows several signs, the earliest here is given, since it can produce the later ones. */
const CAUSES: DifferenceCause[] = [
  'over-capacity',
  'not-listed',
  'not-eligible',
  'seats-left-empty',
  'priorities',
  'lottery',
];

/** Holds the official result to the study's rules, school by school, and names the first way in which it breaks them. */
function likelyCauses(
  sorted: Round,
  { matching, listed }: Admitted,
  official: Int32Array,
): (school: number) => DifferenceCause {
  const { lists, seats, priority } = sorted;
  const found = new Int8Array(seats.length).fill(CAUSES.length);
  const note = (school: number, cause: DifferenceCause): void => {
    found[school] = Math.min(found[school], CAUSES.indexOf(cause));
  };
  countPlaced(official, seats.length).forEach(
    (count, school) => count > seats[school] && note(school, 'over-capacity'),
  );
  official.forEach((school, student) => {
    if (school === UNPLACED || school === matching.school[student]) return;
    const at = applicationTo(lists, student, school);
    if (at < 0) note(school, 'not-listed');
    else if (sorted.acceptable?.[at] === 0) note(school, 'not-eligible');
  });
  const last = lastPlaced(sorted, official);
  // The official result does not say who paid, and one sent to an unlisted school shows nothing about those they listed.
  findBlockingPairs({ ...sorted, paid: undefined }, { school: official }, (student, school, answer) => {
    if (listed.school[student] === official[student]) return;
    if (official[student] !== UNPLACED && applicationTo(lists, student, official[student]) < 0) return;
    if (answer === 'spare') return note(school, 'seats-left-empty');
    const [own, other] = [applicationTo(lists, student, school), applicationTo(lists, last[school], school)];
    const tied =
      priority[own] === priority[other] && leadOf(sorted, student, own) === leadOf(sorted, last[school], other);
    note(school, tied ? 'lottery' : 'priorities');
  });
  return (school) => CAUSES[found[school]] ?? 'knock-on';
}

export function compareWithOfficial(
  market: Market,
  sorted: Round,
  admitted: Admitted,
  official: Int32Array,
): OfficialComparison {
  const { school: replayed } = admitted.matching;
  const count = sorted.seats.length;
  const moved = (placement: Int32Array): Int32Array =>
    countPlaced(
      placement.map((school, student) => (official[student] === replayed[student] ? UNPLACED : school)),
      count,
    );
  const [left, joined] = [moved(official), moved(replayed)];
  const [officialCounts, replayedCounts] = [countPlaced(official, count), countPlaced(replayed, count)];
  const causeAt = likelyCauses(sorted, admitted, official);
  const schools = market.schools.ids.flatMap((school, s): SchoolDifference[] => {
    const counts = { seats: sorted.seats[s], official: officialCounts[s], replayed: replayedCounts[s] };
    return left[s] + joined[s] > 0 ? [{ school, ...counts, differing: left[s] + joined[s], cause: causeAt(s) }] : [];
  });
  const agreeing = official.filter((school, student) => school === replayed[student]).length;
  return {
    agreeing,
    differing: official.length - agreeing,
    schools: schools.sort((a, b) => b.differing - a.differing),
  };
}
