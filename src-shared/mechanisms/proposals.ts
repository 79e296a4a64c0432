import { UNPLACED } from '../market/market';
import { Heaps, NOBODY } from './heaps';
import { proposeWithinLimits } from './limited-proposals';
import { leadOf, lotteryOf } from './order';
import type { Matching, Mechanism, Round } from './round';

/** Seats, but no more than a school could ever fill, since "no limit" is written as a huge number of seats. */
export function usableSeats({ lists }: Round, seats: Int32Array): Int32Array {
  const applications = lists.offsets[lists.offsets.length - 1];
  if (seats.reduce((sum, count) => sum + count, 0) <= 2 * lists.offsets.length) return seats;
  const applicants = new Int32Array(seats.length);
  for (let at = 0; at < applications; at++) applicants[lists.schools[at]]++;
  return seats.map((count, school) => Math.min(count, applicants[school]));
}

/** Students propose down their lists, and each school holds its best applicants so far. */
export function studentsPropose(round: Round): Matching {
  if (round.limits) return proposeWithinLimits(round, round.limits);
  const { seats, priority, acceptable } = round;
  const { offsets, schools } = round.lists;
  const students = offsets.length - 1;
  const heaps = new Heaps(usableSeats(round, seats));
  const current = offsets.slice(0, students);

  for (let entrant = 0; entrant < students; entrant++) {
    // Whoever is turned away proposes next, so a chain of rejections is a loop and needs no stack.
    for (let student = entrant; current[student] < offsets[student + 1]; current[student]++) {
      const at = current[student];
      if (acceptable && acceptable[at] === 0) continue;
      student = heaps.offer(
        schools[at],
        leadOf(round, student, at),
        priority[at],
        lotteryOf(round, student, at),
        student,
      );
      if (student === NOBODY) break;
    }
  }

  for (let student = 0; student < students; student++) {
    current[student] = current[student] < offsets[student + 1] ? schools[current[student]] : UNPLACED;
  }
  const lastAdmitted = heaps.held.map((count, school) => (count === seats[school] ? heaps.worst(school) : -1));
  return { school: current, lastAdmitted };
}

/** Most mechanisms are that one loop, and differ only in how a school sorts its applicants. */
export function proposing(mechanism: Omit<Mechanism, 'run'> & Required<Pick<Mechanism, 'arrange'>>): Mechanism {
  return { ...mechanism, run: (round, rules) => studentsPropose(mechanism.arrange(round, rules)) };
}
