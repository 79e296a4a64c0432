import { Registry } from '../../settings/registry';
import { firstChoice, topThree, unplaced } from './choices';
import { envy } from './envy';
import { losers, revenue, welfare, winners } from './gains';
import type { Measure } from './measure';
import { dissimilarity, exposure } from './segregation';
import { tactical } from './tactical';
import { travel } from './travel';

export const MEASURES = new Registry<Measure>([
  welfare,
  winners,
  losers,
  firstChoice,
  topThree,
  unplaced,
  travel,
  envy,
  tactical,
  dissimilarity,
  exposure,
  revenue,
]);

/** Those that are worked out for each side of a comparison. The others come from the comparison itself. */
export function levelMeasures(): Measure[] {
  return MEASURES.all.filter(({ ofStudents, ofIntake }) => ofStudents || ofIntake);
}
