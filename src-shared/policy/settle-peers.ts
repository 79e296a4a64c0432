import type { Played } from '../behaviour/play';
import type { Feedback } from '../behaviour/regime';
import type { Adjustment } from '../market/market';
import { meansBySchool } from './outcomes/intake';

const MOST_ROUNDS = 30;
/** A school's average has settled within this many standard deviations among students, or what two students could move it. */
const TOLERANCE = 0.01;

/**
 * Plays a scenario until families' view of each school's average agrees with who they send there. An attribute moves by
 * as much as the average does from today, and a new school starts from the average of the school that it is like.
 */
export function settlePeers(
  feedback: Feedback[],
  today: Played,
  playWith: (adjustments: Adjustment[]) => Played,
): { played: Played; settled: boolean; rounds: number } {
  const before = feedback.map(({ values }) => meansBySchool(today, values).mean);
  let played = playWith([]);
  const { like } = played.regime;
  const shifts = feedback.map(() => new Float64Array(like.length));
  for (let rounds = 1; ; rounds++) {
    let settled = true;
    const gaps = feedback.map(({ values, sd }, k) => {
      const { mean, count } = meansBySchool(played, values);
      return shifts[k].map((shift, school) => {
        const gap = mean[school] - before[k][like[school]] - shift || 0;
        if (Math.abs(gap) > sd * (TOLERANCE + 4 / count[school])) settled = false;
        return gap;
      });
    });
    if (settled || rounds === MOST_ROUNDS) return { played, settled, rounds };
    // Shorter steps later on stop a school from swinging between two intakes.
    const step = Math.min(1, 4 / (rounds + 3));
    gaps.forEach((own, k) => own.forEach((gap, school) => (shifts[k][school] += step * gap)));
    const schools = new Uint8Array(like.length).fill(1);
    played = playWith(
      feedback.map(({ name, owner }, k) => ({ name, owner, schools, multiply: 1, add: shifts[k].slice() })),
    );
  }
}
