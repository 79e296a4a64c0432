/** The rows that `keep` accepts, grouped and then sorted by `key` and by their order in the file. */
export function groupRows(
  groupOf: Int32Array,
  groupCount: number,
  key: ArrayLike<number>,
  keep: (row: number) => boolean,
): { offsets: Int32Array; rows: Int32Array } {
  const offsets = new Int32Array(groupCount + 1);
  for (let row = 0; row < groupOf.length; row++) if (keep(row)) offsets[groupOf[row] + 1]++;
  for (let group = 0; group < groupCount; group++) offsets[group + 1] += offsets[group];
  const rows = new Int32Array(offsets[groupCount]);
  const next = offsets.slice();
  for (let row = 0; row < groupOf.length; row++) if (keep(row)) rows[next[groupOf[row]]++] = row;
  const byKey = (a: number, b: number): number => key[a] - key[b] || a - b;
  for (let group = 0; group < groupCount; group++) {
    let sorted = true;
    for (let at = offsets[group] + 1; sorted && at < offsets[group + 1]; at++)
      sorted = key[rows[at - 1]] <= key[rows[at]];
    if (!sorted) rows.subarray(offsets[group], offsets[group + 1]).sort(byKey);
  }
  return { offsets, rows };
}

/** For each row, the first row with the same code. */
export function firstRows(codes: Int32Array, codeCount: number): Int32Array {
  const first = new Int32Array(codeCount).fill(-1);
  return codes.map((code, row) => (first[code] < 0 ? (first[code] = row) : first[code]));
}
