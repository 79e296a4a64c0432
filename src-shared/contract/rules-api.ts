import type { Download } from './api';
import type { Explanation } from './replay-result';
import type { Rules } from './rules-spec';

export interface PlacementRow {
  student: string;
  school?: string;
  /** 1 for a first choice. */
  choice?: number;
  listed: number;
  /** The official school, where the data has one: empty for none. */
  official?: string;
}

export interface PlacementQuery {
  /** Part of a student's id, or of their school's. */
  search: string;
  /** Keeps only the students whose official school differs. */
  differing?: boolean;
  offset: number;
  limit: number;
}

export type ReplayTable = 'placements' | 'schools' | 'differences' | 'chances';

export interface RulesApi {
  /** Fails, naming the rule, if these contradict each other or the data. */
  'rules.check'(args: { rules: Rules }): void;
  'replay.placements'(args: PlacementQuery): { total: number; rows: PlacementRow[] };
  'replay.explain'(args: { student: string }): Explanation;
  /** The explanation as a PDF page. */
  'replay.appeal'(args: { student: string }): Download;
  'replay.export'(args: { table?: ReplayTable }): Download;
}
