import type { Odds } from '../../../behaviour/chances/odds';
import type { Cone, Report } from './cone';

/** The row for liking one option more than another. -1 is the outside option. */
function prefers(size: number, better: number, worse: number): Float64Array {
  const row = new Float64Array(size);
  if (better >= 0) row[better] = 1;
  if (worse >= 0) row[worse] = -1;
  return row;
}

function inOrder(size: number, list: number[], fallback: number): Float64Array[] {
  return list.map((option, k) => prefers(size, option, list[k + 1] ?? fallback));
}

function honestPoint({ list, open, fallback }: Report): Float64Array {
  const point = new Float64Array(open.length).fill(-1);
  list.forEach((option, k) => (point[option] = list.length - k));
  if (fallback >= 0) point[fallback] = 0;
  return point;
}

/** The list is the family's true order. Unlisted options are worse than none, unless the list is full. */
export function honestCone(report: Report): Cone {
  const { list, open, limit, fallback } = report;
  const ceiling = list.length === limit ? list[limit - 1] : fallback;
  const unlisted = [...open.keys()].filter((option) => open[option] && option !== fallback && !list.includes(option));
  const rows = [...inOrder(open.length, list, fallback), ...unlisted.map((one) => prefers(open.length, ceiling, one))];
  return { rows, start: honestPoint(report) };
}

const [HOPELESS, MATCHES, DIFFERS] = [0, 1, 2];

/**
 * The utilities whose honest list gives the same chances as this list does. A strategic family may fill the slots that
 * change nothing with anything. Setting its cone against the honest cone of the whole list would therefore count
 * those slots against sincerity, and so the mixture lets both kinds of family explain only the chances.
 */
export function honestLookalikes(report: Report, odds: Odds): Cone {
  const { list, open, limit, fallback } = report;
  const size = open.length;
  const lottery = odds.lottery(list);
  const useful = list.filter((option) => lottery[option] > 0);
  const certain = odds.left[useful.length] === 0;
  const options = [...open.keys()].filter((option) => open[option] && option !== fallback);
  // What listing an option at a position does, after the first few useful entries.
  const effects = new Uint8Array((useful.length + 1) * limit * size);
  const at = (taken: number, position: number, option: number): number => (taken * limit + position) * size + option;
  for (let taken = useful.length; taken >= 0; taken--) {
    for (let position = taken; position < limit; position++) {
      for (const option of options) {
        const chance = odds.step(taken, option, position);
        const matches = option === useful[taken] && Math.abs(chance - lottery[option]) < 1e-9;
        effects[at(taken, position, option)] = chance === 0 ? HOPELESS : matches ? MATCHES : DIFFERS;
      }
    }
  }

  const rows = inOrder(size, useful, fallback);
  const latest = useful.map((option, taken) => {
    let position = limit - 1;
    while (effects[at(taken, position, option)] !== MATCHES) position--;
    return position;
  });
  for (const option of options.filter((one) => !useful.includes(one))) {
    // It is worse than a useful entry if it would have had a chance wherever it came before that.
    const alwaysDiffers = (taken: number): boolean => {
      for (let position = taken; position < latest[taken]; position++) {
        if (effects[at(taken, position, option)] === HOPELESS) return false;
      }
      return true;
    };
    let below = 0;
    while (below < useful.length && alwaysDiffers(below)) below++;
    if (below > 0) rows.push(prefers(size, useful[below - 1], option));
  }

  const holds = (utility: Float64Array): boolean => {
    const floor = fallback < 0 ? 0 : utility[fallback];
    let taken = 0;
    for (let position = 0, ceiling = Infinity; position < limit && !(certain && taken === useful.length); position++) {
      let next = -1;
      let best = floor;
      for (let k = 0; k < options.length; k++) {
        const own = utility[options[k]];
        if (own > best && own < ceiling) {
          best = own;
          next = options[k];
        }
      }
      if (next < 0) break;
      const effect = effects[(taken * limit + position) * size + next];
      if (effect === DIFFERS) return false;
      taken += effect;
      ceiling = best;
    }
    return taken === useful.length;
  };
  return { rows, start: honestPoint(report), holds };
}
