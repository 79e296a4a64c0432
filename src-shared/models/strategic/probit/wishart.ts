import { cholesky, solveUpper } from '../../../numerics/linear-algebra';
import { sandwich, transposeTimes } from '../../../numerics/matrix-products';
import type { Random } from '../../../numerics/random';
import { gammaVariate, quickNormal } from '../../../numerics/variates';

export function factorOf(matrix: Float64Array, size: number): Float64Array {
  const factor = cholesky(matrix, size);
  if (!factor) throw new Error('A matrix of the strategic sampler is not positive definite.');
  return factor;
}

/** A standard normal value's successor, with a correlation of minus `relaxation` (Adler, 1981). */
export function overrelaxed(random: Random, value: number, relaxation: number): number {
  return -relaxation * value + Math.sqrt(1 - relaxation * relaxation) * quickNormal(random);
}

/** The same for a chi value, by way of its normal approximation and a Metropolis test. */
function overrelaxedChi(random: Random, value: number, degrees: number, relaxation: number): number {
  if (relaxation === 0) return Math.sqrt(2 * gammaVariate(random, degrees / 2));
  const mode = Math.sqrt(degrees - 1);
  const proposal = mode + Math.SQRT1_2 * overrelaxed(random, Math.SQRT2 * (value - mode), relaxation);
  const excess = (x: number): number => (degrees - 1) * Math.log(x) - (x * x) / 2 + (x - mode) ** 2;
  return proposal > 0 && -random.exponential() < excess(proposal) - excess(value) ? proposal : value;
}

/**
 * Moves a precision matrix whose distribution is Wishart, with the inverse of `scatter` as its scale. The entries of
 * its Bartlett factor are independent, so each can be overrelaxed on its own.
 */
export function movePrecision(
  random: Random,
  precision: Float64Array,
  scatter: Float64Array,
  degrees: number,
  relaxation: number,
): Float64Array {
  const size = Math.sqrt(precision.length);
  const whitener = factorOf(scatter, size);
  const bartlett = factorOf(
    sandwich(precision, size, (vector) => transposeTimes(whitener, vector)),
    size,
  );
  const standard = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) bartlett[i * size + j] = overrelaxed(random, bartlett[i * size + j], relaxation);
    bartlett[i * size + i] = overrelaxedChi(random, bartlett[i * size + i], degrees - i, relaxation);
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let k = 0; k <= j; k++) sum += bartlett[i * size + k] * bartlett[j * size + k];
      standard[i * size + j] = standard[j * size + i] = sum;
    }
  }
  return sandwich(standard, size, (vector) => solveUpper(whitener, vector));
}
