import { voiceFor, type Language } from '../text/catalogues';
import { joined, msg, type Text } from '../text/message';
import { Printer } from '../text/printer';
import { floorOf, type Privacy } from '../text/privacy';
import type { Block } from './blocks';
import { render, type Rendered } from './render';
import type { Paper } from './report-spec';

export interface Edition {
  version: string;
  date: string;
  /** The SHA-256 of the study file that the Report step saves. */
  studyHash?: string;
}

export interface Section {
  title: Text;
  blocks: Block[];
}

/** The one model from which every format is written. */
export interface Report {
  title: Text;
  subtitle: Text;
  sections: Section[];
  paper?: Paper;
  logo?: string;
  /** How many sections come before the table of contents, if there is one. */
  contentsAfter?: number;
  language: Language;
  privacy: Privacy;
}

/** A block as it is printed: nothing is folded, and a chart or table has a number. */
export type Printed =
  | Exclude<Rendered, { type: 'heading' | 'details' | 'chart' | 'table' }>
  | { type: 'heading'; text: string; minor?: boolean }
  | (Extract<Rendered, { type: 'chart' | 'table' }> & { label: string; number: number; note?: string });

export type Captioned = Extract<Printed, { number: number }>;

export interface PrintedReport extends Pick<Report, 'logo' | 'contentsAfter' | 'language'> {
  title: string;
  subtitle: string;
  paper: Paper;
  sections: { title: string; blocks: Printed[] }[];
  /** For the words that a format adds of its own. */
  say(text: Text): string;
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
      last.note = last.note ? `${last.note} ${block.text}` : block.text;
    else kept.push(block);
  }
  return kept;
}

export function roundingNote(privacy: Privacy): Text {
  return msg('document.protectPupilsCounts', { floor: floorOf(privacy) });
}

export function printed(report: Report): PrintedReport {
  const { language, privacy, logo, contentsAfter, paper = 'A4' } = report;
  const voice = voiceFor(language);
  const { say } = new Printer(voice, privacy);
  const counts = { chart: 0, table: 0 };
  function print(block: Rendered, folded: boolean): Printed[] {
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
        const label = say(block.type === 'chart' ? msg('document.figure') : msg('document.table'));
        const note = block.type === 'table' && block.protects ? say(roundingNote(privacy)) : undefined;
        return [{ ...block, label, number: ++counts[block.type], note }];
      }
      case 'list':
        return block.items.length > 0 ? [block] : [];
      default:
        return [block];
    }
  }
  const sections = report.sections.map(({ title, blocks }) => ({
    title: say(title),
    blocks: withChartNotes(render(blocks, voice, privacy).flatMap((block) => print(block, false))),
  }));
  return {
    title: say(report.title),
    subtitle: say(joined([report.subtitle, language !== 'en' && msg('document.translated')], '. ')),
    language,
    paper,
    logo,
    contentsAfter,
    sections,
    say,
  };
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
      ? { ...block, rows: block.rows.slice(0, most), note: report.say(msg('document.previewStopsHere')) }
      : block;
  return { ...report, sections: report.sections.map((one) => ({ ...one, blocks: one.blocks.map(cut) })) };
}
