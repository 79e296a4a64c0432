import { UNPLACED } from '../../market/market';
import { Heaps, NOBODY } from './heaps';
import { applicationTo, lastAtFullSchools, lastPlaced, leadOf, lotteryOf } from './order';
import { usableSeats } from './proposals';
import { OPEN, PAID, type Matching, type PaidSeats, type Round } from './round';

/** With no paid seats, every application is one contract at the basic fee. */
export function paidSeatsOf({ paid, lists, seats }: Round): PaidSeats {
  if (paid) return paid;
  const application = lists.schools.map((_, at) => at);
  const contracts = { offsets: lists.offsets, application, fee: new Float64Array(application.length) };
  return { seats: new Int32Array(seats.length), contracts };
}

/** Replaces each tick by the fee for how far the student's score is below the school's normal cutoff. */
function chargeBySchedule(
  round: Round,
  matching: Required<Omit<Matching, 'lastAdmitted'>>,
  step: number,
  fees: number[],
): void {
  const last = lastPlaced(round, matching.school, (student) => matching.seat[student] === OPEN);
  const score = (student: number): number =>
    round.priority[applicationTo(round.lists, student, matching.school[student])];
  matching.school.forEach((school, student) => {
    if (matching.fee[student] === 0) return;
    const steps = last[school] < 0 ? 1 : Math.ceil((score(last[school]) - score(student)) / step - 1e-9) || 1;
    matching.fee[student] = fees[Math.min(Math.max(steps, 1), fees.length) - 1];
  });
}

/**
 * Wang and Zhou's A.1, once for each band. Normal seats go by priority, at the basic fee. Whoever misses one competes
 * for the paid seats, by the fee offered and then by priority. A band's placements are final when it ends.
 */
export function cumulativeOffers(round: Round, bandAt: (position: number) => number): Matching {
  const { lists, priority, acceptable } = round;
  const { contracts, seats, schedule } = paidSeatsOf(round);
  const students = lists.offsets.length - 1;
  const paidLeft = seats.slice();
  const normalLeft = round.seats.map((total, school) => total - seats[school]);
  const current = contracts.offsets.slice(0, students);
  const school = new Int32Array(students).fill(UNPLACED);
  const seat = new Int32Array(students).fill(OPEN);
  const fee = new Float64Array(students);
  const fees = [...new Set(contracts.fee)].sort((a, b) => b - a);

  for (let band = 0, waiting = [...current.keys()]; waiting.length > 0; band++) {
    const [normal, paid] = [new Heaps(usableSeats(round, normalLeft)), new Heaps(usableSeats(round, paidLeft))];
    const inBand = (student: number): boolean =>
      current[student] < contracts.offsets[student + 1] &&
      bandAt(contracts.application[current[student]] - lists.offsets[student]) <= band;
    const offer = (heaps: Heaps, student: number): number => {
      const at = contracts.application[current[student]];
      // A guaranteed or prioritised student goes ahead of any fee.
      const lead = leadOf(round, student, at) * fees.length + fees.indexOf(contracts.fee[current[student]]);
      seat[student] = heaps === paid ? PAID : OPEN;
      return heaps.offer(lists.schools[at], lead, priority[at], lotteryOf(round, student, at), student);
    };

    for (const entrant of waiting) {
      for (let student = entrant; inBand(student); current[student]++) {
        if (acceptable?.[contracts.application[current[student]]] === 0) continue;
        if (contracts.fee[current[student]] === 0) student = offer(normal, student);
        if (student !== NOBODY) student = offer(paid, student);
        if (student === NOBODY) break;
      }
    }
    waiting = waiting.filter((student) => {
      if (!inBand(student)) {
        seat[student] = OPEN;
        return current[student] < contracts.offsets[student + 1];
      }
      school[student] = lists.schools[contracts.application[current[student]]];
      fee[student] = contracts.fee[current[student]];
      (seat[student] === PAID ? paidLeft : normalLeft)[school[student]]--;
      return false;
    });
  }
  if (schedule) chargeBySchedule(round, { school, seat, fee }, schedule.step, schedule.fees);
  return { school, seat, fee, lastAdmitted: lastAtFullSchools(round, school, (student) => seat[student] === OPEN) };
}
