import type { Download } from './api';
import type { DataProblem } from './data-problems';
import type { DataSpec, TableName, TableSpec } from './data-spec';
import type { AttributeProfile } from './profile';
import type { SourceSpec } from './source-spec';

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
  outcomes: string[];
  /** What stopped the reshaping or a step. */
  problems: DataProblem[];
  notices: string[];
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

export interface DataApi {
  /** Holds a file for previewing. It enters the project only when `data.confirm` succeeds. */
  'data.stage'(args: { name: string; bytes: Uint8Array }): void;
  /** The sheets of a workbook that look like tables of their own. A text file has one, with no name. */
  'data.sheets'(args: { file: string }): { sheets: (string | null)[] };
  'data.preview'(args: TableDraft): FilePreview;
  'data.rows'(args: TableDraft & { from: number; count: number }): RowPage;
  /** Imports the data, unless there are problems, in which case nothing changes. */
  'data.confirm'(args: { data: DataSpec }): void;
  /** By row: all that stopped the last import, and what the imported data has that is worth a look. */
  'data.problems'(args: object): { refusals: DataProblem[]; remarks: DataProblem[] };
  /** Forgets the staged files. */
  'data.discard'(args: object): void;
  'data.export'(args: { file: string }): Download;
  'data.template'(args: object): Download;
}
