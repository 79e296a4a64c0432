import { UNPLACED } from '../../market/market';
import { Heaps, NOBODY } from './heaps';
import { proposeWithinLimits } from './limited-proposals';
import { leadOf, lotteryOf } from './order';
import type { Matching, Round } from './round';

/** Seats, but no more than a school could ever fill, since "no limit" is written as a huge number of seats. */
export function usableSeats({ lists }: Round, seats: Int32Array): Int32Array {
  const applications = lists.offsets[lists.offsets.length - 1];
  if (seats.reduce((sum, count) => sum + count, 0) <= 2 * lists.offsets.length) return seats;
  const applicants = new Int32Array(seats.length);
  for (let at = 0; at < applications; at++) applicants[lists.schools[at]]++;
  return seats.map((count, school) => Math.min(count, applicants[school]));
}

/** Below this many proposers, everything that they touch fits in the processor's cache anyway. */
const LARGE_WAVE = 2048;
/** Schools are visited in groups of 2 to this power, whose heaps fit in the cache together. */
const GROUP_BITS = 6;
const FIELDS = 5;

/**
 * While proposers are many, they go in waves: read in student order, and offered in school order. The outcome is the
 * same in any order, and this one reads memory in runs, so that time grows in step with the market.
 * Returns the students who are still proposing.
 */
function proposeInWaves(round: Round, heaps: Heaps, current: Int32Array): Int32Array {
  const { priority, acceptable } = round;
  const { offsets, schools } = round.lists;
  let wave = current.map((_, student) => student);
  if (wave.length < LARGE_WAVE || round.seats.length >> GROUP_BITS < 4) return wave;
  const offers = new Float64Array(FIELDS * wave.length);
  const [applied, target] = [new Int32Array(wave.length), new Int32Array(wave.length)];
  const [standing, number] = [new Float64Array(wave.length), new Float64Array(wave.length)];
  const refused = new Uint8Array(wave.length);
  const next = new Int32Array((round.seats.length >> GROUP_BITS) + 2);

  while (wave.length >= Math.max(LARGE_WAVE, current.length / 256)) {
    let count = 0;
    next.fill(0);
    for (let k = 0; k < wave.length; k++) {
      const student = wave[k];
      while (current[student] < offsets[student + 1] && acceptable?.[current[student]] === 0) current[student]++;
      if (current[student] === offsets[student + 1]) continue;
      applied[count] = current[student];
      wave[count++] = student;
    }
    // Loops that do nothing but fetch let the processor wait for many cache misses at once.
    for (let k = 0; k < count; k++) target[k] = schools[applied[k]];
    for (let k = 0; k < count; k++) standing[k] = priority[applied[k]];
    for (let k = 0; k < count; k++) number[k] = lotteryOf(round, wave[k], applied[k]);
    for (let k = 0; k < count; k++) next[(target[k] >> GROUP_BITS) + 1]++;
    for (let group = 1; group < next.length; group++) next[group] += next[group - 1];
    for (let k = 0; k < count; k++) {
      const slot = FIELDS * next[target[k] >> GROUP_BITS]++;
      offers[slot] = target[k];
      offers[slot + 1] = leadOf(round, wave[k], applied[k]);
      offers[slot + 2] = standing[k];
      offers[slot + 3] = number[k];
      offers[slot + 4] = wave[k];
    }
    for (let slot = 0; slot < FIELDS * count; slot += FIELDS) {
      const loser = heaps.offer(
        offers[slot] | 0,
        offers[slot + 1],
        offers[slot + 2],
        offers[slot + 3],
        offers[slot + 4] | 0,
      );
      if (loser !== NOBODY) refused[loser] = 1;
    }
    count = 0;
    for (let student = 0; student < refused.length; student++) {
      if (refused[student] === 0) continue;
      refused[student] = 0;
      current[student]++;
      wave[count++] = student;
    }
    wave = wave.subarray(0, count);
  }
  return wave;
}

/** Students propose down their lists, and each school holds its best applicants so far. */
export function studentsPropose(round: Round): Matching {
  if (round.limits) return proposeWithinLimits(round, round.limits);
  const { seats, priority, acceptable } = round;
  const { offsets, schools } = round.lists;
  const students = offsets.length - 1;
  const heaps = new Heaps(usableSeats(round, seats));
  const current = offsets.slice(0, students);

  for (const entrant of proposeInWaves(round, heaps, current)) {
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
