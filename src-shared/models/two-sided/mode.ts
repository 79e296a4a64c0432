import { maximiseByBhhh, restricted, ridgedCholesky, type Objective } from '../../numerics/bhhh';
import { choleskySolve, submatrix } from '../../numerics/linear-algebra';
import { transposeTimes } from '../../numerics/matrix-products';
import { metricFromInformation } from '../../numerics/metric';
import type { Progress } from '../../text/progress';
import type { Design } from './design';
import type { Likelihood } from './likelihood';
import { Posterior } from './posterior';
import { scaleParameters } from './prior';
import { informs } from './structure';

export interface Mode {
  parameters: Float64Array;
  /** From the curvature at the mode. */
  errors: Float64Array;
  logDensity: number;
  /** How far the outsiders' admissions move the mode, in standard errors, in the direction that they move it most. */
  outsidersShift: number;
}

/** Where a search begins: how far above their cutoffs schools put every student, the scales, and who moves first. */
export interface Outset {
  margin: number;
  scale: number;
  first?: 'student' | 'school';
}

/**
 * A school that few attend may be unwanted, or choosy, and the posterior can have a peak for each story. Letting
 * families explain all that they can, before schools explain anything, has found the highest most often.
 */
export const OUTSETS: Outset[] = [
  { margin: 1.5, scale: 1, first: 'student' },
  { margin: 0, scale: 1 },
  { margin: 0.5, scale: 3, first: 'student' },
  { margin: 0, scale: 1, first: 'school' },
];

const MOST_ITERATIONS = 400;
const FIRST_SIDE_ITERATIONS = 8;
/** Another peak matters if its log density is this near the best's, and some parameter differs by these standard errors. */
const RIVAL_PEAK = { logDensity: 8, errors: 3 };

/**
 * The scaled prior's density has a factor 1 / scale for each coefficient. It cancels against the room that a larger
 * scale gives those coefficients, so it does not move the posterior's mass, but it would drag the mode far below it.
 */
function withoutShrinkage(posterior: Posterior, design: Design): Objective {
  const scales = design.prior === 'scaled' ? scaleParameters(design).filter((at) => at >= 0) : [];
  return {
    information: (point) => posterior.information(point),
    reach: (point, step) => posterior.reach(point, step),
    logDensity(point, gradient) {
      let value = posterior.logDensity(point, gradient);
      for (const at of scales) {
        value += point[at];
        gradient[at]++;
      }
      return value;
    },
  };
}

/** Families start indifferent to everything. With no threshold, it is the cutoffs that give the margin. */
function startingPoint(design: Design, { margin, scale }: Outset): Float64Array {
  const { structure, school, first } = design;
  const point = new Float64Array(design.parameters.length).fill(Math.log(scale), first.scale, first.cutoff);
  if (!structure.threshold) return point.fill(-margin, first.cutoff);
  // The least-squares coefficients for a mean utility of 1 at every school that screens.
  const size = first.scale + 1;
  const products = school
    .withConstants(new Int32Array(school.schools).fill(first.scale))
    .crossProducts(size, informs(structure, 'school'));
  const own = Array.from({ length: first.scale - first.school }, (_, k) => first.school + k);
  const factor = ridgedCholesky(submatrix(products, size, own), own.length);
  point.set(
    choleskySolve(
      factor,
      Float64Array.from(own, (k) => margin * products[k * size + first.scale]),
    ),
    first.school,
  );
  return point;
}

export function findMode(likelihood: Likelihood, progress: Progress, outset = OUTSETS[0]): Mode {
  const { design } = likelihood;
  const { structure, first } = design;
  const size = design.parameters.length;
  const posterior = new Posterior(
    likelihood,
    structure.scaled.map(() => 0),
  );
  const objective = withoutShrinkage(posterior, design);
  let start = startingPoint(design, outset);
  if (outset.first) {
    const free = design.parameters.map(({ side }) => (side === 'cutoff' ? 'school' : side) === outset.first);
    start = maximiseByBhhh(restricted(objective, free), start, FIRST_SIDE_ITERATIONS).point;
  }
  const peak = maximiseByBhhh(objective, start, MOST_ITERATIONS, (iteration) => progress(1 - 0.95 ** iteration));
  const factor = metricFromInformation(peak.information, size);
  const parameters = posterior.toParameters(peak.point);
  const errors = parameters.map((value, k) => {
    const spread = Math.hypot(...factor.subarray(k * size, (k + 1) * size));
    return k >= first.scale && k < first.cutoff ? spread * value : spread;
  });
  const pull = posterior.byCoordinate(peak.point, parameters, likelihood.outsidersPull(parameters));
  return {
    parameters,
    errors,
    logDensity: peak.logDensity,
    outsidersShift: Math.hypot(...transposeTimes(factor, pull)),
  };
}

/** The highest of the modes, and whether a different one is nearly as high. */
export function highestMode(modes: Mode[]): { mode: Mode; rivalled: boolean } {
  const mode = modes.reduce((best, next) => (next.logDensity > best.logDensity + 0.5 ? next : best));
  const isRival = ({ parameters, logDensity }: Mode): boolean =>
    logDensity > mode.logDensity - RIVAL_PEAK.logDensity &&
    parameters.some((value, k) => Math.abs(value - mode.parameters[k]) > RIVAL_PEAK.errors * mode.errors[k]);
  return { mode, rivalled: modes.some(isRival) };
}
