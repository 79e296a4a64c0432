import type { Warning } from '../../contract/errors';
import type { LogitSpec } from '../../contract/logit-spec';
import { choiceSetOf, positionInChoiceSet, UNPLACED, type Lists } from '../../market/market';
import { cholesky } from '../../numerics/linear-algebra';
import { Random } from '../../numerics/random';
import type { ModelInput, Tastes, UtilitySource } from '../estimator';
import { Design } from './design';
import type { LogitState } from './fit';
import type { Observations } from './observations';
import { remembered } from './remembered';
import { addShocks } from './shocks';

/** Draws one student's utilities, aligned with their choice set. Valid until the next call. */
export type StudentUtilities = (student: number) => Float64Array;

function distanceWarnings(name: string, state: LogitState): Warning[] {
  if (state.distance === undefined) return [];
  const at = state.estimated.indexOf(state.distance);
  const z = state.coefficients[state.distance] / Math.sqrt(state.covariance[at * state.estimated.length + at]);
  if (z < -3) return [];
  const message = `Model "${name}" does not clearly show that distance deters families, so welfare in km is unreliable.`;
  return [{ code: 'weak-distance', message }];
}

/** Coefficients from their normal approximation, then shocks that agree with the observations. */
export function logitUtilities(
  { market, model, seed }: ModelInput<LogitSpec>,
  state: LogitState,
  observations: Observations,
  listsFrom: (utilities: StudentUtilities) => Lists,
): UtilitySource {
  const design = new Design(market, model.student);
  design.rememberPairs();
  const observed = remembered(market, observations.of, (own) => [
    { ...own, order: own.order.slice(0, own.size) },
    own.size,
  ]);
  const { estimated } = state;
  const factor = cholesky(state.covariance, estimated.length);
  if (!factor) throw new Error('The covariance of the estimates is not positive definite.');
  const order = new Int32Array(design.longest).map((_, k) => k);
  const buffer = new Float64Array(order.length);
  const rowOf = remembered(
    market,
    (student) => buffer.subarray(0, choiceSetOf(market, student).length + (observations.outside ? 1 : 0)),
    (row) => [row.slice(), row.length],
  );
  const heldFor = new Int32Array(market.students.ids.length).fill(-1);
  const runsOff = Float64Array.from(state.runsOff);
  const anyRunsOff = runsOff.some((direction) => direction !== 0);

  const parameterOf = new Map(design.parameters.map(({ term, level }, index) => [`${term} ${level}`, index]));

  function drawCoefficients(index: number, lower: Float64Array): Float64Array {
    const random = new Random(seed, 'logit coefficients', index);
    const normals = estimated.map(() => random.normal());
    const coefficients = state.coefficients.slice();
    estimated.forEach((parameter, i) => {
      for (let k = 0; k <= i; k++) coefficients[parameter] += lower[i * estimated.length + k] * normals[k];
    });
    return coefficients;
  }

  /** Which way each loaded option's utility is unbounded, if it is. */
  const directions = new Float64Array(order.length);

  return {
    unit: state.distance === undefined ? 'utility' : 'km',
    warnings: distanceWarnings(model.name, state),
    outsideOption: observations.outside,
    draw(index) {
      const coefficients = drawCoefficients(index, factor);
      const perUnit = state.distance === undefined ? 1 : Math.abs(coefficients[state.distance]);
      let drawnFor = -1;
      let drawn = buffer;
      // Each student has their own stream, so only those whose place changes need be drawn at all.
      const utilities: StudentUtilities = (student) => {
        if (student === drawnFor) return drawn;
        [drawnFor, drawn] = [student, rowOf(student)];
        const { length: size } = drawn;
        // A row of its own still holds this draw.
        if (heldFor[student] === index && drawn.buffer !== buffer.buffer && !anyRunsOff) return drawn;
        heldFor[student] = index;
        design.load(student, { order, size }, false);
        design.utilities(coefficients, size, drawn);
        if (anyRunsOff) design.utilities(runsOff, size, directions);
        addShocks(drawn, observed(student), new Random(seed, 'logit shocks', index, student));
        return drawn;
      };
      const value = (student: number, school: number): number => {
        const utility = utilities(student);
        const none = observations.outside ? utility.length - 1 : -1;
        const k = school === UNPLACED ? none : positionInChoiceSet(market, student, school);
        if (k >= 0 && directions[k] >= 0) return directions[k] > 0 ? NaN : utility[k] / perUnit;
        // No place, or a school whose estimate runs off downwards, is as bad as the worst school that has a value.
        let worst = Infinity;
        for (let j = 0; j < utility.length; j++) if (directions[j] === 0) worst = Math.min(worst, utility[j]);
        return worst === Infinity ? NaN : worst / perUnit;
      };
      const tastes: Tastes = {
        terms: model.student,
        slope(term, level) {
          const parameter = parameterOf.get(`${term} ${level}`) ?? -1;
          return runsOff[parameter] > 0 ? NaN : coefficients[parameter] / perUnit;
        },
        freshShock: (_, random) => random.gumbel() / perUnit,
      };
      return { lists: listsFrom(utilities), value, tastes };
    },
  };
}
