import { didYouMean, InputError, quoteList } from '../../contract/errors';
import type { Progress } from '../estimator';
import type { Design } from './design';
import { identify, type Identification, type Reference } from './identify';
import { logLikelihood } from './likelihood';
import { maximise, type Maximum } from './newton';
import type { Observations } from './observations';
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
      cause: `The reference "${reference}" is not a level of any term.`,
      remedy: `${didYouMean(reference, levels)}Choose among ${quoteList([...new Set(levels)])}.`,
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

/** Maximises the likelihood, and sorts coefficients into those with an estimate and those without. */
export function solveLogit(
  design: Design,
  observations: Observations,
  { scales }: Sample,
  reference: string | undefined,
  progress: Progress,
): Solution {
  const count = design.parameters.length;
  const evaluate = (at: Float64Array): ReturnType<typeof logLikelihood> => logLikelihood(design, observations, at);
  const atZero = evaluate(new Float64Array(count));
  const solve = (preferred: number[], replacedReferences: number[]): Solution => {
    const identification = identify(design, atZero, preferred);
    const maximum = maximise(evaluate, atZero, identification.free, scales, progress);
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
