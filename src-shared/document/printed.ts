import { paragraph, type Block } from './blocks';
import { HIDDEN } from './privacy';
import type { Paper } from './report-spec';

export interface Edition {
  version: string;
  date: string;
  /** The SHA-256 of the study file that the Report step saves. */
  studyHash?: string;
}

export interface Section {
  title: string;
  blocks: Block[];
}

/** The one model from which every format is written. */
export interface Report {
  title: string;
  subtitle: string;
  sections: Section[];
  paper?: Paper;
  logo?: string;
  /** How many sections come before the table of contents, if there is one. */
  contentsAfter?: number;
  /** Printed under each chart or table that hides something. */
  hiddenNote?: string;
}

/** A block as it is printed: nothing is folded, and a chart or table has a number. */
export type Printed =
  | Exclude<Block, { type: 'details' | 'chart' | 'table' | 'heading' }>
  | { type: 'heading'; text: string; minor?: boolean }
  | (Extract<Block, { type: 'chart' | 'table' }> & { label: 'Figure' | 'Table'; number: number; note?: string });

export type Captioned = Extract<Printed, { number: number }>;

export interface PrintedReport extends Omit<Report, 'sections'> {
  paper: Paper;
  sections: { title: string; blocks: Printed[] }[];
}

export function captionOf({ label, number, title }: Captioned): string {
  return `${label} ${number}. ${title}`;
}

/** Small print straight after a chart is about that chart, and as its note cannot be left behind on another page. */
function withChartNotes(blocks: Printed[]): Printed[] {
  const kept: Printed[] = [];
  for (const block of blocks) {
    const last = kept.at(-1);
    if (last?.type === 'chart' && block.type === 'paragraph' && block.tone === 'muted')
      last.note = [last.note, block.text].filter(Boolean).join(' ');
    else kept.push(block);
  }
  return kept;
}

export function printed(report: Report): PrintedReport {
  const counts = { Figure: 0, Table: 0 };
  function print(block: Block, folded: boolean): Printed[] {
    switch (block.type) {
      case 'details':
        return [
          { type: 'heading', text: block.title, minor: folded },
          ...block.blocks.flatMap((one) => print(one, true)),
        ];
      case 'heading':
        return [{ ...block, minor: folded }];
      case 'chart':
      case 'table': {
        const label = block.type === 'chart' ? 'Figure' : 'Table';
        const rows = (block.type === 'chart' ? block.data?.() : block)?.rows ?? [];
        const note = rows.some((row) => row.includes(HIDDEN)) ? report.hiddenNote : undefined;
        return [{ ...block, label, number: ++counts[label], note }];
      }
      case 'figures': {
        const note = block.figures.some(({ value }) => value === HIDDEN) && report.hiddenNote;
        return [block, ...(note ? print(paragraph(note, 'muted'), folded) : [])];
      }
      case 'list':
        return block.items.length > 0 ? [block] : [];
      default:
        return [block];
    }
  }
  const sections = report.sections.map(({ title, blocks }) => ({
    title,
    blocks: withChartNotes(blocks.flatMap((block) => print(block, false))),
  }));
  return { ...report, paper: report.paper ?? 'A4', sections };
}

/** In points. Charts are drawn `CHART_PIXELS` wide, and scaled to the width of the text. */
export const PAGES: Record<Paper, { width: number; height: number }> = {
  A4: { width: 595.28, height: 841.89 },
  Letter: { width: 612, height: 792 },
};
export const MARGIN = 52;
export const FOOT_MARGIN = 60;
export const CHART_PIXELS = 680;
const TALLEST_CHART = 580;

export function textWidth(paper: Paper): number {
  return PAGES[paper].width - 2 * MARGIN;
}

/** The size on the page of a chart that is `height` pixels tall. */
export function chartSize(height: number, paper: Paper): { width: number; height: number } {
  const scale = Math.min(textWidth(paper) / CHART_PIXELS, TALLEST_CHART / height);
  return { width: CHART_PIXELS * scale, height: height * scale };
}

export function shortened(report: PrintedReport, most: number): PrintedReport {
  const cut = (block: Printed): Printed =>
    block.type === 'table' && block.rows.length > most
      ? { ...block, rows: block.rows.slice(0, most), note: 'The preview stops here. The saved report has every row.' }
      : block;
  return { ...report, sections: report.sections.map((one) => ({ ...one, blocks: one.blocks.map(cut) })) };
}
