import type { Download } from './api';

export interface PlacementRow {
  student: string;
  school?: string;
  /** 1 for a first choice. */
  choice?: number;
  listed: number;
}

export interface RulesApi {
  /** One page of the replay, for the students whose id or school contains `search`. */
  'replay.placements'(args: { search: string; offset: number; limit: number }): { total: number; rows: PlacementRow[] };
  'replay.export'(args: object): Download;
}
