/** The utilities that explain one list: those whose product with every row is 0 or more. */
export interface Cone {
  rows: Float64Array[];
  /** A point inside. */
  start: Float64Array;
  /** Where the rows are only an outer bound, this has the last word. */
  holds?(utility: Float64Array): boolean;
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
