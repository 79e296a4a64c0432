import type { TableData } from '../../document/blocks';
import type { ReportFormat, TemplateName } from '../../document/report-spec';
import type { Language } from '../../text/catalogues';
import type { Text } from '../../text/message';
import type { Privacy } from '../../text/privacy';
import type { Download } from './index';

export interface ReportFile extends Download {
  pages?: number;
  /** What the analyst should know about this file. */
  warning?: Text;
}

export interface ReportApi {
  /** The policy report, as a PDF. */
  'report.pdf'(args: object): ReportFile;
  'report.save'(args: { template: TemplateName; format: ReportFormat }): ReportFile;
  /** A PDF to look at, which is not an export. */
  'report.preview'(args: { template: TemplateName }): ReportFile;
  /** What a chart or table may show when it leaves the window. */
  'report.privacy'(args: object): Privacy;
  /** One table, rounded as a report's would be. With `exact` it is not, and that is logged. */
  'report.table'(args: {
    title: string;
    data: TableData;
    format: 'csv' | 'xlsx';
    exact?: boolean;
    language?: Language;
  }): Download;
}
