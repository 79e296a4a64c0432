import { symmetricEigen } from './decompositions';

// Square matrices are Float64Arrays in row-major order.

export function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const result = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrix[i * size + j] * vector[j];
    result[i] = sum;
  }
  return result;
}

export function transposeTimes(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const result = new Float64Array(size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) result[j] += matrix[i * size + j] * vector[i];
  return result;
}

/** M S M' for a symmetric S, where `map` multiplies a vector by M. */
export function sandwich(symmetric: Float64Array, size: number, map: (v: Float64Array) => Float64Array): Float64Array {
  const mapAndTranspose = (matrix: Float64Array): Float64Array => {
    const result = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      map(matrix.subarray(i * size, (i + 1) * size)).forEach((value, j) => (result[j * size + i] = value));
    }
    return result;
  };
  return mapAndTranspose(mapAndTranspose(symmetric));
}

/** Adds v v' to the lower triangle. */
export function addOuterProduct(matrix: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    const value = vector[i];
    if (value !== 0) for (let j = 0, at = i * size; j <= i; j++) matrix[at + j] += value * vector[j];
  }
}

/** Copies the lower triangle to the upper. */
export function mirrorLower(matrix: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
  return matrix;
}

/** A power of a positive definite matrix. */
export function symmetricPower(matrix: Float64Array, size: number, power: number): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, size);
  const result = new Float64Array(size * size);
  vectors.forEach((vector, k) =>
    addOuterProduct(
      result,
      vector.map((value) => value * values[k] ** (power / 2)),
    ),
  );
  return mirrorLower(result, size);
}
