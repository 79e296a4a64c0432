import { didYouMean, InputError, quoteList } from '../../text/errors';
import { msg } from '../../text/message';
import type { Progress } from '../../text/progress';
import type { Design } from './design';
import { identify, type Identification, type Reference } from './identify';
import { logLikelihood, type Likelihood } from './likelihood';
import { maximise, type Maximum, type Point } from './newton';
import { subset, type Observations } from './observations';
import type { Sample } from './sample';

export interface Solution extends Identification, Maximum {
  /** The free coefficients that have no finite estimate. */
  unbounded: Set<number>;
  /** Levels that could not serve as the reference, because they have no finite estimate themselves. */
  replacedReferences: number[];
}

function namedReference(design: Design, reference: string | undefined): number[] {
  const levels = design.parameters.flatMap(({ level }) => level ?? []);
  if (reference === undefined || levels.length === 0) return [];
  if (!levels.includes(reference)) {
    throw new InputError({
      code: 'unknown-level',
      cause: msg('logit.referenceNotLevel', { reference }),
      remedy: msg('logit.chooseAmong', {
        guess: didYouMean(reference, levels),
        items: quoteList([...new Set(levels)]),
      }),
    });
  }
  return design.parameters.flatMap(({ level }, index) => (level === reference ? [index] : []));
}

/**
 * Under separation the likelihood levels off while Newton's steps keep their length. Coefficients that ride along
 * with those, such as another term at the same school, show up by an enormous variance.
 */
function findUnbounded({ converged, step, covariance }: Maximum, free: number[], scales: Float64Array): Set<number> {
  const moving = (index: number, i: number): boolean => Math.abs(step[i]) * scales[index] > 0.01;
  if (!converged || !free.some(moving)) return new Set();
  const vague = (index: number, i: number): boolean => Math.sqrt(covariance[i * free.length + i]) * scales[index] > 1e3;
  return new Set(free.filter((index, i) => moving(index, i) || vague(index, i)));
}

/** In a large market, a few steps on a sample of students save as many passes over all of them. */
function warmStart(
  design: Design,
  observations: Observations,
  scales: Float64Array,
  preferred: number[],
): Float64Array {
  const zero = new Float64Array(scales.length);
  const students = design.market.students.ids.length;
  const stride = Math.floor(students / Math.max(1000, 15 * scales.length, students / 20));
  if (stride < 4) return zero;
  const sample = subset(observations, (student) => student % stride === 0);
  const evaluate = (at: Float64Array, known?: Likelihood): Likelihood => logLikelihood(design, sample, at, known);
  const likelihood = evaluate(zero);
  try {
    const { free } = identify(design, likelihood, preferred);
    const {
      coefficients,
      step,
      likelihood: atEnd,
    } = maximise(evaluate, { coefficients: zero, likelihood }, free, scales, () => {}, 6);
    // What runs off in the sample may be finite in the whole.
    free.forEach((index, i) => Math.abs(step[i]) * scales[index] > 0.5 && (coefficients[index] = 0));
    // A step on everyone, steered by the sample's information, costs far less than the exact one that they save.
    const steering = { ...atEnd, information: atEnd.information.map((value) => value * stride) };
    const onAll = (at: Float64Array): Likelihood => logLikelihood(design, observations, at, steering);
    return maximise(onAll, { coefficients, likelihood: onAll(coefficients) }, free, scales, () => {}, 1).coefficients;
  } catch (error) {
    // The sample may lack what identifies a term.
    if (error instanceof InputError) return zero;
    throw error;
  }
}

/** Maximises the likelihood, and sorts coefficients into those with an estimate and those without. */
export function solveLogit(
  design: Design,
  observations: Observations,
  { scales }: Sample,
  reference: string | undefined,
  progress: Progress,
): Solution {
  const count = design.parameters.length;
  const evaluate = (at: Float64Array, known?: Likelihood): Likelihood => logLikelihood(design, observations, at, known);
  const pointAt = (coefficients: Float64Array): Point => ({ coefficients, likelihood: evaluate(coefficients) });
  const solve = (preferred: number[], replacedReferences: number[]): Solution => {
    const warm = pointAt(warmStart(design, observations, scales, preferred));
    const identification = identify(design, warm.likelihood, preferred);
    const fits = warm.coefficients.every((value, index) => value === 0 || identification.free.includes(index));
    const maximum = maximise(
      evaluate,
      fits ? warm : pointAt(new Float64Array(count)),
      identification.free,
      scales,
      progress,
    );
    const unbounded = findUnbounded(maximum, identification.free, scales);
    return { ...identification, ...maximum, unbounded, replacedReferences };
  };
  const first = solve(namedReference(design, reference), []);

  // When the reference itself runs off, every other level seems to. Measure from a level that the data pins down.
  const replacement = ({ others }: Reference): number | undefined => {
    const lost = others.filter((index) => first.unbounded.has(index)).sort((a, b) => a - b);
    if (2 * lost.length <= others.length) return undefined;
    return lost.find((index) => first.likelihood.information[index * count + index] > 1e-3 * scales[index] ** 2);
  };
  const replaced = first.references.filter((one) => replacement(one) !== undefined).map((one) => one.parameter);
  if (replaced.length === 0) return first;
  const preferred = first.references.map((one) => replacement(one) ?? one.parameter);
  const second = solve(preferred, replaced);
  return second.converged && second.unbounded.size < first.unbounded.size ? second : first;
}
