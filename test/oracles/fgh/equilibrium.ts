import { applicationTo } from '@shared/admission/clearing/order';
import { studentsPropose } from '@shared/admission/clearing/proposals';
import type { Economy } from '@shared/examples/six-schools';
import type { Progress } from '@shared/text/progress';
import type { Beliefs } from './beliefs';
import { bestResponses, type Frictions } from './best-response';

const MAX_ROUNDS = 20;
/** Beliefs have settled when no more than this share of the cutoffs differ from them. */
const STILL_MOVING = 0.01;

export interface Equilibrium {
  beliefs: Beliefs;
  /** False when the cutoffs were still changing as the search ended. */
  settled: boolean;
  rounds: number;
}

/** Deferred acceptance on the applications that were made. */
export function clearMarket(
  { lists, score, seats }: Economy,
  listed?: Uint8Array,
): { school: Int32Array; cutoffs: Float64Array } {
  const lottery = new Float64Array(lists.offsets.length - 1);
  const { school, lastAdmitted } = studentsPropose({ lists, seats, priority: score, acceptable: listed, lottery });
  const cutoff = (last: number, s: number): number =>
    last >= 0 ? score[applicationTo(lists, last, s)] : seats[s] > 0 ? -Infinity : Infinity;
  return { school, cutoffs: Float64Array.from(lastAdmitted, cutoff) };
}

/**
 * Fack, Grenet and He's C.2. Beliefs start at the cutoffs of truthful lists in some simulated markets. Families respond
 * to them, the markets clear again, and so on until the cutoffs are the ones that were believed.
 */
export function solveEquilibrium(
  economies: Economy[],
  frictions: Frictions,
  blur: number,
  progress: Progress = () => {},
): Equilibrium {
  let beliefs: Beliefs = { cutoffs: economies.map((economy) => clearMarket(economy).cutoffs), blur };
  for (let rounds = 1; ; rounds++) {
    progress(rounds / MAX_ROUNDS, 'Letting families respond to the cutoffs');
    const believed = beliefs;
    const cutoffs = economies.map(
      (economy) => clearMarket(economy, bestResponses(economy, believed, frictions)).cutoffs,
    );
    const moved = cutoffs.flatMap((own, market) =>
      [...own].filter((cutoff, school) => cutoff !== believed.cutoffs[market][school]),
    );
    const settled = moved.length <= STILL_MOVING * cutoffs.length * cutoffs[0].length;
    if (settled || rounds === MAX_ROUNDS) return { beliefs, settled, rounds };
    beliefs = { cutoffs, blur };
  }
}
