import type { Played } from '../../behaviour/play';
import { positionInList, UNPLACED, type Lists } from '../../market/market';

/** A listed school beats an unlisted one, which beats none, even where a model values them alike. */
export function rankOf(lists: Lists, student: number, school: number): number {
  const listed = positionInList(lists, student, school);
  return listed >= 0 ? listed : lists.offsets[student + 1] - lists.offsets[student] + (school === UNPLACED ? 1 : 0);
}

export function waitingAt({ honestRound: { lists, seats, acceptable }, admitted }: Played): Int32Array {
  const waiting = new Int32Array(seats.length);
  admitted.matching.school.forEach((own, student) => {
    for (let at = lists.offsets[student]; at < lists.offsets[student + 1] && lists.schools[at] !== own; at++)
      if (acceptable?.[at] !== 0) waiting[lists.schools[at]]++;
  });
  return waiting;
}
