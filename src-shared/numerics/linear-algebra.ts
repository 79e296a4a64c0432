// Square matrices are Float64Arrays in row-major order.

/** The lower factor L of a symmetric matrix, with L L' = A, or undefined when A is not positive definite. */
export function cholesky(matrix: Float64Array, size: number): Float64Array | undefined {
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j];
      for (let k = 0; k < j; k++) sum -= factor[i * size + k] * factor[j * size + k];
      if (j < i) factor[i * size + j] = sum / factor[j * size + j];
      else if (sum > 0) factor[i * size + i] = Math.sqrt(sum);
      else return undefined;
    }
  }
  return factor;
}

/** Solves L x = b. */
export function solveLower(factor: Float64Array, b: Float64Array): Float64Array {
  const size = b.length;
  const x = b.slice();
  for (let i = 0; i < size; i++) {
    let sum = x[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * x[k];
    x[i] = sum / factor[i * size + i];
  }
  return x;
}

/** Solves L' x = b. For standard normal b, x has the inverse of L L' as its covariance. */
export function solveUpper(factor: Float64Array, b: Float64Array): Float64Array {
  const size = b.length;
  const x = b.slice();
  for (let i = size - 1; i >= 0; i--) {
    x[i] /= factor[i * size + i];
    for (let k = 0; k < i; k++) x[k] -= factor[i * size + k] * x[i];
  }
  return x;
}

/** Solves L L' x = b. */
export function choleskySolve(factor: Float64Array, b: Float64Array): Float64Array {
  return solveUpper(factor, solveLower(factor, b));
}

/** The inverse of L L'. */
export function choleskyInverse(factor: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let column = 0; column < size; column++) {
    const unit = new Float64Array(size);
    unit[column] = 1;
    inverse.set(choleskySolve(factor, unit), column * size);
  }
  return inverse;
}

/** The rows and columns in `keep`, in that order. */
export function submatrix(matrix: Float64Array, size: number, keep: readonly number[]): Float64Array {
  const part = new Float64Array(keep.length * keep.length);
  keep.forEach((row, i) => keep.forEach((column, j) => (part[i * keep.length + j] = matrix[row * size + column])));
  return part;
}

/** The dot product of each column with each. */
export function productsOf(columns: Float64Array[]): Float64Array {
  return Float64Array.from(columns.flatMap((a) => columns.map((b) => dot(a, b))));
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
