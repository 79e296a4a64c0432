import type { Admitted } from '@shared/admission/admit';
import type { Rules } from '@shared/admission/rules-spec';
import { paidCity, type PaidCity, type PaidCityOptions } from '@shared/examples/paid-city';
import type { Beliefs } from '@shared/models/paid-seats/beliefs';
import { Chances, type Game } from '@shared/models/paid-seats/chances';
import { cutoffsOf, type Cutoffs } from '@shared/models/paid-seats/cutoffs';
import { admit, bestForms, type Families, type Forms } from '@shared/models/paid-seats/play';

const MAX_ROUNDS = 60;
/** Beliefs are borne out when they misjudge the chance of a seat by less than this, on average over pairs. */
const SETTLED = 0.001;

export interface Equilibrium {
  game: Game;
  forms: Forms;
  admitted: Admitted;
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
  let best: Equilibrium | undefined;
  for (let round = 0; !best || (round < MAX_ROUNDS && best.gap > SETTLED); round++) {
    const game = { ...setting, beliefs };
    const forms = bestForms(game, families);
    const admitted = admit(game, rules, forms, seed);
    const actual = cutoffsOf(admitted, game);
    const gap = gapBetween(game, { ...game, beliefs: { ...actual, spread } });
    if (!best || gap < best.gap) best = { game, forms, admitted, gap };
    beliefs = revised(beliefs, actual, Math.min(0.8, 10 / (round + 1)), lowest);
  }
  return best;
}

/** The synthetic city with paid seats, with its equilibrium found by this solver and not by the product's. */
export function solvedPaidCity(options: PaidCityOptions = {}): PaidCity {
  const solve: PaidCityOptions['solve'] = (setting, rules, _, families, { spread, seed }) =>
    equilibriumOf(setting, rules, families, spread, seed);
  return paidCity({ ...options, solve });
}
