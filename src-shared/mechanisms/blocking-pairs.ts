import { positionInList, UNPLACED } from '../market/market';
import { outranks, type Round } from './round';

/**
 * Counts the pairs of a student and a school listed above their placement, where the school has a spare seat
 * or gave one to somebody lower in its own order (priority, then lottery).
 */
export function countBlockingPairs(round: Round, placement: Int32Array): number {
  const { lists, seats, acceptable } = round;
  const filled = new Int32Array(seats.length);
  const worst = new Int32Array(seats.length).fill(-1);
  const application = placement.map((school, student) =>
    school === UNPLACED ? lists.offsets[student + 1] : lists.offsets[student] + positionInList(lists, student, school),
  );
  placement.forEach((school, student) => {
    if (school === UNPLACED) return;
    filled[school]++;
    const other = worst[school];
    if (other < 0 || outranks(round, other, application[other], student, application[student])) worst[school] = student;
  });

  let pairs = 0;
  for (let student = 0; student < placement.length; student++) {
    for (let at = lists.offsets[student]; at < application[student]; at++) {
      const school = lists.schools[at];
      const other = worst[school];
      if (acceptable?.[at] === 0) continue;
      if (filled[school] < seats[school] || (other >= 0 && outranks(round, student, at, other, application[other]))) {
        pairs++;
      }
    }
  }
  return pairs;
}
