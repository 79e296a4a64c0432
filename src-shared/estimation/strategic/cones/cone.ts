/** Entries smaller than this are rounding. */
const ZERO = 1e-12;

/**
 * The utilities that explain one list. They lie inside some rows, held by the direction of each of the sampler's moves:
 * one option at a time, and last all together. Where the rows are only an outer bound, `holds` has the last word.
 */
export class Cone {
  readonly rowCount: number;
  /** Move m bounds from below by entries `bounds[2m]` up to `bounds[2m + 1]`, and from above up to `bounds[2m + 2]`. */
  readonly bounds: number[] = [0];
  readonly row: number[] = [];
  /** Each entry's slope along its move, then minus its inverse. */
  readonly slopes: number[] = [];

  constructor(
    rows: Float64Array[],
    /** A point inside. */
    readonly start: Float64Array,
    readonly holds?: (utility: Float64Array) => boolean,
    /** Whether `holds` is cheap and fails often, and so is best asked after every move. */
    readonly fussy = false,
  ) {
    this.rowCount = rows.length;
    for (let move = 0; move <= start.length; move++) {
      for (const sign of [1, -1]) {
        rows.forEach((row, r) => {
          const slope = move < start.length ? row[move] : row.reduce((sum, entry) => sum + entry);
          if (sign * slope < ZERO) return;
          this.row.push(r);
          this.slopes.push(slope, -1 / slope);
        });
        this.bounds.push(this.row.length);
      }
    }
  }

  /** Writes how far inside each row a point is. */
  measure(utility: Float64Array, slack: Float64Array): void {
    const { bounds, row, slopes } = this;
    for (let r = 0; r < this.rowCount; r++) slack[r] = 0;
    for (let j = 0, at = 0; j < utility.length; j++) {
      const value = utility[j];
      for (const end = bounds[2 * j + 2]; at < end; at++) slack[row[at]] += slopes[2 * at] * value;
    }
  }

  contains(utility: Float64Array, slack: Float64Array): boolean {
    if (!this.fussy) {
      this.measure(utility, slack);
      for (let r = 0; r < this.rowCount; r++) if (slack[r] < 0) return false;
    }
    return this.holds?.(utility) ?? true;
  }
}

/** A family's list, as options, with all that its cone depends on but its chances. */
export interface Report {
  /** Cut at the limit, and before the family's current school. */
  list: number[];
  /** The options that it could have listed. */
  open: boolean[];
  limit: number;
  /** The option of its current school, which stands in for the outside option, or -1. */
  fallback: number;
}
