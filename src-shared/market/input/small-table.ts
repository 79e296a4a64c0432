export interface WantedColumns {
  texts: string[];
  numbers: string[];
  required: string[];
}

/** Some columns of a file that is no part of the data, such as cohorts. One that the file lacks is absent. */
export interface SmallTable {
  file: string;
  /** Each row's number in the file. */
  rows: number[];
  texts: Record<string, string[] | undefined>;
  /** NaN where the cell is blank. */
  numbers: Record<string, Float64Array | undefined>;
}

export interface AreaCentre {
  area: string;
  lat: number;
  lon: number;
}
