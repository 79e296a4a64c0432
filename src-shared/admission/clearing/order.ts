import { positionInList, UNPLACED, type Lists } from '../../market/market';
import type { Round } from './round';

/** The tier of an application to a school that must take the student. */
export const GUARANTEED = -1;

export function tierOf({ guaranteed, lists, tier }: Round, student: number, at: number): number {
  if (guaranteed && guaranteed[student] === lists.schools[at]) return GUARANTEED;
  return tier ? tier[at] : 0;
}

/** What a school sorts by before priority, lowest first: the tier, then whether the student is prioritised. */
export function leadOf(round: Round, student: number, at: number): number {
  return 2 * tierOf(round, student, at) - (round.prioritised ? round.prioritised[student] : 0);
}

export function lotteryOf({ ownLottery, lottery }: Round, student: number, at: number): number {
  return ownLottery ? ownLottery[at] : lottery[student];
}

/** Whether a school puts student a, with application `atA`, before student b. */
export function outranks(round: Round, a: number, atA: number, b: number, atB: number): boolean {
  const lead = leadOf(round, a, atA) - leadOf(round, b, atB);
  if (lead !== 0) return lead < 0;
  if (round.priority[atA] !== round.priority[atB]) return round.priority[atA] > round.priority[atB];
  return (lotteryOf(round, a, atA) - lotteryOf(round, b, atB) || a - b) < 0;
}

/** The student who made each application. */
export function ownersOf({ offsets }: Lists): Int32Array {
  const owner = new Int32Array(offsets[offsets.length - 1]);
  for (let student = 0; student + 1 < offsets.length; student++) {
    for (let at = offsets[student]; at < offsets[student + 1]; at++) owner[at] = student;
  }
  return owner;
}

/** Sorts applications, best first. */
export function bySchoolOrder(round: Round, owner: Int32Array): (a: number, b: number) => number {
  return (a, b) => (a === b ? 0 : outranks(round, owner[a], a, owner[b], b) ? -1 : 1);
}

/** A student's application to a school, or -1. */
export function applicationTo(lists: Lists, student: number, school: number): number {
  const position = school === UNPLACED ? -1 : positionInList(lists, student, school);
  return position < 0 ? -1 : lists.offsets[student] + position;
}

/** Each school's acceptable applications, best first: school s has those from `start[s]` up to `start[s + 1]`. */
export function applicantsBySchool(round: Round, owner: Int32Array): { start: Int32Array; ranked: Int32Array } {
  const { lists, seats, acceptable } = round;
  const start = new Int32Array(seats.length + 1);
  for (let at = 0; at < owner.length; at++) if (acceptable?.[at] !== 0) start[lists.schools[at] + 1]++;
  for (let school = 0; school < seats.length; school++) start[school + 1] += start[school];
  const ranked = new Int32Array(start[seats.length]);
  const next = start.slice();
  for (let at = 0; at < owner.length; at++) if (acceptable?.[at] !== 0) ranked[next[lists.schools[at]]++] = at;
  const order = bySchoolOrder(round, owner);
  for (let school = 0; school < seats.length; school++) ranked.subarray(start[school], start[school + 1]).sort(order);
  return { start, ranked };
}

/** For each school, the last in its order of the placed students that `counts` accepts, or -1. */
export function lastPlaced(round: Round, placement: Int32Array, counts?: (student: number) => boolean): Int32Array {
  const last = new Int32Array(round.seats.length).fill(-1);
  const lastAt = new Int32Array(round.seats.length);
  placement.forEach((school, student) => {
    const at = applicationTo(round.lists, student, school);
    if (at < 0 || counts?.(student) === false) return;
    if (last[school] >= 0 && outranks(round, student, at, last[school], lastAt[school])) return;
    last[school] = student;
    lastAt[school] = at;
  });
  return last;
}

export function countPlaced(placement: Int32Array, schools: number): Int32Array {
  const placed = new Int32Array(schools);
  for (const school of placement) if (school !== UNPLACED) placed[school]++;
  return placed;
}

/** `lastPlaced`, at the schools that are full. */
export function lastAtFullSchools(
  round: Round,
  placement: Int32Array,
  counts?: (student: number) => boolean,
): Int32Array {
  const placed = countPlaced(placement, round.seats.length);
  return lastPlaced(round, placement, counts).map((last, school) => (placed[school] < round.seats[school] ? -1 : last));
}

export function shareAgreeing(placement: Int32Array, observed: Int32Array): number {
  let agreeing = 0;
  for (let student = 0; student < placement.length; student++) if (placement[student] === observed[student]) agreeing++;
  return agreeing / placement.length;
}
