import type { Interval } from '../../numerics/summary';

/** One draw's numbers, by name. NaN is a figure that the draw does not have. */
export type Figures = Record<string, Float64Array>;

/** Each figure's mean and 95% interval, and how many draws had it. */
export interface Summary {
  draws: number;
  figures: Record<string, Record<keyof Interval | 'count', Float64Array>>;
}

/** Up to here the percentiles are exact. Later draws sharpen only the mean, which keeps memory bounded. */
const RANKED_DRAWS = 4000;
const TAIL = 0.025;

/** Keeps the `size` least values seen, ascending, in the part of `kept` that starts at `from`. */
function keepLeast(kept: Float64Array, from: number, size: number, value: number): void {
  let at = from + size - 1;
  if (value >= kept[at]) return;
  for (; at > from && kept[at - 1] > value; at--) kept[at] = kept[at - 1];
  kept[at] = value;
}

/** Summarises draws as they come, from their sums and tails. Add them in order, so that rounding is the same every time. */
export class Totals {
  private draws = 0;
  private readonly tail: number;
  private readonly figures = new Map<string, Record<'count' | 'ranked' | 'sum' | 'least' | 'most', Float64Array>>();

  constructor(planned: number) {
    this.tail = Math.floor(TAIL * (Math.min(planned, RANKED_DRAWS) + 1)) + 2;
  }

  add(figures: Figures): void {
    const { tail } = this;
    for (const [name, values] of Object.entries(figures)) {
      const own = this.figures.get(name) ?? this.start(name, values.length);
      for (let k = 0; k < values.length; k++) {
        if (!Number.isFinite(values[k])) continue;
        own.count[k]++;
        own.sum[k] += values[k];
        if (own.ranked[k] === RANKED_DRAWS) continue;
        own.ranked[k]++;
        keepLeast(own.least, k * tail, tail, values[k]);
        keepLeast(own.most, k * tail, tail, -values[k]);
      }
    }
    this.draws++;
  }

  private start(name: string, length: number): NonNullable<ReturnType<Totals['figures']['get']>> {
    const [count, ranked, sum] = [0, 1, 2].map(() => new Float64Array(length));
    const [least, most] = [0, 1].map(() => new Float64Array(length * this.tail).fill(Infinity));
    const own = { count, ranked, sum, least, most };
    this.figures.set(name, own);
    return own;
  }

  summary(): Summary {
    const { tail } = this;
    const entries = [...this.figures].map(([name, { count, ranked, sum, least, most }]) => {
      const percentile = (kept: Float64Array, k: number): number => {
        // One more draw falls below the kth of n with a chance of k / (n + 1).
        const position = Math.max(0, TAIL * (ranked[k] + 1) - 1);
        const [at, part] = [k * tail + Math.floor(position), position % 1];
        return part > 0 ? kept[at] + part * (kept[at + 1] - kept[at]) : kept[at];
      };
      // Summing equal values can round, and a result that never varies should be exact.
      const mean = sum.map((total, k) =>
        count[k] === ranked[k] && least[k * tail] === -most[k * tail] ? least[k * tail] : total / count[k],
      );
      return [
        name,
        { count, mean, low: sum.map((_, k) => percentile(least, k)), high: sum.map((_, k) => 0 - percentile(most, k)) },
      ];
    });
    return { draws: this.draws, figures: Object.fromEntries(entries) };
  }
}

/** One figure's interval, if some draw had it or, with `always`, if every draw did. */
export function intervalIn({ draws, figures }: Summary, name: string, at = 0, always = false): Interval | undefined {
  const own = figures[name];
  if (!own || !(own.count[at] >= (always ? draws : 1))) return undefined;
  return { mean: own.mean[at], low: own.low[at], high: own.high[at] };
}
