import { explanationBlocks } from '@shared/analyses/replay/describe/explanation';
import type { Explanation } from '@shared/analyses/replay/result';
import type { TableData } from '@shared/document/blocks';
import { printed, roundingNote, shortened, type Edition, type PrintedReport } from '@shared/document/printed';
import { renderTableWith } from '@shared/document/render';
import type { ReportFormat, TemplateName } from '@shared/document/report-spec';
import { plainRows } from '@shared/document/sheets';
import type { Findings } from '@shared/study/findings';
import { ALLOWANCES, buildReport } from '@shared/study/report';
import type { Study } from '@shared/study/study';
import { joined, msg, type Text } from '@shared/text/message';
import { SYNTHETIC_NOTICE } from '@shared/text/notices';
import { Printer, type Voice } from '@shared/text/printer';
import { EXACT, type Privacy } from '@shared/text/privacy';
import { spreadsheetCsv } from './csv';

export interface ReportOrder {
  edition: Edition;
  template: TemplateName;
  formats: ReportFormat[];
  /** A preview cuts very long tables short. */
  preview?: boolean;
}

interface TableOrder {
  title: string;
  format: 'csv' | 'xlsx';
  voice: Voice;
  privacy: Privacy;
}

export interface Written {
  bytes: Uint8Array;
  pages?: number;
  /** What the analyst should know about this file. */
  warning?: Text;
}

const PREVIEW_ROWS = 1000;
const BRIEF_PAGES = 2;

// These libraries are large, and most workers never need them.
const WRITERS: Record<ReportFormat, (report: PrintedReport) => Promise<Written>> = {
  pdf: async (report) => (await import('./pdf')).typeset(report),
  docx: async (report) => ({ bytes: await (await import('./word')).renderWord(report) }),
  xlsx: async (report) => ({ bytes: await (await import('./excel')).renderExcel(report) }),
  html: async (report) => ({ bytes: (await import('./html')).renderHtml(report) }),
};

const fittedLogo = async (logo: string): Promise<string> => (await import('./pictures')).fittedLogo(logo);

type Draft = (allowance?: (typeof ALLOWANCES)[number]) => PrintedReport;

/** The PDF is the measure for every format, since Word sets the same words a little tighter. */
async function fullestBrief(draft: Draft): Promise<PrintedReport> {
  const fits = async (report: PrintedReport): Promise<boolean> =>
    ((await WRITERS.pdf(report)).pages ?? 0) <= BRIEF_PAGES;
  // Where the analyst's own additions make two pages impossible, cutting would gain nothing.
  if (!(await fits(draft(ALLOWANCES.at(-1))))) return draft();
  for (const allowance of ALLOWANCES) {
    const report = draft(allowance);
    if (await fits(report)) return report;
  }
  return draft();
}

export const reportTasks = {
  async renderReport(findings: Findings, { edition, template, formats, preview }: ReportOrder): Promise<Written[]> {
    const logo = findings.study.report?.logo && (await fittedLogo(findings.study.report.logo));
    const draft: Draft = (allowance) => ({ ...printed(buildReport(findings, edition, template, allowance)), logo });
    const whole = template === 'brief' ? await fullestBrief(draft) : draft();
    const report = preview ? shortened(whole, PREVIEW_ROWS) : whole;
    const files: Written[] = [];
    for (const format of formats) {
      const file = await WRITERS[format](report);
      if (template === 'brief' && (file.pages ?? 0) > BRIEF_PAGES)
        file.warning ??= msg('report.briefRunsPages', { pages: file.pages });
      files.push(file);
    }
    return files;
  },

  checkLogo: ({ logo }: { logo: string }): Promise<string> => fittedLogo(logo),

  async renderTable(data: TableData, { title, format, voice, privacy }: TableOrder): Promise<Uint8Array> {
    const printer = new Printer(voice, privacy);
    const own = renderTableWith(printer, data);
    if (format === 'csv') return new TextEncoder().encode(spreadsheetCsv(plainRows(own.sheet())));
    return (await import('./excel')).renderTable(
      title,
      own,
      own.protects ? printer.say(roundingNote(privacy)) : undefined,
    );
  },

  async renderAppeal(
    explanation: Explanation,
    { study, edition }: { study: Study; edition: Edition },
  ): Promise<Uint8Array> {
    const subtitle = [
      study.title,
      edition.date,
      msg('report.confidentialAboutOne'),
      study.synthetic && SYNTHETIC_NOTICE,
    ];
    return (await import('./pdf')).renderPdf({
      title: msg('report.whyPlacement'),
      subtitle: joined(subtitle, '. '),
      paper: study.report?.paper,
      language: study.report?.language ?? 'en',
      privacy: EXACT,
      sections: [
        { title: msg('report.student', { student: explanation.student }), blocks: explanationBlocks(explanation) },
      ],
    });
  },
};
