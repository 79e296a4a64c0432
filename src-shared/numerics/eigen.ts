/** A symmetric matrix's eigenvalues and eigenvectors, by Jacobi's rotations. */
export function symmetricEigen(matrix: Float64Array, size: number): { values: number[]; vectors: Float64Array[] } {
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
  const rows = Array.from({ length: size }, (_, k) => vectors.subarray(k * size, (k + 1) * size));
  return { values: rows.map((_, k) => a[k * size + k]), vectors: rows };
}
