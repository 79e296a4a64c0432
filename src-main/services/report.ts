import { plainRows } from '@shared/document/numbers';
import type { ReportFormat, TemplateName } from '@shared/document/report-spec';
import type { ReportApi, ReportFile } from '@shared/study/api/report-api';
import { findingsOf } from '../project/findings';
import { fingerprint } from '../project/keys';
import { spreadsheetCsv } from '../report/csv';
import { editionOf, studyFileOf } from '../report/edition';
import type { ReportOrder, Written } from '../report/tasks';
import { fileNameFor } from '../store/project-folder';
import type { Handlers, Session } from './session';

const FILE_NAMES: Record<TemplateName, string> = { brief: 'brief', full: 'report', annex: 'annex' };

/** One file a format, all from the same findings. */
export function writeReports(
  { project, pool, environment }: Session,
  wanted: Omit<ReportOrder, 'edition'>,
  studyFile = studyFileOf(project.study),
): Promise<Written[]> {
  const findings = findingsOf(project);
  const order = { ...wanted, edition: editionOf(environment.version, studyFile) };
  const name = wanted.preview ? 'preview' : '';
  // Word takes about as long as the other three together, so it gets a worker to itself.
  const batches = [true, false]
    .map((word) => order.formats.filter((format) => (format === 'docx') === word))
    .filter(({ length }) => length > 0);
  return project.jobs.run({ kind: 'report', name }, fingerprint([order, project.state().results]), async (job) => {
    job.progress(0, 'Writing the report');
    const written = await Promise.all(
      batches.map((formats) =>
        pool.run('renderReport', findings, { ...order, formats }, { signal: job.signal, interactive: true }),
      ),
    );
    return order.formats.map((format) => written.flat()[batches.flat().indexOf(format)]);
  });
}

async function reportFile(
  session: Session,
  template: TemplateName,
  format: ReportFormat,
  preview = false,
): Promise<ReportFile> {
  const name = `${fileNameFor(session.project.study.title)} ${FILE_NAMES[template]}.${format}`;
  const [file] = await writeReports(session, { template, formats: [format], preview });
  return { name, ...file };
}

export const reportHandlers: Handlers<keyof ReportApi> = {
  'report.pdf': (session) => reportFile(session, 'full', 'pdf'),

  'report.save': (session, { template, format }) => reportFile(session, template, format),

  'report.preview': (session, { template }) => reportFile(session, template, 'pdf', true),

  'report.table': async ({ pool }, { title, data, format }) => ({
    name: `${fileNameFor(title)}.${format}`,
    bytes:
      format === 'csv'
        ? new TextEncoder().encode(spreadsheetCsv(plainRows(data)))
        : await pool.run('renderTable', data, title, { interactive: true }),
  }),
};
