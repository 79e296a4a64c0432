import type { TableData } from '../../document/blocks';
import type { ReportFormat, TemplateName } from '../../document/report-spec';
import type { Download } from './index';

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
