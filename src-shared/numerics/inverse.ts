/** The inverse of a square matrix that need not be symmetric, by Gauss and Jordan's elimination with row pivots. */
export function inverse(matrix: Float64Array, size: number): Float64Array {
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(2 * size);
    row.set(matrix.subarray(i * size, (i + 1) * size));
    row[size + i] = 1;
    return row;
  });
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let i = column; i < size; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[pivot][column])) pivot = i;
    const unit = rows[pivot].map((value) => value / rows[pivot][column]);
    [rows[pivot], rows[column]] = [rows[column], unit];
    for (const row of rows) {
      const factor = row[column];
      if (row !== unit) for (let j = column; j < 2 * size; j++) row[j] -= factor * unit[j];
    }
  }
  return Float64Array.from(rows.flatMap((row) => [...row.subarray(size)]));
}
