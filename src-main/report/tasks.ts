import type { Findings } from '@shared/contract/findings';
import { buildReport, type Edition } from '@shared/presentation/report';

export const reportTasks = {
  async renderPdf(findings: Findings, edition: Edition): Promise<Uint8Array> {
    // The PDF and chart libraries are large, and most workers never need them.
    const { renderPdf } = await import('./pdf');
    return renderPdf(buildReport(findings, edition));
  },
};
