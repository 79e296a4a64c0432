import { intervalOf } from '../../numerics/summary';
import type { WillingnessToTravel } from '../result';
import type { Design } from './design';

/** The parameter for distance at a level of `by`, if the model has one. */
export function distanceParameter({ terms, parameters }: Design, byLevel: number): number | undefined {
  const formulas = terms.student.filter(({ distance }) => distance).map(({ formula }) => formula);
  const plain = terms.student.find(({ distance, levels }) => distance && !levels)?.formula;
  const at = parameters.findIndex(
    ({ side, term, byLevel: own }) =>
      side === 'student' && own === byLevel && (plain ? term === plain : formulas.includes(term)),
  );
  return at < 0 ? undefined : at;
}

/** A ratio to a coefficient that may be 0 has no mean, so km need every draw to agree that distance deters. */
export function clearlyDeters(draws: Float64Array[], parameter: number): boolean {
  return draws.every((parameters) => parameters[parameter] < 0);
}

/** Each of the families' coefficients over the distance coefficient of its own level, draw by draw. */
export function willingnessToTravel(design: Design, draws: Float64Array[]): WillingnessToTravel[] | undefined {
  const all = design.parameters.flatMap(({ side, term, level, byLevel }, k) => {
    const distance = side === 'student' ? distanceParameter(design, byLevel) : undefined;
    if (distance === undefined || term === design.parameters[distance].term || !clearlyDeters(draws, distance))
      return [];
    const { mean, low, high } = intervalOf(draws.map((parameters) => -parameters[k] / parameters[distance]));
    return [{ term, ...(level !== undefined && { level }), estimate: mean, low, high }];
  });
  return all.length > 0 ? all : undefined;
}
