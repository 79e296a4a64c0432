import { dot } from './linear-algebra';

// A cone is the points x with row . x >= 0 for each of its rows. Both questions about it are linear programs, and
// small enough that non-negative least squares (Lawson and Hanson, 1974) answers them in microseconds.

const LARGEST = 64;
const [factor, weights, trial] = [LARGEST * LARGEST, LARGEST, LARGEST].map((size) => new Float64Array(size));
const DEPENDENT = 1e-13;
/** A cone thinner than this, in radians, is taken to be flat. */
const THINNEST = 1e-4;

/** Renews the Cholesky factor of the active vectors' products from row `from`. False where they are dependent. */
function refactor(active: Float64Array[], from: number): boolean {
  for (let i = from; i < active.length; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = dot(active[i], active[j]);
      for (let k = 0; k < j; k++) sum -= factor[i * LARGEST + k] * factor[j * LARGEST + k];
      if (j === i && sum < DEPENDENT) return false;
      factor[i * LARGEST + j] = j < i ? sum / factor[j * LARGEST + j] : Math.sqrt(sum);
    }
  }
  return true;
}

function solveActive(active: Float64Array[], target: Float64Array): void {
  for (let i = 0; i < active.length; i++) {
    let sum = dot(active[i], target);
    for (let k = 0; k < i; k++) sum -= factor[i * LARGEST + k] * trial[k];
    trial[i] = sum / factor[i * LARGEST + i];
  }
  for (let i = active.length - 1; i >= 0; i--) {
    trial[i] /= factor[i * LARGEST + i];
    for (let k = 0; k < i; k++) trial[k] -= factor[i * LARGEST + k] * trial[i];
  }
}

/** Writes what is left of `target` after its nearest non-negative sum of the other `vectors`. */
function residualOf(vectors: Float64Array[], target: Float64Array, residual: Float64Array): void {
  const active: Float64Array[] = [];
  residual.set(target);
  for (let round = 0; round < 10 * target.length; round++) {
    let steepest: Float64Array | undefined;
    let slope = 1e-12;
    for (const vector of vectors) {
      const own = vector === target ? 0 : dot(vector, residual);
      if (own <= slope) continue;
      steepest = vector;
      slope = own;
    }
    if (!steepest) return;
    weights[active.length] = 0;
    if (!refactor(active, active.push(steepest) - 1)) return;
    for (;;) {
      solveActive(active, target);
      let share = 1;
      let blocking = -1;
      for (let i = 0; i < active.length; i++) {
        if (trial[i] >= 0 || weights[i] >= share * (weights[i] - trial[i])) continue;
        share = weights[i] / (weights[i] - trial[i]);
        blocking = i;
      }
      for (let i = 0; i < active.length; i++) weights[i] += share * (trial[i] - weights[i]);
      if (blocking < 0) break;
      active.splice(blocking, 1);
      weights.copyWithin(blocking, blocking + 1);
      refactor(active, blocking);
    }
    residual.set(target);
    for (let i = 0; i < active.length; i++) {
      for (let j = 0; j < residual.length; j++) residual[j] -= weights[i] * active[i][j];
    }
  }
}

/** The same cone, without the rows that follow from the others. Rows have length 1; the likeliest facets come first. */
export function withoutRedundant(rows: Iterable<Float64Array>, size: number): Float64Array[] {
  const residual = new Float64Array(size);
  const follows = (row: Float64Array, from: Float64Array[]): boolean => {
    residualOf(from, row, residual);
    return dot(residual, residual) < 1e-16;
  };
  const kept: Float64Array[] = [];
  for (const row of rows) if (!follows(row, kept)) kept.push(row.slice());
  for (let k = kept.length - 2; k >= 0; k--) if (follows(kept[k], kept)) kept.splice(k, 1);
  return kept;
}

/** The shortest point at least 1 inside every row, of length 1. Undefined where the cone has no inside. */
export function innerPoint(rows: Float64Array[], size: number): Float64Array | undefined {
  const lifted = (row: ArrayLike<number>): Float64Array => {
    const longer = new Float64Array(size + 1).fill(1, size);
    longer.set(row);
    return longer;
  };
  const residual = new Float64Array(size + 1);
  residualOf(rows.map(lifted), lifted([]), residual);
  if (residual[size] < THINNEST ** 2) return undefined;
  const point = residual.slice(0, size).map((value) => -value / residual[size]);
  return rows.every((row) => dot(row, point) > 0.5) ? point : undefined;
}
