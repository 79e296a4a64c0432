// Which cells of a table to hide, so that no small count can be read or worked out from the totals.

/** A share times its total is seldom exactly whole. */
const SLACK = 1e-6;

export function isSmall(count: number, threshold: number): boolean {
  return count > SLACK && count < threshold - SLACK;
}

/** Hides more of a line, smallest first, until its hidden cells are several and add up to a count that is not small. */
function cover(counts: readonly number[], hidden: boolean[], threshold: number): void {
  const own = counts.filter((_, at) => hidden[at]);
  let [cells, sum] = [own.length, own.reduce((a, b) => a + b, 0)];
  const covered = (): boolean => cells > 1 && sum >= threshold - SLACK;
  if (cells === 0 || covered()) return;
  // A zero is little cover, since a reader may know that it has to be one.
  const cost = (at: number): number => (counts[at] > SLACK ? counts[at] : Number.MAX_VALUE);
  for (const at of [...counts.keys()].filter((one) => !hidden[one]).sort((a, b) => cost(a) - cost(b))) {
    if (covered()) return;
    hidden[at] = true;
    cells++;
    sum += counts[at];
  }
}

export function hiddenInLine(counts: readonly number[], threshold: number): boolean[] {
  const hidden = counts.map((count) => isSmall(count, threshold));
  cover(counts, hidden, threshold);
  return hidden;
}

/**
 * Take rows and columns as nodes, and each hidden cell as an edge between its two. A cell can be worked out exactly
 * when it lies on no cycle. This finds one such cell, and gives the nodes on one side of it.
 */
function sideOfBridge(hidden: boolean[][]): Set<number> | undefined {
  const rows = hidden.length;
  const edges = hidden.flatMap((row, r) => row.flatMap((is, c) => (is ? [[r, rows + c]] : [])));
  const neighbours = Array.from({ length: rows + hidden[0].length }, (): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const [parent, depth] = [neighbours.map(() => -1), neighbours.map(() => -1)];
  const order: number[] = [];
  for (const root of neighbours.keys()) {
    if (depth[root] >= 0) continue;
    depth[root] = 0;
    for (let next = order.push(root) - 1; next < order.length; next++) {
      for (const node of neighbours[order[next]]) {
        if (depth[node] >= 0) continue;
        [parent[node], depth[node]] = [order[next], depth[order[next]] + 1];
        order.push(node);
      }
    }
  }
  // Each edge outside the spanning forest closes a cycle with the path between its ends.
  const onCycle = new Set<number>();
  for (let [a, b] of edges.filter(([one, other]) => parent[one] !== other && parent[other] !== one)) {
    while (a !== b) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      onCycle.add(a);
      a = parent[a];
    }
  }
  const below = order.find((node) => parent[node] >= 0 && !onCycle.has(node));
  if (below === undefined) return undefined;
  const side = new Set([below]);
  for (const node of order) if (side.has(parent[node])) side.add(node);
  return side;
}

/** The last row and the last column of `counts` are its totals. They are hidden only when nothing else will do. */
export function hiddenInGrid(counts: readonly (readonly number[])[], threshold: number): boolean[][] {
  const [lastRow, lastColumn] = [counts.length - 1, counts[0].length - 1];
  const small = (count: number): boolean => isSmall(count, threshold);
  // Where a whole line is small, even its zeros say something about each of its pupils.
  const hidden = counts.map((row) =>
    row.map((count, c) => small(count) || small(row[lastColumn]) || small(counts[lastRow][c])),
  );
  const total = (): number => hidden.reduce((sum, row) => sum + row.filter(Boolean).length, 0);
  for (let before = 0; total() > before;) {
    before = total();
    counts.forEach((row, r) => {
      if (!hidden[r][lastColumn]) cover(row.slice(0, -1), hidden[r], threshold);
    });
    for (let c = 0; c <= lastColumn; c++) {
      if (hidden[lastRow][c]) continue;
      const column = hidden.map((row) => row[c]);
      cover(counts.map((row) => row[c]).slice(0, -1), column, threshold);
      column.forEach((is, r) => (hidden[r][c] = is));
    }
    const side = total() === before && sideOfBridge(hidden);
    if (!side) continue;
    const grand = counts[lastRow][lastColumn];
    let best = { r: 0, c: 0, cost: Infinity };
    counts.forEach((row, r) =>
      row.forEach((count, c) => {
        if (hidden[r][c] || side.has(r) === side.has(counts.length + c)) return;
        const cost = count + (r === lastRow || c === lastColumn ? 2 * grand : count > SLACK ? 0 : grand);
        if (cost < best.cost) best = { r, c, cost };
      }),
    );
    if (best.cost < Infinity) hidden[best.r][best.c] = true;
  }
  return hidden;
}
