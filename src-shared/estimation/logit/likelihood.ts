import { longestRow } from '../../market/market';
import type { Design } from './design';
import { isInformative, type Observations } from './observations';

export interface Likelihood {
  value: number;
  gradient: Float64Array;
  /** Minus the Hessian. */
  information: Float64Array;
  /** The information's diagonal before means are taken off: the size against which rounding error is judged. */
  moments: Float64Array;
}

/**
 * The log-likelihood of a rank-ordered logit, with its derivatives.
 *
 * Each stage chooses among a tail of the student's schools. So one backward pass gives `share[j]`, school j's weight
 * within the tail that starts at j, and one forward pass gives how much that tail counts over all stages.
 * Everything is a ratio of weights, so no spread of utilities can overflow.
 */
export function logLikelihood(design: Design, observations: Observations, coefficients: Float64Array): Likelihood {
  const count = coefficients.length;
  const { values, indices } = design;
  const width = design.terms.length;
  const gradient = new Float64Array(count);
  const moments = new Float64Array(count);
  const half = new Float64Array(count * count);
  const longest = longestRow(design.market.choiceSets);
  const [share, rest, reach, reachSquared] = [0, 1, 2, 3].map(() => new Float64Array(longest));
  // The tail's mean terms, held only for the coefficients that this student touches.
  const tailMean = new Float64Array(count);
  const touched = new Int32Array(count);
  const slotOf = new Int32Array(count).fill(-1);
  let value = 0;

  for (let student = 0; student < design.market.students.ids.length; student++) {
    const observation = observations.of(student);
    if (!isInformative(observation)) continue;
    const { size, stages } = observation;
    design.load(student, observation, true);

    for (let j = size - 1, top = -Infinity, sum = 0; j >= 0; j--) {
      const utility = design.utility(j, coefficients);
      let weight = 1;
      if (utility > top) {
        sum *= Math.exp(top - utility);
        top = utility;
      } else weight = Math.exp(utility - top);
      rest[j] = sum / (sum + weight);
      sum += weight;
      share[j] = weight / sum;
      if (j < stages) value += utility - top - Math.log(sum);
    }
    reach[0] = reachSquared[0] = 1;
    for (let j = 1; j < size; j++) {
      reach[j] = reach[j - 1] * rest[j - 1] + (j < stages ? 1 : 0);
      reachSquared[j] = reachSquared[j - 1] * rest[j - 1] ** 2 + (j < stages ? 1 : 0);
    }

    let slots = 0;
    for (let j = size - 1; j >= 0; j--) {
      const [first, end] = [j * width, (j + 1) * width];
      const expected = share[j] * reach[j];
      const own = 0.5 * (expected - reachSquared[j] * share[j] ** 2);
      const cross = reachSquared[j] * share[j] * rest[j];
      for (let a = first; a < end; a++) {
        const x = values[a];
        if (x === 0) continue;
        const row = indices[a] * count;
        gradient[indices[a]] += ((j < stages ? 1 : 0) - expected) * x;
        moments[indices[a]] += expected * x * x;
        for (let b = first; b < end; b++) half[row + indices[b]] += own * x * values[b];
        for (let slot = 0; slot < slots; slot++) half[row + touched[slot]] -= cross * x * tailMean[slot];
      }
      for (let slot = 0; slot < slots; slot++) tailMean[slot] *= rest[j];
      for (let a = first; a < end; a++) {
        if (slotOf[indices[a]] < 0) {
          touched[slots] = indices[a];
          tailMean[slots] = 0;
          slotOf[indices[a]] = slots++;
        }
        tailMean[slotOf[indices[a]]] += share[j] * values[a];
      }
    }
    for (let slot = 0; slot < slots; slot++) slotOf[touched[slot]] = -1;
  }

  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) half[i * count + j] = half[j * count + i] = half[i * count + j] + half[j * count + i];
  }
  return { value, gradient, information: half, moments };
}
