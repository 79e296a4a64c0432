import type { Odds } from '../chances/odds';

/** Two expected utilities this near, relative to the utilities, are the same lottery up to rounding. */
const TIE = 1e-10;

/**
 * Every list worth submitting, for one kind of family, as a tree in depth-first order. A list ends once a place is
 * certain, and holds no school at a position where it is hopeless, so few of all the possible lists are left.
 */
export class ListTree {
  readonly size: number;
  private readonly option: Uint8Array;
  private readonly depth: Uint8Array;
  private readonly chance: Float64Array;
  private readonly left: Float64Array;
  /** The node after each one's last descendant. */
  private readonly end: Int32Array;
  /** The greatest depth at which each option occurs. */
  private readonly deepest: Int8Array;
  private readonly gain: Float64Array;
  private readonly value: Float64Array;
  private readonly bestFrom: Float64Array;

  /** Undefined where there are more than `most` lists. `slots` are the positions that a list may use. */
  static of(odds: Odds, slots: readonly number[], most: number): ListTree | undefined {
    const nodes: Node[] = [];
    const used = odds.prospects.map((_, option) => option === odds.fallback);
    const grow = (depth: number): void => {
      for (let option = 0; option < used.length && nodes.length <= most; option++) {
        const chance = used[option] ? 0 : odds.step(depth, option, slots[depth]);
        if (chance === 0) continue;
        const node = { option, depth, chance, left: odds.left[depth + 1], end: 0 };
        nodes.push(node);
        used[option] = true;
        if (node.left > 0 && depth + 1 < slots.length) grow(depth + 1);
        used[option] = false;
        node.end = nodes.length;
      }
    };
    if (slots.length > 0) grow(0);
    return nodes.length > most ? undefined : new ListTree(nodes, used.length, slots.length, odds.fallback);
  }

  private constructor(
    nodes: Node[],
    options: number,
    slots: number,
    private readonly fallback: number,
  ) {
    this.size = nodes.length;
    this.option = new Uint8Array(nodes.map(({ option }) => option));
    this.depth = new Uint8Array(nodes.map(({ depth }) => depth));
    this.chance = new Float64Array(nodes.map(({ chance }) => chance));
    this.left = new Float64Array(nodes.map(({ left }) => left));
    this.end = new Int32Array(nodes.map(({ end }) => end));
    this.deepest = new Int8Array(options).fill(-1);
    for (const { option, depth } of nodes) this.deepest[option] = Math.max(this.deepest[option], depth);
    this.gain = new Float64Array(options);
    this.value = new Float64Array(slots + 1);
    this.bestFrom = new Float64Array(slots + 1);
  }

  /** The options on the way to a node. -1 is the empty list. */
  listAt(node: number): number[] {
    const list: number[] = [];
    for (let at = 0; at <= node; at = this.end[at] > node ? at + 1 : this.end[at]) {
      if (this.end[at] > node) list.push(this.option[at]);
    }
    return list;
  }

  /**
   * The best list for some utilities, by branch and bound, or -1 where none beats the empty one. Given a `rival`
   * lottery, it is instead the first list found that beats that.
   */
  search(utility: Float64Array, rival?: Float64Array): number {
    const { option, depth, chance, left, end, deepest, gain, value, bestFrom } = this;
    const base = this.fallback < 0 ? 0 : utility[this.fallback];
    let bar = 0;
    for (let d = 0; d < bestFrom.length; d++) bestFrom[d] = 0;
    for (let j = 0; j < gain.length; j++) {
      const own = (gain[j] = utility[j] - base);
      if (rival) bar += rival[j] * own;
      if (deepest[j] >= 0 && own > bestFrom[deepest[j]]) bestFrom[deepest[j]] = own;
    }
    for (let d = bestFrom.length - 2; d >= 0; d--) if (bestFrom[d + 1] > bestFrom[d]) bestFrom[d] = bestFrom[d + 1];
    const tie = TIE * bestFrom[0];
    bar += tie;
    let best = -1;
    if (bestFrom[0] <= bar) return best;
    for (let node = 0; node < option.length;) {
      const own = gain[option[node]];
      if (own > 0) {
        const d = depth[node];
        const total = value[d] + chance[node] * own;
        if (total > bar) {
          if (rival) return node;
          best = node;
          bar = total + tie;
        }
        if (total + left[node] * bestFrom[d + 1] > bar) {
          value[d + 1] = total;
          node++;
          continue;
        }
      }
      node = end[node];
    }
    return best;
  }
}

interface Node {
  option: number;
  depth: number;
  chance: number;
  left: number;
  end: number;
}
