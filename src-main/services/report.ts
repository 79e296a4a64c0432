import { findingsOf } from '../analysis/findings';
import { fingerprint } from '../analysis/inputs';
import { editionOf } from '../report/edition';
import { fileNameFor } from '../store/project-folder';
import type { Handlers } from './session';

export const reportHandlers: Handlers<'report.pdf'> = {
  async 'report.pdf'({ project, pool, environment }) {
    const findings = findingsOf(project);
    const edition = editionOf(environment.version);
    const bytes = await project.jobs.run({ kind: 'report', name: '' }, fingerprint(project.state().results), (job) =>
      pool.run('renderPdf', findings, edition, { ...job, interactive: true }),
    );
    return { name: `${fileNameFor(project.study.title)} report.pdf`, bytes };
  },
};
