import type { Download } from './api';
import type { DataSpec, TableName, TableSpec } from './data-spec';

export interface FilePreview {
  file: string;
  encoding: string;
  separator: string;
  rowCount: number;
  header: string[];
  rows: string[][];
  /** What the file seems to be, and which of its columns would have which role in each kind of table. */
  guess: { table?: TableName; columns: Record<TableName, TableSpec['columns']> };
}

export interface DataApi {
  /** Holds a file for previewing. It enters the project only when `data.confirm` succeeds. */
  'data.stage'(args: { name: string; bytes: Uint8Array }): void;
  'data.preview'(args: TableSpec): FilePreview;
  'data.confirm'(args: { data: DataSpec }): void;
  /** Forgets the staged files. */
  'data.discard'(args: object): void;
  'data.export'(args: { file: string }): Download;
}
