import type { ConditionCount } from '../../admission/rules/count';
import type { Rules } from '../../admission/rules-spec';
import type { Explanation } from '../../analyses/replay/result';
import type { Download } from './index';

export interface PlacementRow {
  student: string;
  name?: string;
  school?: string;
  schoolName?: string;
  /** 1 for a first choice. */
  choice?: number;
  listed: number;
  /** The official school, where the data has one: empty for none. */
  official?: string;
  officialName?: string;
}

export interface PlacementQuery {
  /** Parts of a student's id or name, or of their school's. */
  search: string;
  /** Keeps only the students whose official school differs. */
  differing?: boolean;
  offset: number;
  limit: number;
}

export type ReplayTable = 'placements' | 'schools' | 'differences' | 'chances';

export interface RulesApi {
  /** `formula` may be a group's name. There is no count for one that gives numbers other than 1 and 0. */
  'conditions.count'(args: { formula: string; side: 'student' | 'school' }): { count?: ConditionCount };
  /** Fails, naming the rule, if these contradict each other or the data. */
  'rules.check'(args: { rules: Rules }): void;
  'replay.placements'(args: PlacementQuery): { total: number; rows: PlacementRow[] };
  'replay.explain'(args: { student: string }): Explanation;
  /** The explanation as a PDF page. */
  'replay.appeal'(args: { student: string }): Download;
  'replay.export'(args: { table?: ReplayTable }): Download;
}
