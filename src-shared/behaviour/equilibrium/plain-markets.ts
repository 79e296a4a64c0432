import { Heaps, NOBODY } from '../../admission/clearing/heaps';
import { mechanismOf } from '../../admission/mechanisms/registry';
import { keyedUniform } from '../../numerics/random';
import { KEY, openCutoffs, shut } from './cutoffs';
import type { Game, Handicaps, Plans } from './game';
import type { Cleared, Sample } from './markets';

export function isPlain({ rules, round }: Game): boolean {
  // Each school gets room for its seats, which is too much where "no limit" is written as a huge number.
  const room = round.seats.reduce((sum, count) => sum + Math.min(count, round.lottery.length), 0);
  return (
    room <= 20 * round.lottery.length &&
    !!mechanismOf(rules).arrange &&
    !round.limits &&
    !round.paid &&
    !round.guaranteed
  );
}

/**
 * Clears a sampled market straight from the plans, where schools only sort their applicants. An equilibrium clears
 * hundreds, and building a round for each would take longer than running it. Without `handicaps`, positions do not count.
 */
export function clearPlain(
  { round }: Game,
  priority: Float64Array,
  { students, lottery }: Sample,
  { length, picks }: Plans,
  handicaps?: Handicaps,
): Cleared {
  const { seats, acceptable, prioritised, ownLottery } = round;
  const { offsets, schools } = round.lists;
  const heaps = new Heaps(seats.map((count) => Math.min(count, students.length)));
  const position = new Int32Array(students.length);
  for (let entrant = 0; entrant < students.length; entrant++) {
    for (let k = entrant; position[k] < length[students[k]]; position[k]++) {
      const at = picks[offsets[students[k]] + position[k]];
      if (acceptable && acceptable[at] === 0) continue;
      const school = schools[at];
      const slot = handicaps ? school * handicaps.length + position[k] : 0;
      const lead = (handicaps ? 2 * handicaps.tier[slot] : 0) - (prioritised ? prioritised[students[k]] : 0);
      const number =
        (ownLottery ? keyedUniform(lottery[k], school) : lottery[k]) + (handicaps ? handicaps.delay[slot] : 0);
      k = heaps.offer(school, lead, priority[at], number, k);
      if (k === NOBODY) break;
    }
  }
  const cutoffs = openCutoffs(seats.length);
  const leftover = seats.map((count, school) => count - heaps.held[school]);
  leftover.forEach((left, school) => {
    if (seats[school] === 0) shut(cutoffs, school);
    else if (left === 0) cutoffs.set(heaps.worstKey(school), KEY * school);
  });
  return { cutoffs, leftover };
}
