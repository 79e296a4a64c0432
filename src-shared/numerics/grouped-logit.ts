import { cholesky, choleskySolve, dot, solveLower, solveUpper } from './linear-algebra';
import type { Random } from './random';

// A yes-or-no logit with normal priors on its slopes, and a normal effect for each of many groups, whose spread is
// estimated. The posterior is Laplace's. The groups' block of the Hessian is diagonal, so their number costs little.

export interface LogitCase {
  x: Float64Array;
  /** Below 0 for none. */
  group: number;
  yes: boolean;
}

export interface LogitParameters {
  slopes: Float64Array;
  effects: Float64Array;
}

export interface GroupedLogit extends LogitParameters {
  /** The standard deviation of the groups' effects. */
  spread: number;
  /** The Cholesky factor of the slopes' precision, with the effects integrated out. */
  factor: Float64Array;
  /** Given the slopes: each effect's precision, and how it falls as they rise. */
  precisions: Float64Array;
  pulls: Float64Array[];
  converged: boolean;
}

export const logistic = (value: number): number => 1 / (1 + Math.exp(-value));

export function logOdds({ slopes, effects }: LogitParameters, x: Float64Array, group: number): number {
  return dot(slopes, x) + (effects[group] ?? 0);
}

/** The posterior variance of `logOdds`. */
export function logOddsVariance({ factor, precisions, pulls }: GroupedLogit, x: Float64Array, group: number): number {
  const scaled = solveLower(factor, group < 0 ? x : x.map((value, k) => value - pulls[group][k]));
  return dot(scaled, scaled) + (group < 0 ? 0 : 1 / precisions[group]);
}

export function drawLogit(fit: GroupedLogit, random: Random): LogitParameters {
  const shift = solveUpper(
    fit.factor,
    fit.slopes.map(() => random.normal()),
  );
  return {
    slopes: fit.slopes.map((slope, k) => slope + shift[k]),
    effects: fit.effects.map(
      (effect, group) => effect - dot(fit.pulls[group], shift) + random.normal() / Math.sqrt(fit.precisions[group]),
    ),
  };
}

const [MOST_STEPS, TOLERANCE] = [300, 1e-5];

/** A little prior weight on this spread keeps a few groups from passing for identical. */
const [USUAL_SPREAD, ITS_WEIGHT] = [0.3, 1];

/** `priors` has the standard deviation of each slope's. */
export function fitGroupedLogit(cases: LogitCase[], priors: number[], groups: number): GroupedLogit {
  const size = priors.length;
  const fit = {
    slopes: new Float64Array(size),
    effects: new Float64Array(groups),
    spread: USUAL_SPREAD,
  } as GroupedLogit;
  for (let step = 0; step < MOST_STEPS && !fit.converged; step++) {
    const hessian = new Float64Array(size * size);
    const score = fit.slopes.map((slope, k) => -slope / priors[k] ** 2);
    priors.forEach((sd, k) => (hessian[k * size + k] = 1 / sd ** 2));
    const ownScore = fit.effects.map((effect) => -effect / fit.spread ** 2);
    const precisions = fit.effects.map(() => 1 / fit.spread ** 2);
    const cross = Array.from(precisions, () => new Float64Array(size));
    for (const { x, group, yes } of cases) {
      const chance = logistic(logOdds(fit, x, group));
      const [miss, weight] = [Number(yes) - chance, chance * (1 - chance)];
      for (let j = 0; j < size; j++) {
        if (x[j] === 0) continue;
        score[j] += miss * x[j];
        if (group >= 0) cross[group][j] += weight * x[j];
        for (let k = 0; k <= j; k++) hessian[j * size + k] += weight * x[j] * x[k];
      }
      if (group < 0) continue;
      ownScore[group] += miss;
      precisions[group] += weight;
    }
    const pulls = cross.map((own, group) => own.map((value) => value / precisions[group]));
    pulls.forEach((pull, group) => {
      for (let j = 0; j < size; j++) {
        score[j] -= pull[j] * ownScore[group];
        for (let k = 0; k <= j; k++) hessian[j * size + k] -= pull[j] * cross[group][k];
      }
    });
    const factor = cholesky(hessian, size)!;
    const move = choleskySolve(factor, score);
    const ownMove = ownScore.map((own, group) => own / precisions[group] - dot(pulls[group], move));
    const longest = [...move, ...ownMove].reduce((most, one) => Math.max(most, Math.abs(one)), 0);
    // A full Newton step from far away can overshoot.
    const scale = Math.min(1, 1 / longest);
    fit.slopes = fit.slopes.map((slope, k) => slope + scale * move[k]);
    fit.effects = fit.effects.map((effect, group) => effect + scale * ownMove[group]);
    Object.assign(fit, { factor, precisions, pulls });
    // MacKay's update: the effects' squares over how many of them the data has pinned down.
    const none = new Float64Array(size);
    const learnt = precisions.reduce(
      (sum, _, group) => sum + 1 - logOddsVariance(fit, none, group) / fit.spread ** 2,
      0,
    );
    const spread = Math.sqrt((dot(fit.effects, fit.effects) + ITS_WEIGHT * USUAL_SPREAD ** 2) / (learnt + ITS_WEIGHT));
    fit.converged = longest < TOLERANCE && Math.abs(spread - fit.spread) < TOLERANCE;
    fit.spread = spread;
  }
  return fit;
}
