import type { Rules } from '../../admission/rules-spec';
import { compileTerm } from '../../market/formula/terms';
import { choiceSetOf, UNPLACED, type Market } from '../../market/market';
import type { Game } from './game';

/**
 * With no outside option, a model values no place at the worst school, yet ranks it last. In choosing a list it is
 * worse by this share of the span from that school to the best, or nobody would bother to list their worst school.
 */
export const DREAD = 0.1;

/** The mean of each school's free seats over the simulated markets, and the share of them in which it has any. */
function roomIn(leftover: Int32Array[]): { seats: Float64Array; open: Float64Array } {
  const [seats, open] = [new Float64Array(leftover[0].length), new Float64Array(leftover[0].length)];
  for (const market of leftover) {
    market.forEach((left, school) => {
      seats[school] += Math.max(0, left) / leftover.length;
      open[school] += Number(left > 0) / leftover.length;
    });
  }
  return { seats, open };
}

/**
 * What a family can expect if its list fails: its current school, a leftover one, or no place. `value` must be cheap
 * when it is asked about one student at a time. With `mayRefuse`, no leftover school is worse than no place.
 */
export function lastResortUnder(
  market: Market,
  { fallback }: Rules,
  guaranteed: Int32Array | undefined,
  value: (student: number, school: number) => number,
  mayRefuse: boolean,
): { learn(student: number, best: number): void; expect: Game['lastResort'] } {
  const own = new Float64Array(market.students.ids.length);
  const offered: { schools: Int32Array; worth: Float32Array }[] = [];
  const distance = fallback === 'nearest' ? compileTerm(market, 'distance') : undefined;
  let [seen, room] = [[] as Int32Array[], roomIn([new Int32Array()])];
  return {
    learn(student, best) {
      const current = guaranteed?.[student] ?? UNPLACED;
      own[student] = value(student, current);
      if (current === UNPLACED && !mayRefuse && best > own[student]) own[student] -= DREAD * (best - own[student]);
      if (!fallback || current !== UNPLACED) return;
      const [all, km] = [choiceSetOf(market, student), distance?.value(student)];
      const schools = km
        ? Int32Array.from(all.keys())
            .sort((a, b) => km[a] - km[b])
            .map((k) => all[k])
        : all;
      const worth = Float32Array.from(schools, (school) =>
        Math.max(value(student, school) || 0, mayRefuse ? own[student] : -Infinity),
      );
      offered[student] = { schools, worth };
    },
    expect(student, leftover) {
      if (!offered[student]) return own[student];
      if (seen !== leftover) [seen, room] = [leftover, roomIn(leftover)];
      const { schools, worth } = offered[student];
      let [sum, weights, none] = [0, 0, 1];
      for (let k = 0; k < schools.length; k++) {
        const weight = distance ? none * room.open[schools[k]] : room.seats[schools[k]];
        sum += weight * worth[k];
        weights += weight;
        none *= 1 - room.open[schools[k]];
      }
      return weights > 0 ? ((1 - none) * sum) / weights + none * own[student] : own[student];
    },
  };
}
