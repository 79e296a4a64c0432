import type { Evaluation } from '../../numerics/lbfgs';
import type { Design } from '../logit/design';
import type { Evidence } from './evidence';
import { Family } from './family';
import type { Mixture } from './mixture';

/** The families that a fit rests on. */
export interface Sample {
  evidence: Evidence;
  students: Int32Array;
  /** Where some families may leave out long shots, only the schools that are clearly in or out of reach count. */
  clearOnly?: boolean;
}

export interface Posterior extends Evaluation {
  logLikelihood: number;
}

/** Readings less likely than this add nothing that a gradient could notice. */
const NEGLIGIBLE = 1e-10;

function addScore(
  { terms, values, indices }: Design,
  only: number[],
  residual: Float64Array,
  size: number,
  score: Float64Array,
): void {
  for (const t of only) {
    const [x, own] = [values[t], indices[t]];
    if (terms[t].levels) for (let j = 0; j < size; j++) score[own[j]] += residual[j] * x[j];
    else {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += residual[j] * x[j];
      score[own[0]] += sum;
    }
  }
}

/** The log-likelihood plus the log prior, with its gradient. */
export function logPosterior(
  mixture: Mixture,
  { evidence, students, clearOnly = false }: Sample,
  point: Float64Array,
): Posterior {
  const { design, varying } = mixture.frame;
  const tastes = mixture.tastesAt(point);
  const family = new Family(mixture, evidence);
  const { posterior, readings, views } = family;
  const scores = mixture.slots.map(({ length }) => new Float64Array(length));
  const [residual, pooled] = [new Float64Array(design.longest), new Float64Array(design.longest)];
  const [inClass, ofKind] = [new Float64Array(mixture.classes), new Float64Array(readings.length)];
  let [logLikelihood, count] = [0, 0];
  for (const student of students) {
    const seen = evidence.of(student, clearOnly);
    if (!evidence.informs(seen)) continue;
    const { size, chosen } = seen;
    logLikelihood += family.weigh(student, seen, tastes);
    count++;
    pooled.fill(0, 0, size);
    for (let c = 0; c < views.length; c++) {
      let share = 0;
      residual.fill(0, 0, size);
      for (let k = 0; k < readings.length; k++) {
        const chance = posterior[c * readings.length + k];
        if (!(chance > NEGLIGIBLE)) continue;
        share += chance;
        ofKind[k] += chance;
        family.addExpected(views[c], readings[k], -chance, residual);
      }
      if (share === 0) continue;
      inClass[c] += share;
      for (let j = 0; j < chosen; j++) residual[j] += share;
      for (let j = 0; j < size; j++) pooled[j] += residual[j];
      addScore(design, varying, residual, size, scores[c]);
    }
    addScore(design, family.shared, pooled, size, scores[0]);
  }

  const gradient = new Float64Array(mixture.size);
  mixture.slots.forEach((slots, c) => slots.forEach((slot, at) => slot >= 0 && (gradient[slot] += scores[c][at])));
  const excess = (counts: Float64Array, shares: number[]): Float64Array =>
    counts.map((own, at) => own - count * shares[at]).subarray(1);
  gradient.set([...excess(inClass, tastes.classShares), ...excess(ofKind, tastes.kindShares)], mixture.firstClass);
  let value = logLikelihood;
  mixture.eachPrecision((row, column, precision) => {
    gradient[row] -= precision * point[column];
    value -= 0.5 * point[row] * precision * point[column];
  });
  return { value, gradient, logLikelihood };
}
