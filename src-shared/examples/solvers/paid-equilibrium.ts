import type { Admitted } from '../../admission/admit';
import type { Rules } from '../../admission/rules-spec';
import type { Beliefs } from '../../models/paid-seats/beliefs';
import { Chances, type Game } from '../../models/paid-seats/chances';
import { cutoffsOf, type Cutoffs } from '../../models/paid-seats/cutoffs';
import { levelOf } from '../../models/paid-seats/form';
import { admit, bestForms, type Families, type Forms } from '../../models/paid-seats/play';

const MAX_ROUNDS = 60;
/** Beliefs are borne out when they misjudge the chance of a seat by less than this, on average over pairs. */
const SETTLED = 0.001;

export interface Equilibrium {
  game: Game;
  forms: Forms;
  admitted: Admitted;
  /** For each student, whether their form is certain to win a seat. */
  sure: boolean[];
  /** How far beliefs are from the cutoffs that they lead to: the mean error in a student's chance at a school. */
  gap: number;
}

function gapBetween(believed: Game, actual: Game): number {
  const [a, b] = [new Chances(believed), new Chances(actual)];
  const { form, market } = believed;
  let [total, count] = [0, 0];
  for (let student = 0; student < market.students.ids.length; student += 10) {
    a.load(student);
    b.load(student);
    for (let position = 0; position < form.bands.length; position++)
      for (const level of position < form.payable ? form.levels : [0])
        for (let k = 0; k < a.size; k++, count++)
          total += Math.abs(a.offer(position, k, level, 1) - b.offer(position, k, level, 1));
  }
  return total / count;
}

/** Moves beliefs a share of the way to what happened. A seat that went begging lowers its cutoff by a few spreads. */
function revised(beliefs: Beliefs, actual: Cutoffs, share: number, lowest: number): Beliefs {
  const towards = (believed: Float64Array, seen: Float64Array): Float64Array =>
    believed.map((cutoff, school) => {
      if (!Number.isFinite(cutoff) || seen[school] === Infinity) return seen[school];
      const moved = cutoff + share * Math.max(seen[school] - cutoff, -2 * beliefs.spread);
      return moved < lowest && seen[school] === -Infinity ? -Infinity : moved;
    });
  return {
    ...actual,
    spread: beliefs.spread,
    at: beliefs.at.map((levels, band) => levels.map((own, level) => towards(own, actual.at[band][level]))),
    normal: towards(beliefs.normal, actual.normal),
  };
}

/** Families answer their beliefs, and beliefs move towards the cutoffs that result, until the two agree. */
export function equilibriumOf(
  setting: Omit<Game, 'beliefs'>,
  rules: Rules,
  families: Families,
  spread: number,
  seed: number,
): Equilibrium {
  const { market, form, scores } = setting;
  const open = (): Float64Array => new Float64Array(market.schools.ids.length).fill(-Infinity);
  const at = [...new Set(form.bands)].map(() => form.fees.map(open));
  let beliefs: Beliefs = {
    at,
    normal: open(),
    free: market.schools.seats ?? new Int32Array(),
    room: open().fill(1),
    spread,
  };
  const lowest = scores.values.toSorted()[Math.floor(0.02 * scores.values.length)];
  let best: Omit<Equilibrium, 'sure'> | undefined;
  for (let round = 0; !best || (round < MAX_ROUNDS && best.gap > SETTLED); round++) {
    const game = { ...setting, beliefs };
    const forms = bestForms(game, families);
    const admitted = admit(game, rules, forms, seed);
    const actual = cutoffsOf(admitted, game);
    const gap = gapBetween(game, { ...game, beliefs: { ...actual, spread } });
    if (!best || gap < best.gap) best = { game, forms, admitted, gap };
    beliefs = revised(beliefs, actual, Math.min(0.8, 10 / (round + 1)), lowest);
  }
  const { lists, offers } = best.forms;
  const chances = new Chances(best.game);
  const sure = market.students.ids.map((_, student) => {
    chances.load(student);
    const first = lists.offsets[student];
    const own = lists.schools.subarray(first, lists.offsets[student + 1]);
    return own.reduce((left, school, k) => chances.offer(k, school, levelOf(form, offers[first + k]), left), 1) === 0;
  });
  return { ...best, sure };
}
