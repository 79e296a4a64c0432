import type { Admitted } from '../../admission/admit';
import { applicationTo, countPlaced } from '../../admission/clearing/order';
import { PAID } from '../../admission/clearing/round';
import { UNPLACED } from '../../market/market';
import { levelOf, type Form } from './form';
import type { Scores } from './scores';

/** Scores that just got a seat. -Infinity is a seat that anyone could have had, and Infinity one that nobody could. */
export interface Cutoffs {
  /** By band, then level of fee, then school. */
  at: Float64Array[][];
  /** For each school, the cutoff of its normal seats, from which a schedule counts the fee. */
  normal: Float64Array;
  /** The seats that the lists left empty, and the share of the students sent there for whom they are enough. */
  free: Int32Array;
  room: Float64Array;
}

/** The weakest claim that won one of a pool's seats, in the last band in which any was won. */
interface Pool {
  left: number;
  band: number;
  level: number;
  score: number;
}

function thresholdOf(pool: Pool, band: number, level: number): number {
  if (pool.left > 0 || band < pool.band) return -Infinity;
  if (band > pool.band || level < pool.level) return Infinity;
  return level > pool.level ? -Infinity : pool.score;
}

/** Each student left out is spread over the free seats that are open to them. */
function roomIn(free: Int32Array, placement: Int32Array, { offsets, schools, eligible }: Scores): Float64Array {
  const claims = new Float64Array(free.length);
  placement.forEach((school, student) => {
    if (school !== UNPLACED) return;
    const first = offsets[student];
    const open = schools.slice(first, offsets[student + 1]).filter((one, k) => eligible[first + k] && free[one] > 0);
    const seats = open.reduce((sum, one) => sum + free[one], 0);
    for (const one of open) claims[one] += 1 / seats;
  });
  return claims.map((perSeat) => (perSeat > 1 + 1e-9 ? 1 / perSeat : 1));
}

export function cutoffsOf({ round, listed }: Admitted, { form, scores }: { form: Form; scores: Scores }): Cutoffs {
  const pools = (seats: Int32Array): Pool[] => Array.from(seats, (left) => ({ left, band: -1, level: 0, score: 0 }));
  const paidSeats = round.paid?.seats ?? round.seats.map(() => 0);
  const [normal, paid] = [pools(round.seats.map((seats, school) => seats - paidSeats[school])), pools(paidSeats)];
  listed.school.forEach((school, student) => {
    if (school === UNPLACED) return;
    const at = applicationTo(round.lists, student, school);
    const band = form.bands[Math.min(at - round.lists.offsets[student], form.bands.length - 1)];
    const [level, score] = [levelOf(form, listed.fee?.[student] ?? 0), round.priority[at]];
    const pool = (listed.seat?.[student] === PAID ? paid : normal)[school];
    pool.left--;
    if ((pool.band - band || level - pool.level || score - pool.score) < 0) Object.assign(pool, { band, level, score });
  });
  const placed = countPlaced(listed.school, round.seats.length);
  const free = round.seats.map((seats, school) => seats - placed[school]);
  const inBand = (band: number): Float64Array[] =>
    form.fees.map((_, level) =>
      Float64Array.from(paid, (pool, school) =>
        Math.min(thresholdOf(pool, band, level), thresholdOf(normal[school], band, 0)),
      ),
    );
  return {
    at: Array.from({ length: form.bands[form.bands.length - 1] + 1 }, (_, band) => inBand(band)),
    normal: Float64Array.from(normal, (pool) => (pool.left > 0 || pool.band < 0 ? -Infinity : pool.score)),
    free,
    room: roomIn(free, listed.school, scores),
  };
}

/** The band in which a school's seats at one level of fee ran out, or -1. */
export function bandFilled({ at }: Cutoffs, level: number, school: number): number {
  return at.findIndex((band) => Number.isFinite(band[level][school]));
}
