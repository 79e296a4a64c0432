import type { LogDensity } from './bhhh';
import { dot } from './linear-algebra';
import { times, transposeTimes } from './matrix-products';
import type { Random } from './random';
import { normalVector } from './variates';

export interface Position {
  point: Float64Array;
  logDensity: number;
  gradient: Float64Array;
}

export interface Transition {
  position: Position;
  /** The mean chance of accepting a point on the path, by which the step size is tuned. */
  acceptance: number;
  gradients: number;
  divergent: boolean;
}

/** Momentum is in whitened coordinates, where the metric is the identity. */
interface Phase {
  position: Position;
  momentum: Float64Array;
}

/** A stretch of the path, with `first` and `last` in the order that they were reached. */
interface Tree {
  first: Phase;
  last: Phase;
  momentumSum: Float64Array;
  logWeight: number;
  chosen: Position;
}

const MAX_DEPTH = 9;
const DIVERGENT_ENERGY = 1000;

export function positionAt(logDensity: LogDensity, point: Float64Array): Position {
  const gradient = new Float64Array(point.length);
  return { point, logDensity: logDensity(point, gradient), gradient };
}

const plus = (a: Float64Array, b: Float64Array, scale = 1): Float64Array => a.map((x, k) => x + scale * b[k]);
const energyOf = ({ position, momentum }: Phase): number => dot(momentum, momentum) / 2 - position.logDensity;
const logSum = (a: number, b: number): number => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** Whether two adjoining stretches double back, as a whole or across their seam. */
function turnsBack(near: Tree, far: Tree): boolean {
  const turns = (a: Phase, b: Phase, sum: Float64Array): boolean =>
    dot(a.momentum, sum) <= 0 || dot(b.momentum, sum) <= 0;
  return (
    turns(near.first, far.last, plus(near.momentumSum, far.momentumSum)) ||
    turns(near.first, far.first, plus(near.momentumSum, far.first.momentum)) ||
    turns(near.last, far.last, plus(far.momentumSum, near.last.momentum))
  );
}

/**
 * One transition of the no-U-turn sampler (Hoffman and Gelman, 2014), choosing along the path in proportion to the
 * density (Betancourt, 2017). `factor` times its transpose should be near the target's covariance.
 */
export function nutsTransition(
  logDensity: LogDensity,
  from: Position,
  { factor, stepSize }: { factor: Float64Array; stepSize: number },
  random: Random,
): Transition {
  const start: Phase = { position: from, momentum: normalVector(random, from.point.length) };
  const startEnergy = energyOf(start);
  let [gradients, accepted, divergent] = [0, 0, false];

  function leapfrog({ position, momentum }: Phase, step: number): Tree | undefined {
    const half = plus(momentum, transposeTimes(factor, position.gradient), step / 2);
    const next = positionAt(logDensity, plus(position.point, times(factor, half), step));
    const phase = { position: next, momentum: plus(half, transposeTimes(factor, next.gradient), step / 2) };
    const logWeight = startEnergy - energyOf(phase);
    gradients++;
    if (!(logWeight > -DIVERGENT_ENERGY)) {
      divergent = true;
      return undefined;
    }
    accepted += Math.min(1, Math.exp(logWeight));
    return { first: phase, last: phase, momentumSum: phase.momentum, logWeight, chosen: next };
  }

  /** Within a stretch the choice is by weight; between old and new it leans to the new, which moves further. */
  function join(near: Tree, far: Tree, leanToFar: boolean): Tree {
    const logWeight = logSum(near.logWeight, far.logWeight);
    const takeFar = random.uniform() < Math.exp(far.logWeight - (leanToFar ? near.logWeight : logWeight));
    const momentumSum = plus(near.momentumSum, far.momentumSum);
    return { first: near.first, last: far.last, momentumSum, logWeight, chosen: (takeFar ? far : near).chosen };
  }

  function grow(edge: Phase, depth: number, step: number): Tree | undefined {
    if (depth === 0) return leapfrog(edge, step);
    const near = grow(edge, depth - 1, step);
    const far = near && grow(near.last, depth - 1, step);
    return near && far && !turnsBack(near, far) ? join(near, far, false) : undefined;
  }

  let path: Tree = { first: start, last: start, momentumSum: start.momentum, logWeight: 0, chosen: from };
  for (let depth = 0, step = stepSize, done = false; depth < MAX_DEPTH && !done; depth++) {
    if (random.uniform() < 0.5) [path, step] = [{ ...path, first: path.last, last: path.first }, -step];
    const extension = grow(path.last, depth, step);
    if (!extension) break;
    done = turnsBack(path, extension);
    path = join(path, extension, true);
  }
  return { position: path.chosen, acceptance: accepted / gradients, gradients, divergent };
}
