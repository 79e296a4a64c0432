import type { ResultKey } from '../../analyses/registry';
import type { NearMatch } from '../../market/catchments/matches';
import type { Catchments } from '../../market/catchments/spec';
import type { Districting } from '../../market/catchments/tally';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Warning } from '../../text/errors';

interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** A file of catchments as it was read, with the names that have yet to be matched. */
export interface CatchmentDraft {
  fields: string[];
  catchments: Catchments;
  near: NearMatch[];
}

export interface YearApi {
  /** It saves nothing. Without `school`, the likeliest field is taken. */
  'catchments.read'(args: NamedFile & Pick<Catchments, 'school' | 'area' | 'by'>): CatchmentDraft;
  'catchments.check'(args: { catchments: Catchments }): { warnings: Warning[] };
  'catchments.areas'(args: { scenario: ScenarioSpec }): Districting;
  /** GeoJSON, or a table of area and school where there are no outlines. */
  'catchments.export'(args: { scenario: ScenarioSpec }): NamedFile;
  'rules.file'(args: { file: 'lottery.csv' | 'catchments.csv' }): NamedFile;
  /** One of the pupil-level files of a result that is up to date. */
  'results.file'(args: ResultKey & { file: string }): NamedFile;
  'scenario.moves'(args: { name: string }): NamedFile;
  /** Takes a file of declines and late applicants, and runs the second round. A bad file changes nothing. */
  'secondRound.add'(args: NamedFile): void;
  'secondRound.remove'(args: object): void;
}
