import { longestRow } from '../../market/market';
import { logNormalCdf, ROOT_TWO_PI } from '../../numerics/normal';
import type { Design, Setting } from './design';
import { openSchools } from './structure';

type Numbers = Float32Array | Float64Array;

/**
 * The chance that no school within a student's reach beats their own: the integral, over their utility u there, of
 * its density times the product over rivals of [1 - p + p Phi((u - mean) / scale)], where p = Phi(margin) is the
 * chance that the rival would take them. Arrays follow the student's open schools, with the outside option last.
 */
export interface StudentIntegral {
  logValue: number;
  mean: Numbers;
  /** The school's mean utility for the student, less its cutoff. Not set at the student's own school. */
  margin: Numbers;
  byMean: Numbers;
  byMargin: Numbers;
  byLogScale: Numbers;
  /** The product over rivals, up to a constant factor, at `count` points from `start`. */
  grid: { start: number; step: number; count: number; product: Numbers };
  /** The same at any utility, where it may be too small to work out directly. */
  productAt?(utility: number): number;
}

/** As a share of the least scale. */
const STEP = 0.3;
/** The integrand is dropped where it must be this far below its peak, in logs. */
const NEGLIGIBLE = 25;
const MOST_POINTS = 40_000;
const LOG_ROOT_TWO_PI = Math.log(ROOT_TWO_PI);

/** The integral in double precision and in logs: slow, but right however improbable the placement. */
export class PlainIntegral {
  private readonly row: Omit<StudentIntegral, 'logValue' | 'grid'> & Record<'mean' | 'margin', Float64Array>;

  constructor(private readonly design: Design) {
    const make = (): Float64Array => new Float64Array(longestRow(design.structure.sets) + 1);
    this.row = { mean: make(), margin: make(), byMean: make(), byMargin: make(), byLogScale: make() };
  }

  of(setting: Setting, student: number): StudentIntegral {
    const { structure } = this.design;
    const { mean, margin, byMean, byMargin, byLogScale } = this.row;
    const open = openSchools(structure, student);
    const own = structure.own[student] < 0 ? open.length : structure.own[student];
    this.design.student.means(setting.studentLoadings, student, mean);
    this.design.school.means(setting.schoolLoadings, student, margin);
    open.forEach((school, k) => (margin[k] -= setting.cutoffs[school]));
    [mean[open.length], margin[open.length]] = [0, Infinity];
    const scale = [...Array.from(open, (school) => setting.scales[structure.scaleOf[school]]), 1];
    const rivals = [...scale.keys()].filter((k) => k !== own && margin[k] > -Infinity);
    const logTaken = scale.map((_, k) => (margin[k] > -Infinity ? logNormalCdf(margin[k]) : -Infinity));
    const logRefused = scale.map((_, k) => (margin[k] < Infinity ? logNormalCdf(-margin[k]) : -Infinity));
    const step = STEP * Math.min(...setting.scales);

    const pointAt = (j: number): { u: number; logProduct: number; logValue: number; logFactors: number[] } => {
      const u = mean[own] + j * step;
      const logFactors = rivals.map((k) => {
        const [a, b] = [logRefused[k], logTaken[k] + logNormalCdf((u - mean[k]) / scale[k])];
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
      });
      const logProduct = logFactors.reduce((sum, x) => sum + x, 0);
      return { u, logProduct, logValue: logProduct - 0.5 * ((j * step) / scale[own]) ** 2, logFactors };
    };
    // The product only rises with u, and never above 1, which bounds what each direction has left.
    const points = [pointAt(0)];
    let peak = points[0].logValue;
    for (let j = 1; -0.5 * ((j * step) / scale[own]) ** 2 > peak - NEGLIGIBLE && j < MOST_POINTS; j++) {
      peak = Math.max(peak, points[points.push(pointAt(j)) - 1].logValue);
    }
    const complete = points.length < MOST_POINTS;
    for (let j = -1; points[0].logValue > peak - NEGLIGIBLE; j--) points.unshift(pointAt(j));

    const total = points.reduce((sum, { logValue }) => sum + Math.exp(logValue - peak), 0);
    for (const row of [byMean, byMargin, byLogScale]) row.fill(0);
    for (const { u, logValue, logFactors } of points) {
      const weight = Math.exp(logValue - peak) / total;
      if (weight < 1e-14) continue;
      const ownZ = (u - mean[own]) / scale[own];
      byMean[own] += (weight * ownZ) / scale[own];
      byLogScale[own] += weight * (ownZ * ownZ - 1);
      rivals.forEach((k, r) => {
        const z = (u - mean[k]) / scale[k];
        const slope = weight * Math.exp(logTaken[k] - 0.5 * z * z - LOG_ROOT_TWO_PI - logFactors[r]);
        byMean[k] -= slope / scale[k];
        byLogScale[k] -= slope * z;
        byMargin[k] -= weight * Math.exp(logNormalCdf(-z) - 0.5 * margin[k] ** 2 - LOG_ROOT_TWO_PI - logFactors[r]);
      });
    }
    const top = points[points.length - 1].logProduct;
    const product = Float64Array.from(points, ({ logProduct }) => Math.exp(logProduct - top));
    return {
      ...this.row,
      logValue: complete ? peak + Math.log((total * step) / scale[own]) - LOG_ROOT_TWO_PI : -Infinity,
      grid: { start: points[0].u, step, count: points.length, product },
      productAt: (utility) => Math.exp(pointAt((utility - mean[own]) / step).logProduct - top),
    };
  }
}
