import type { Term } from '../../market/formula/terms';
import { choiceSetOf, type Market } from '../../market/market';

export interface DistanceWeight {
  term: number;
  level?: string;
  weight: number;
}

/**
 * How the coefficients on distance add up to the cost of 1 km. Where they differ by level, it is the `reference` level's
 * if that is one of them, and otherwise the mean over all journeys, which no order of rows can change.
 */
export function distanceWeights(market: Market, terms: Term[], reference?: string): DistanceWeight[] {
  return terms.flatMap(({ distance, levels, level }, term): DistanceWeight[] => {
    if (!distance) return [];
    if (!levels) return [{ term, weight: 1 }];
    if (reference !== undefined && levels.includes(reference)) return [{ term, level: reference, weight: 1 }];
    const counts = new Float64Array(levels.length);
    let all = 0;
    for (let student = 0; student < market.students.ids.length; student++) {
      const [own, { length }] = [level(student), choiceSetOf(market, student)];
      for (let k = 0; k < length; k++) counts[own[k]]++;
      all += length;
    }
    return levels.flatMap((name, code) => (counts[code] > 0 ? { term, level: name, weight: counts[code] / all } : []));
  });
}

/** What a saved fit knows of its unit. One from an earlier release has `distance` alone. */
export interface DistanceUnit {
  /** A parameter on distance, where the model has any. */
  distance?: number;
  kilometre?: [parameter: number, weight: number][];
}

export function kilometreOf({ distance, kilometre }: DistanceUnit): [parameter: number, weight: number][] {
  return kilometre ?? (distance === undefined ? [] : [[distance, 1]]);
}

/** The utility of 1 km, which is negative where distance deters. */
export function effectOfDistance(unit: DistanceUnit, coefficients: Float64Array): number {
  return kilometreOf(unit).reduce((sum, [parameter, weight]) => sum + weight * coefficients[parameter], 0);
}

/** The same weights, one for each of some parameters. */
export function weightsOver(unit: DistanceUnit, parameters: number[]): Float64Array {
  const weights = new Map(kilometreOf(unit));
  return Float64Array.from(parameters, (parameter) => weights.get(parameter) ?? 0);
}
