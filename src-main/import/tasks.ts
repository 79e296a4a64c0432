import type { DataProfile } from '@shared/market/data-profile';
import type { DataProblem } from '@shared/market/input/data-problems';
import type { DataSpec } from '@shared/market/input/data-spec';
import type { Market } from '@shared/market/market';
import { profileOf } from '@shared/market/profile';
import type { FilePreview, Proposal, RowPage, TableDraft } from '@shared/study/api/data-api';
import { msg } from '@shared/text/message';
import type { Progress } from '@shared/text/progress';
import { importMarket } from './build-market';
import { pageOf, previewTable } from './preview';
import { problemsIn } from './problems';
import { propose } from './proposals';
import { Reader, type FileContents } from './read/reader';
import { templateWorkbook } from './template';

export interface Imported {
  market: Market;
  profile: DataProfile;
  remarks: DataProblem[];
}

export const importTasks = {
  tableSheets: (files: FileContents, file: string, progress: Progress): (string | null)[] =>
    new Reader(files, {}, progress).tableSheets(file),
  previewTable: (files: FileContents, draft: TableDraft, progress: Progress): FilePreview =>
    previewTable(files, draft, progress),
  tableRows: (files: FileContents, page: TableDraft & { from: number; count: number }): RowPage =>
    pageOf(files, page, page.from, page.count),
  propose: (files: FileContents, data: DataSpec): Proposal[] => propose(files, data),
  template: (() => templateWorkbook()) as (shared: object, args: undefined) => Uint8Array,

  /** Problems are returned, because an error that crosses threads keeps only one. */
  importData(files: FileContents, data: DataSpec, progress: Progress): Imported | { problems: DataProblem[] } {
    try {
      const { market, remarks } = importMarket(data, files, progress);
      progress(0.95, msg('import.describingMarket'));
      return { market, remarks, profile: profileOf(market) };
    } catch (error) {
      return { problems: problemsIn(error) };
    }
  },
};
