import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';

/** A symmetric matrix's eigenvalues and eigenvectors. */
export function symmetricEigen(matrix: Float64Array, size: number): { values: number[]; vectors: Float64Array[] } {
  if (size === 0) return { values: [], vectors: [] };
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), {
    assumeSymmetric: true,
  });
  return {
    values: realEigenvalues,
    vectors: realEigenvalues.map((_, k) => Float64Array.from(eigenvectorMatrix.getColumn(k))),
  };
}

/** The inverse of a square matrix that need not be symmetric. A singular one gives NaN. */
export function inverse(matrix: Float64Array, size: number): Float64Array {
  const factors = new LuDecomposition(Matrix.from1DArray(size, size, matrix));
  return factors.isSingular() ? matrix.map(() => NaN) : Float64Array.from(factors.solve(Matrix.eye(size)).to1DArray());
}
