import { UNPLACED } from '../market/market';
import { outranks, type Matching, type Round } from './round';

/**
 * Students propose down their lists, and each school holds its best applicants so far in a heap with the worst on top.
 * `tier` maps a position on the list (from 0) to a number that a school sorts by before anything else, lowest first.
 */
export function studentsPropose(round: Round, tier?: (position: number) => number): Matching {
  const { lists, seats, acceptable } = round;
  const students = lists.offsets.length - 1;

  // A heap never needs more room than the school has applicants.
  const start = new Int32Array(seats.length + 1);
  for (let at = 0; at < lists.offsets[students]; at++) start[lists.schools[at] + 1]++;
  for (let s = 0; s < seats.length; s++) start[s + 1] = start[s] + Math.min(start[s + 1], seats[s]);
  const heaps = new Int32Array(start[seats.length]);
  const held = new Int32Array(seats.length);
  const current = lists.offsets.slice(0, students);

  function before(a: number, b: number): boolean {
    if (tier) {
      const difference = tier(current[a] - lists.offsets[a]) - tier(current[b] - lists.offsets[b]);
      if (difference !== 0) return difference < 0;
    }
    return outranks(round, a, current[a], b, current[b]);
  }

  function add(base: number, size: number, student: number): void {
    let at = size;
    while (at > 0 && before(heaps[base + ((at - 1) >> 1)], student)) {
      heaps[base + at] = heaps[base + ((at - 1) >> 1)];
      at = (at - 1) >> 1;
    }
    heaps[base + at] = student;
  }

  function replaceWorst(base: number, size: number, student: number): void {
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && before(heaps[base + child], heaps[base + child + 1])) child++;
      if (!before(student, heaps[base + child])) break;
      heaps[base + at] = heaps[base + child];
      at = child;
    }
    heaps[base + at] = student;
  }

  for (let entrant = 0; entrant < students; entrant++) {
    // Whoever is turned away proposes next, so a chain of rejections is a loop and needs no stack.
    for (let student = entrant; current[student] < lists.offsets[student + 1]; current[student]++) {
      if (acceptable?.[current[student]] === 0) continue;
      const school = lists.schools[current[student]];
      if (held[school] < seats[school]) {
        add(start[school], held[school]++, student);
        break;
      }
      if (held[school] > 0 && before(student, heaps[start[school]])) {
        const displaced = heaps[start[school]];
        replaceWorst(start[school], held[school], student);
        student = displaced;
      }
    }
  }

  return {
    school: current.map((at, student) => (at < lists.offsets[student + 1] ? lists.schools[at] : UNPLACED)),
    lastAdmitted: held.map((count, school) => (count > 0 && count === seats[school] ? heaps[start[school]] : -1)),
  };
}
