import { cholesky, choleskyInverse, dot } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import { Z_95, type Interval } from '../../numerics/summary';
import { effectOfDistance, type DistanceUnit } from '../logit/distance-unit';
import { informationAt } from './information';
import type { Sample } from './likelihood';
import { meanCoefficients } from './mixture';
import { KINDS, type TasteClass, type WithinReachDetails } from './result';
import { thinned, type Found } from './search';

/** The curvature of so many families is as good as that of all, in proportion. */
const MOST_FAMILIES = 20_000;
const FAVOURITES = 3;
/** A class stands out for a school that it is at least this much likelier to pick, in log odds. */
const STANDS_OUT = 0.5;

/** The covariance of a mixture's parameters. Undefined where its maximum is not one. */
export function covarianceOf({ mixture, point }: Found, all: Sample): Float64Array | undefined {
  const sample = thinned(all, MOST_FAMILIES);
  const { complete, observed } = informationAt(mixture, sample, point, all.students.length / sample.students.length);
  // Where two classes are nearly alike, the curvature between them is lost in rounding and sampling.
  for (const part of [0, 0.01, 0.05, 0.25]) {
    const factor = cholesky(
      observed.map((value, at) => value + part * (complete[at] - value)),
      mixture.size,
    );
    if (factor) return choleskyInverse(factor, mixture.size);
  }
  return undefined;
}

/** By the delta method, the covariance of the average family's coefficients at some of the design's parameters. */
export function meanCovariance(
  { mixture, point }: Found,
  covariance: Float64Array,
  parameters: number[],
): Float64Array {
  const tastes = mixture.tastesAt(point);
  const mean = meanCoefficients(tastes);
  const gradients = parameters.map((parameter) => {
    const gradient = new Float64Array(mixture.size);
    tastes.classShares.forEach((share, c) => {
      if (mixture.slots[c][parameter] >= 0) gradient[mixture.slots[c][parameter]] += share;
      if (c > 0) gradient[mixture.firstClass + c - 1] = share * (tastes.coefficients[c][parameter] - mean[parameter]);
    });
    return gradient;
  });
  const spread = gradients.map((gradient) => times(covariance, gradient));
  return Float64Array.from(gradients.flatMap((gradient) => spread.map((other) => dot(gradient, other))));
}

function sharesOfKinds({ mixture, point }: Found, covariance: Float64Array): Interval[] {
  const { kindShares } = mixture.tastesAt(point);
  return KINDS.map((kind) => {
    const k = mixture.kinds.indexOf(kind);
    const share = kindShares[k] ?? 0;
    if (share === 0 || share === 1) return { mean: share, low: share, high: share };
    const gradient = new Float64Array(mixture.size);
    gradient.set(kindShares.map((other, l) => share * (Number(k === l) - other)).slice(1), mixture.firstKind);
    const margin = Z_95 * Math.sqrt(dot(gradient, times(covariance, gradient)));
    return { mean: share, low: Math.max(0, share - margin), high: Math.min(1, share + margin) };
  });
}

/** A kind that was dropped has a share of 0, and still the interval that the fuller model gives it. */
export function kindsIn(
  found: Found,
  covariance: Float64Array,
  allKinds: Found,
  sample: Sample,
): WithinReachDetails['kinds'] {
  const own = sharesOfKinds(found, covariance);
  const dropped = allKinds.mixture.kinds.length > found.mixture.kinds.length;
  const wider = dropped ? covarianceOf(allKinds, { ...sample, clearOnly: true }) : undefined;
  const other = wider ? sharesOfKinds(allKinds, wider) : own;
  const [sincere, skipping, padding] = own.map(({ mean, low, high }, k) => ({
    mean,
    low: Math.min(low, other[k].low),
    high: Math.max(high, other[k].high),
  }));
  return { sincere, skipping, padding };
}

/** Largest first. */
export function classesIn({ mixture, point }: Found, unit: DistanceUnit): TasteClass[] {
  const { design, free } = mixture.frame;
  const tastes = mixture.tastesAt(point);
  const constants = free.filter((at) => design.terms[design.parameters[at].term].constants);
  const centred = (coefficients: Float64Array): number[] => {
    const level = constants.reduce((sum, at) => sum + coefficients[at], 0) / constants.length;
    return constants.map((at) => coefficients[at] - level);
  };
  const average = centred(meanCoefficients(tastes));
  const classes = tastes.coefficients.map((coefficients, c) => {
    const liking = centred(coefficients);
    const favours = [...constants.keys()]
      .filter((k) => liking[k] > 0 && liking[k] - average[k] > STANDS_OUT)
      .sort((a, b) => liking[b] - average[b] - (liking[a] - average[a]))
      .slice(0, FAVOURITES)
      .map((k) => design.parameters[constants[k]].level!);
    return {
      share: tastes.classShares[c],
      distance: unit.distance === undefined ? undefined : effectOfDistance(unit, coefficients),
      favours,
    };
  });
  return classes.sort((a, b) => b.share - a.share);
}
