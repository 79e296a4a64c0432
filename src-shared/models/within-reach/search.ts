import { climb } from '../../numerics/lbfgs';
import { cholesky, choleskySolve, dot, submatrix } from '../../numerics/linear-algebra';
import { times } from '../../numerics/matrix-products';
import { informationAt } from './information';
import { logPosterior, type Sample } from './likelihood';
import { Mixture, type Tastes } from './mixture';
import type { Kind } from './result';

/** In log posterior. A hundredth is a seventh of a standard error, spread over all the parameters. */
const TOLERANCE = 0.01;
/** The curvature is worked out afresh after this many steps, from at most this many families. */
const STEPS_A_LEG = 40;
const STEERING_FAMILIES = 3000;
const MOST_LEGS = 12;
const POWER_STEPS = 40;

/** A mixture at its maximum. */
export interface Found {
  mixture: Mixture;
  point: Float64Array;
  logLikelihood: number;
  converged: boolean;
}

/** Evenly spaced, so that the order of the file's rows favours no part of the market. */
export function thinned(sample: Sample, most: number): Sample {
  const { students } = sample;
  const count = Math.min(most, students.length);
  return {
    ...sample,
    students: Int32Array.from({ length: count }, (_, k) => students[Math.floor((k * students.length) / count)]),
  };
}

/** It gives up, unconverged, when its pace shows that it will not reach a log-likelihood of `needed`. */
export function maximise(
  mixture: Mixture,
  sample: Sample,
  start: Tastes,
  onStep: () => void,
  needed = -Infinity,
): Found {
  const steering = thinned(sample, STEERING_FAMILIES);
  let [point, converged] = [mixture.pointOf(start), false];
  let [logLikelihood, rise] = [logPosterior(mixture, sample, point).logLikelihood, Infinity];
  for (let leg = 0; leg < MOST_LEGS && !converged && logLikelihood + rise > needed; leg++) {
    const { complete, observed } = informationAt(
      mixture,
      steering,
      point,
      sample.students.length / steering.students.length,
    );
    // Near the maximum the true curvature steers best. A little of the other keeps a flat direction from a wild step.
    const nearly = observed.map((value, at) => 0.95 * value + 0.05 * complete[at]);
    const factor = cholesky(nearly, mixture.size) ?? cholesky(complete, mixture.size);
    if (!factor) break;
    ({ point, converged } = climb((at) => logPosterior(mixture, sample, at), point, {
      precondition: (vector) => choleskySolve(factor, vector),
      tolerance: TOLERANCE,
      iterations: STEPS_A_LEG,
      onStep,
    }));
    const reached = logPosterior(mixture, sample, point).logLikelihood;
    [logLikelihood, rise] = [reached, Math.abs(reached - logLikelihood)];
  }
  return { mixture, point, converged, logLikelihood };
}

/** What more parameters must add to the log-likelihood, by the Bayesian information criterion. */
function costOf(larger: Mixture, smaller: Mixture, { students }: Sample): number {
  return 0.5 * Math.log(students.length) * (larger.size - smaller.size);
}

export function earnsItsKeep(larger: Found, smaller: Found, sample: Sample): boolean {
  return larger.logLikelihood - smaller.logLikelihood > costOf(larger.mixture, smaller.mixture, sample);
}

/**
 * Splits one class in two, along the direction in which its families' scores vary most beyond what one taste would
 * give. That is the score test for hidden tastes, and needs no random start.
 */
export function withAnotherClass(
  { mixture, point, logLikelihood }: Found,
  sample: Sample,
  onStep: () => void,
  mustPay: boolean,
): Found {
  const { frame, kinds, classes } = mixture;
  const { design, free, varying, scales } = frame;
  const own = free.filter((parameter) => varying.includes(design.parameters[parameter].term));
  const tastes = mixture.tastesAt(point);
  const splits = informationAt(mixture, sample, point).byClass.map((sums, c) => {
    const [information, squares] = [sums.information, sums.squares].map((matrix) =>
      submatrix(matrix, scales.length, own),
    );
    const members = tastes.classShares[c] * sample.students.length;
    // Without a ridge, one family's odd choice of a school that nobody wants would outweigh all the rest.
    const ridge = 1 + (0.2 * members) / own.length;
    own.forEach((parameter, k) => (information[k * own.length + k] += ridge * scales[parameter] ** 2));
    const factor = cholesky(information, own.length)!;
    let direction: Float64Array = Float64Array.from(own, (parameter, k) => Math.cos(k) / scales[parameter]);
    for (let step = 0; step < POWER_STEPS; step++) {
      const next = choleskySolve(factor, times(squares, direction));
      const length = Math.sqrt(dot(next, times(information, next)) / members) || 1;
      direction = next.map((value) => value / length);
    }
    const excess = dot(direction, times(squares, direction)) / members - 1;
    return { c, direction, promise: members * excess * Math.abs(excess) };
  });
  const { c, direction } = splits.reduce((best, one) => (one.promise > best.promise ? one : best));
  const moved = (sign: number): Float64Array => {
    const coefficients = tastes.coefficients[c].slice();
    own.forEach((parameter, k) => (coefficients[parameter] += sign * direction[k]));
    return coefficients;
  };
  const half = tastes.classShares[c] / 2;
  const start = {
    ...tastes,
    coefficients: [...tastes.coefficients.with(c, moved(1)), moved(-1)],
    classShares: [...tastes.classShares.with(c, half), half],
  };
  const larger = new Mixture(frame, classes + 1, kinds);
  return maximise(larger, sample, start, onStep, mustPay ? logLikelihood + costOf(larger, mixture, sample) : -Infinity);
}

export function withoutKind({ mixture, point }: Found, kind: Kind, sample: Sample, onStep: () => void): Found {
  const { frame, classes, kinds } = mixture;
  const tastes = mixture.tastesAt(point);
  const kindShares = tastes.kindShares.filter((_, k) => kinds[k] !== kind);
  const rest = kinds.filter((one) => one !== kind);
  return maximise(new Mixture(frame, classes, rest), sample, { ...tastes, kindShares }, onStep);
}
