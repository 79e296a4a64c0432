import type { DataChange } from '../../market/changes';
import type { AttributeProfile } from '../../market/data-profile';
import type { DataProblem } from '../../market/input/data-problems';
import type { DataSpec, TableName, TableSpec } from '../../market/input/data-spec';
import type { SourceSpec } from '../../market/input/source-spec';
import type { Places } from '../../market/places';
import type { Text } from '../../text/message';
import type { Download } from './index';

/** A table as the analyst has described it so far. */
export interface TableDraft {
  table?: TableName;
  spec: TableSpec;
  /** The other tables, which help with encodings, roles and school averages. */
  others?: DataSpec;
}

/** How a file was read, whether by detection or by a setting. */
export interface Reading extends Omit<SourceSpec, 'file'> {
  sheets?: string[];
  /** Rows with nothing in them, which were skipped. */
  emptyRows: number;
}

/** How a table is laid out and what its columns mean. */
export type Arrangement = Pick<TableSpec, 'columns' | 'layout' | 'ranks' | 'blocks' | 'cells' | 'ignore'>;

export interface ColumnProfile extends AttributeProfile {
  /** The ways in which its missing values are written. */
  blanks: string[];
}

export interface FilePreview {
  reading: Reading;
  /** The columns of the file itself. */
  header: string[];
  /** The columns and rows after reshaping and the steps, or as far as those got. */
  columns: ColumnProfile[];
  rowCount: number;
  /** What each step did. */
  outcomes: Text[];
  /** What stopped the reshaping or a step. */
  problems: DataProblem[];
  notices: Text[];
  guess: {
    table?: TableName;
    /** For each kind of table that the file might be. */
    arrangements: Record<TableName, Arrangement>;
    /** The roles of the columns as they now are. */
    columns?: TableSpec['columns'];
  };
}

export interface RowPage {
  /** Each row's number in its file. */
  numbers: number[];
  rows: string[][];
}

/** Preparation that the files seem to need. It changes nothing until the analyst accepts it. */
export interface Proposal {
  title: Text;
  /** What it would do, and why. */
  lines: Text[];
  /** Roles to set, and steps to add. */
  edits: Partial<Record<TableName, Pick<TableSpec, 'columns' | 'steps'>>>;
}

export interface DataApi {
  /** Holds a file for previewing. It enters the project only when `data.confirm` succeeds. */
  'data.stage'(args: { name: string; bytes: Uint8Array }): void;
  /** The sheets of a workbook that look like tables of their own. A text file has one, with no name. */
  'data.sheets'(args: { file: string }): { sheets: (string | null)[] };
  'data.preview'(args: TableDraft): FilePreview;
  'data.rows'(args: TableDraft & { from: number; count: number }): RowPage;
  'data.propose'(args: { data: DataSpec }): { proposals: Proposal[] };
  /** Imports the data, unless there are problems, in which case nothing changes. Says how it differs from any before. */
  'data.confirm'(args: { data: DataSpec }): { changes?: DataChange[] };
  'data.places'(args: object): Places;
  /** By row: all that stopped the last import, and what the imported data has that is worth a look. */
  'data.problems'(args: object): { refusals: DataProblem[]; remarks: DataProblem[] };
  /** Forgets the staged files. */
  'data.discard'(args: object): void;
  'data.export'(args: { file: string }): Download;
  'data.template'(args: object): Download;
}
