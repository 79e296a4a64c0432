import type { Interval } from '../numerics/summary';
import { decimal, percent, plural, withInterval } from '../text/format';
import { hiddenInGrid, hiddenInLine, isSmall } from './suppression';

/** Stands for any hidden figure, small or not, so that the mark itself tells nothing. */
export const HIDDEN = '*';

/** A figure, or null where it is hidden. */
export type Shown<T = number> = T | null;

export interface Fraction {
  count: number;
  of: number;
}

export function shown<T>(value: Shown<T>, format: (value: T) => string): string {
  return value === null ? HIDDEN : format(value);
}

/**
 * Decides which figures about pupils may be printed. A count is small when it is above 0 and under the threshold.
 * Counts may be means over draws. Counts of schools and seats are public, and need not pass through here.
 */
export class Privacy {
  constructor(readonly threshold: number) {}

  small(count: number): boolean {
    return isSmall(count, this.threshold);
  }

  /** Whether a count is small, or gives away a small one: the rest of its printed total `of`, or that total. */
  hides(count: number, of?: number): boolean {
    return this.small(count) || (of !== undefined && (this.small(of) || this.small(of - count)));
  }

  /** For a cell: "1,204" or the mark. */
  count(count: number, of?: number): string {
    return this.hides(count, of) ? HIDDEN : decimal(count);
  }

  /** For a cell: a share of `of` pupils, with its interval if it has one, or the mark. */
  share(share: number | Interval, of: number, format: (share: number) => string = percent): string {
    const interval = typeof share === 'number' ? { mean: share, low: share, high: share } : share;
    return this.hides(interval.mean * of, of) ? HIDDEN : withInterval(interval, format);
  }

  /** For a sentence: "1,204 students", "fewer than 10 students" or "all but a few students". */
  people(count: number, one = 'student', of?: number, many = `${one}s`): string {
    if (!this.hides(count, of)) return plural(count, one, many);
    return count < this.threshold ? `fewer than ${this.threshold} ${many}` : `all but a few ${many}`;
  }

  /** For a sentence: "3.1%", or a bound that gives no count away, such as "under 0.4%". */
  shareInWords(share: number, of: number, digits = 1): string {
    if (!this.hides(share * of, of)) return percent(share, digits);
    if (of < 2 * this.threshold) return 'an undisclosed share';
    const bound = Math.ceil((this.threshold / of) * 10 ** (digits + 2)) / 10 ** (digits + 2);
    return share < 0.5 ? `under ${percent(bound, digits)}` : `over ${percent(1 - bound, digits)}`;
  }

  /** Counts that add up to a printed total. Others are hidden with a small one, so that subtraction cannot find it. */
  parts(counts: readonly number[]): Shown[] {
    const hidden = hiddenInLine(counts, this.threshold);
    return counts.map((count, at) => (hidden[at] ? null : count));
  }

  /** A cross-table, such as schools by groups, with its totals. Print these totals, and not your own. */
  grid(counts: readonly (readonly number[])[]): { cells: Shown[][]; rowTotals: Shown[]; columnTotals: Shown[] } {
    const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
    const rows = counts.map((row) => [...row, sum(row)]);
    const all = [...rows, (rows[0] ?? [0]).map((_, column) => sum(rows.map((row) => row[column])))];
    const hidden = hiddenInGrid(all, this.threshold);
    const kept = all.map((row, r) => row.map((count, c) => (hidden[r][c] ? null : count)));
    return {
      cells: kept.slice(0, -1).map((row) => row.slice(0, -1)),
      rowTotals: kept.slice(0, -1).map((row) => row[row.length - 1]),
      columnTotals: kept[kept.length - 1].slice(0, -1),
    };
  }

  /**
   * One measure, such as winners, in groups that may overlap, beside the same for the `whole`. Says which groups to
   * hide: those that are small, those that leave a small rest of the whole, and enough others to cover them.
   */
  hiddenAmong(groups: readonly Fraction[], whole: Fraction): boolean[] {
    const exposes = ({ count, of }: Fraction): boolean => this.hides(count, of);
    const hidden = groups.map(
      (one) => exposes(one) || exposes({ count: whole.count - one.count, of: whole.of - one.of }),
    );
    const covered = (): boolean => {
      const own = groups.filter((_, at) => hidden[at]);
      const pooled = own.reduce((a, b) => ({ count: a.count + b.count, of: a.of + b.of }), { count: 0, of: 0 });
      return own.length === 0 || (own.length > 1 && !exposes(pooled));
    };
    for (const at of [...groups.keys()].sort((a, b) => groups[a].of - groups[b].of)) {
      if (groups[at].of > 0 && !covered()) hidden[at] = true;
    }
    return hidden;
  }
}

/** For the analyst's own window, which hides nothing. */
export const SHOW_ALL = new Privacy(0);
