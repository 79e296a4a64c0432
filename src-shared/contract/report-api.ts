import type { TableData } from '../presentation/blocks';
import type { Download } from './api';
import type { ReportFormat, TemplateName } from './report-spec';

export interface ReportFile extends Download {
  pages?: number;
  /** What the analyst should know about this file. */
  warning?: string;
}

export interface ReportApi {
  /** The policy report, as a PDF. */
  'report.pdf'(args: object): ReportFile;
  'report.save'(args: { template: TemplateName; format: ReportFormat }): ReportFile;
  /** A PDF to look at, which is not an export. */
  'report.preview'(args: { template: TemplateName }): ReportFile;
  /** One table as the window shows it. */
  'report.table'(args: { title: string; data: TableData; format: 'csv' | 'xlsx' }): Download;
}
