import type { Tastes, UtilityDraw } from '../../behaviour/population';
import { choiceSetOf, positionInChoiceSet, UNPLACED } from '../../market/market';
import { remembered } from '../../market/remembered';
import { dot } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import type { Random } from '../../numerics/random';
import type { Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { Design } from './design';
import { effectOfDistance, weightsOver } from './distance-unit';
import type { LogitState } from './fit';

/** Draws one student's utilities, aligned with their choice set and then any outside option. Valid until the next call. */
export type StudentUtilities = (student: number) => Float64Array;

/** One draw of a logit's parameters. */
export interface Drawn {
  /** The coefficients of the average family, which give the unit. */
  mean: Float64Array;
  /** Where families differ: those of each taste class, and a student's class once `fill` has drawn it. */
  classes?: { coefficients: Float64Array[]; of: Uint8Array };
  /** Writes a student's utilities. It must give the same ones every time. */
  fill(student: number, utility: Float64Array): void;
}

export function distanceWarnings(name: string, state: LogitState): Warning[] {
  if (state.distance === undefined) return [];
  const weights = weightsOver(state, state.estimated);
  const z = effectOfDistance(state, state.coefficients) / Math.sqrt(dot(weights, times(state.covariance, weights)));
  if (z < -3) return [];
  const message = msg('logit.modelDoesNot', { model: name });
  return [{ code: 'weak-distance', message }];
}

/** Adds a correlated normal error to some of the values. `lower` is the Cholesky factor of its covariance. */
export function perturbed(values: Float64Array, some: number[], lower: Float64Array, random: Random): Float64Array {
  const normals = some.map(() => random.normal());
  const moved = values.slice();
  some.forEach((at, i) => {
    for (let k = 0; k <= i; k++) moved[at] += lower[i * some.length + k] * normals[k];
  });
  return moved;
}

/** Turns draws of a logit into values in its unit. Each is valid until the next. */
export function logitDraws(
  design: Design,
  state: Pick<LogitState, 'runsOff' | 'distance' | 'kilometre'>,
  outside: boolean,
): (index: number, drawn: Drawn) => Required<Pick<UtilityDraw, 'value' | 'tastes'>> & { utilities: StudentUtilities } {
  const { market } = design;
  const order = new Int32Array(design.longest).map((_, k) => k);
  const buffer = new Float64Array(order.length);
  const rowOf = remembered(
    market,
    (student) => buffer.subarray(0, choiceSetOf(market, student).length + Number(outside)),
    (row) => [row.slice(), row.length],
  );
  const heldFor = new Int32Array(market.students.ids.length).fill(-1);
  const runsOff = Float64Array.from(state.runsOff);
  const anyRunsOff = runsOff.some((direction) => direction !== 0);
  const parameterOf = new Map(design.parameters.map(({ term, level }, index) => [`${term} ${level}`, index]));
  /** Which way each option's utility is unbounded, if it is. */
  const directions = new Float64Array(order.length);

  return (index, { mean, classes, fill }) => {
    const perUnit = state.distance === undefined ? 1 : Math.abs(effectOfDistance(state, mean));
    let drawnFor = -1;
    let drawn = buffer;
    // Each student has their own stream, so only those whose place changes need be drawn at all.
    const utilities: StudentUtilities = (student) => {
      if (student === drawnFor) return drawn;
      [drawnFor, drawn] = [student, rowOf(student)];
      // A row of its own still holds this draw.
      if (heldFor[student] !== index || drawn.buffer === buffer.buffer) fill(student, drawn);
      heldFor[student] = index;
      if (anyRunsOff) {
        design.load(student, { order, size: drawn.length }, false);
        design.utilities(runsOff, drawn.length, directions);
      }
      return drawn;
    };
    const value = (student: number, school: number): number => {
      const utility = utilities(student);
      const none = outside ? utility.length - 1 : -1;
      const k = school === UNPLACED ? none : positionInChoiceSet(market, student, school);
      if (k >= 0 && directions[k] >= 0) return directions[k] > 0 ? NaN : utility[k] / perUnit;
      // No place, or a school whose estimate runs off downwards, is as bad as the worst school that has a value.
      let worst = Infinity;
      for (let j = 0; j < utility.length; j++) if (directions[j] === 0) worst = Math.min(worst, utility[j]);
      return worst === Infinity ? NaN : worst / perUnit;
    };
    const tastes: Tastes = {
      terms: design.terms.map(({ formula }) => formula),
      perUnit,
      classOf: classes?.of,
      slope(term, level, _, tasteClass) {
        const parameter = parameterOf.get(`${term} ${level}`) ?? -1;
        const coefficients = classes && tasteClass !== undefined ? classes.coefficients[tasteClass] : mean;
        return runsOff[parameter] > 0 ? NaN : coefficients[parameter] / perUnit;
      },
      freshShock: (_, random) => random.gumbel() / perUnit,
    };
    return { utilities, value, tastes };
  };
}
