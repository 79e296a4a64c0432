import { cholesky, choleskyInverse, dot, submatrix } from './linear-algebra';
import { addOuterProduct, mirrorLower, sandwich, times } from './matrix-products';

export interface Regression {
  /** The columns that were kept, in order. One that follows from earlier ones is dropped. */
  kept: number[];
  coefficients: Float64Array;
  /** Robust to heteroskedasticity, with the n / (n - k) correction. */
  covariance: Float64Array;
}

/** Ordinary least squares of y on some columns. */
export function leastSquares(y: Float64Array, columns: Float64Array[]): Regression {
  const gram = Float64Array.from(columns.flatMap((a) => columns.map((b) => dot(a, b))));
  const kept: number[] = [];
  let factor: Float64Array = new Float64Array();
  columns.forEach((_, column) => {
    const trial = cholesky(submatrix(gram, columns.length, [...kept, column]), kept.length + 1);
    if (!trial || trial[trial.length - 1] ** 2 <= 1e-9 * gram[column * columns.length + column]) return;
    kept.push(column);
    factor = trial;
  });
  const inverse = choleskyInverse(factor, kept.length);
  const coefficients = times(
    inverse,
    Float64Array.from(kept, (column) => dot(columns[column], y)),
  );
  const meat = new Float64Array(kept.length ** 2);
  y.forEach((value, i) => {
    const row = Float64Array.from(kept, (column) => columns[column][i]);
    const residual = value - dot(row, coefficients);
    addOuterProduct(
      meat,
      row.map((x) => x * residual),
    );
  });
  const covariance = sandwich(mirrorLower(meat, kept.length), kept.length, (vector) => times(inverse, vector));
  return { kept, coefficients, covariance: covariance.map((value) => (value * y.length) / (y.length - kept.length)) };
}
