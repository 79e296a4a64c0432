import type { Findings } from '@shared/contract/findings';
import type { Explanation } from '@shared/contract/replay-result';
import type { Study } from '@shared/contract/study';
import { explanationBlocks } from '@shared/presentation/explanation';
import { SYNTHETIC_NOTICE } from '@shared/presentation/notices';
import { buildReport, type Edition, type Report } from '@shared/presentation/report';

async function toPdf(report: Report): Promise<Uint8Array> {
  // The PDF and chart libraries are large, and most workers never need them.
  const { renderPdf } = await import('./pdf');
  return renderPdf(report);
}

export const reportTasks = {
  renderPdf: (findings: Findings, edition: Edition): Promise<Uint8Array> => toPdf(buildReport(findings, edition)),

  renderAppeal(explanation: Explanation, { study, edition }: { study: Study; edition: Edition }): Promise<Uint8Array> {
    const subtitle = [study.title, edition.date, 'Confidential: about one pupil', study.synthetic && SYNTHETIC_NOTICE];
    return toPdf({
      title: 'Why this placement?',
      subtitle: subtitle.filter(Boolean).join('. '),
      sections: [{ title: `Student ${explanation.student}`, blocks: explanationBlocks(explanation) }],
    });
  },
};
