let counts = new Int32Array();

/**
 * Fills `order` with the positions of the first `order.length` values, largest first, with ties in their own order.
 * Values are dealt into bins and then tidied, which for a few hundred smooth values is several times as fast as a sort.
 */
export function orderDescending(values: Float64Array, order: Int32Array): void {
  const { length } = order;
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < length; k++) {
    if (values[k] < least) least = values[k];
    if (values[k] > most) most = values[k];
  }
  const scale = (length - 1) / (most - least);
  if (counts.length <= length) counts = new Int32Array(length + 1);
  counts.fill(0, 0, length + 1);
  let fullest = 0;
  for (let k = 0; k < length; k++) fullest = Math.max(fullest, ++counts[1 + (((most - values[k]) * scale) | 0)]);
  // Tidying a crowded bin would take the square of its size.
  if (fullest > 32) {
    for (let k = 0; k < length; k++) order[k] = k;
    order.sort((a, b) => values[b] - values[a] || a - b);
    return;
  }
  for (let bin = 0; bin < length; bin++) counts[bin + 1] += counts[bin];
  for (let k = 0; k < length; k++) order[counts[((most - values[k]) * scale) | 0]++] = k;
  for (let k = 1; k < length; k++) {
    const moving = order[k];
    let at = k;
    for (; at > 0 && values[order[at - 1]] < values[moving]; at--) order[at] = order[at - 1];
    order[at] = moving;
  }
}

/** How many of some ascending values are less than `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
