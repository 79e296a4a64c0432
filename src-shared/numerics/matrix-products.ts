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

/** A power of a positive definite matrix, from its eigenvectors by Jacobi's rotations. */
export function symmetricPower(matrix: Float64Array, size: number, power: number): Float64Array {
  const a = matrix.slice();
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;
  const rotate = (m: Float64Array, p: number, q: number, stride: number, cos: number, sin: number): void => {
    for (let k = 0; k < size; k++, p += stride, q += stride) {
      const first = m[p];
      m[p] = cos * first - sin * m[q];
      m[q] = sin * first + cos * m[q];
    }
  };
  for (let sweep = 0, rotated = true; rotated && sweep < 50; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const [pp, qq, pq] = [a[p * size + p], a[q * size + q], a[p * size + q]];
        if (pq * pq <= 1e-24 * Math.abs(pp * qq)) continue;
        const angle = 0.5 * Math.atan((2 * pq) / (qq - pp));
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        rotate(a, p * size, q * size, 1, cos, sin);
        rotate(a, p, q, size, cos, sin);
        rotate(vectors, p * size, q * size, 1, cos, sin);
        rotated = true;
      }
    }
  }
  const result = new Float64Array(size * size);
  for (let k = 0; k < size; k++) {
    const root = a[k * size + k] ** (power / 2);
    addOuterProduct(
      result,
      vectors.subarray(k * size, (k + 1) * size).map((value) => value * root),
    );
  }
  return mirrorLower(result, size);
}
