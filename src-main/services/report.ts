import type { ReportFormat, TemplateName } from '@shared/document/report-spec';
import type { ReportApi, ReportFile } from '@shared/study/api/report-api';
import { privacyOf } from '@shared/study/privacy';
import { voiceFor } from '@shared/text/catalogues';
import { msg } from '@shared/text/message';
import { EXACT } from '@shared/text/privacy';
import { findingsOf } from '../project/findings';
import { fingerprint } from '../project/keys';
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
  const order = { ...wanted, edition: editionOf(environment.version, project.study, studyFile) };
  const name = wanted.preview ? 'preview' : '';
  // Word takes about as long as the other three together, so it gets a worker to itself.
  const batches = [true, false]
    .map((word) => order.formats.filter((format) => (format === 'docx') === word))
    .filter(({ length }) => length > 0);
  return project.jobs.run({ kind: 'report', name }, fingerprint([order, project.state().results]), async (job) => {
    job.progress(0, msg('services.writingReport'));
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

  'report.privacy': ({ project }) => privacyOf(project.market, project.study),

  async 'report.table'({ project, pool }, { title, data, format, exact, language = 'en' }) {
    const order = {
      title,
      format,
      voice: voiceFor(language),
      privacy: exact ? EXACT : privacyOf(project.market, project.study),
    };
    return {
      name: `${fileNameFor(title)}.${format}`,
      bytes: await pool.run('renderTable', data, order, { interactive: true }),
    };
  },
};
