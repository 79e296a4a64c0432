import { normalDensity, quickCdf } from '../../../numerics/normal';
import type { Design, Setting } from '../design';
import { openSchools } from '../structure';

/** As a share of the least scale. The gauge needs two digits. */
const STEP = 0.5;
/** In standard deviations of a shock. */
const REACH = 6;
const MOST_POINTS = 600;

export interface MatchDerivatives {
  /** The chance of each of the student's open schools, and last of the outside option. */
  chances: Float64Array;
  /** A row for each chance, with its derivative along each direction. */
  slopes: Float64Array;
}

/**
 * How one student's match probabilities answer to a rise in utility at all the schools of a direction, with cutoffs
 * held still. `directionOf` gives each school's direction on each side, or -1.
 */
export function matchDerivatives(
  design: Design,
  setting: Setting,
  student: number,
  directionOf: Record<'student' | 'school', Int32Array>,
  width: number,
): MatchDerivatives {
  const { structure } = design;
  const open = openSchools(structure, student);
  const count = open.length + 1;
  const [mean, margin, chances, factor, density] = [0, 0, 0, 0, 0].map(() => new Float64Array(count));
  design.student.means(setting.studentLoadings, student, mean);
  design.school.means(setting.schoolLoadings, student, margin);
  open.forEach((school, k) => (margin[k] -= setting.cutoffs[school]));
  margin[count - 1] = Infinity;
  const scale = [...Array.from(open, (school) => setting.scales[structure.scaleOf[school]]), 1];
  const [taken, edge] = [margin.map((m) => (m === -Infinity ? 0 : quickCdf(m))), margin.map(normalDensity)];
  const [families, schools] = [directionOf.student, directionOf.school].map((of) => [
    ...Array.from(open, (d) => of[d]),
    -1,
  ]);

  // Nobody ends up far below a school that is sure to take them.
  const low = Math.max(...scale.map((sd, k) => (taken[k] === 1 ? mean[k] - REACH * sd : -Infinity)));
  const high = Math.max(...scale.map((sd, k) => mean[k] + REACH * sd));
  const step = Math.max(STEP * Math.min(...scale), (high - low) / MOST_POINTS);
  const slopes = new Float64Array(count * width);
  const [shared, byMean, byMargin] = [width, count, count].map((length) => new Float64Array(length));

  for (let u = low; u <= high; u += step) {
    let product = step;
    shared.fill(0);
    for (let k = 0; k < count; k++) {
      const z = (u - mean[k]) / scale[k];
      const above = z > 8 ? 0 : quickCdf(-z);
      // The chance that this rival does not take the student away from utility u, and the slopes of its log.
      factor[k] = Math.max(1e-12, 1 - taken[k] * above);
      density[k] = normalDensity(z) / scale[k] / factor[k];
      byMean[k] = -taken[k] * density[k];
      byMargin[k] = (-edge[k] * above) / factor[k];
      product *= factor[k];
      if (families[k] >= 0) shared[families[k]] += byMean[k];
      if (schools[k] >= 0) shared[schools[k]] += byMargin[k];
    }
    for (let k = 0; k < count; k++) {
      const wanted = product * density[k];
      if (wanted < 1e-14) continue;
      const [mass, row] = [wanted * taken[k], k * width];
      chances[k] += mass;
      for (let j = 0; j < width; j++) slopes[row + j] += mass * shared[j];
      if (families[k] >= 0) slopes[row + families[k]] += mass * ((u - mean[k]) / scale[k] ** 2 - byMean[k]);
      if (schools[k] >= 0) slopes[row + schools[k]] += wanted * edge[k] - mass * byMargin[k];
    }
  }
  return { chances, slopes };
}
