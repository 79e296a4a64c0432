import type { Paper } from '../../contract/report-spec';
import { chartSize, FOOT_MARGIN, MARGIN, PAGES, textWidth, type Printed, type PrintedReport } from './document';

// A generous guess at a report's length, so that one choice of content fits in both PDF and Word.

/** The mean width of a letter, and the height of a line, as multiples of the type size. */
const [LETTER, LINE] = [0.5, 1.42];
const [TITLE, SECTION_TITLE, CAPTION] = [75, 44, 28];

function heightOf(block: Printed, paper: Paper): number {
  const text = (words: string, size: number): number =>
    Math.ceil((words.length * size * LETTER) / textWidth(paper)) * size * LINE;
  switch (block.type) {
    case 'heading':
      return text(block.text, 12) + 14;
    case 'paragraph':
      return text(block.text, block.tone === 'lead' ? 11.5 : block.tone === 'muted' ? 8.5 : 10) + 6;
    case 'list':
      return block.items.reduce((sum, item) => sum + text(item, 10) + 3, 4);
    case 'notice':
      return text(block.text, 9) + 16;
    case 'figures':
      return 62;
    case 'chart':
      return CAPTION + chartSize(block.height, paper).height + 6 + text(block.note ?? '', 8);
    case 'table':
      return CAPTION + 8 + (block.rows.length + 1) * 17 + text(block.note ?? '', 8);
  }
}

export function likelyPages({ title, sections, paper }: PrintedReport): number {
  const room = PAGES[paper].height - MARGIN - FOOT_MARGIN;
  let [pages, used] = [1, TITLE + 30 * Math.floor(title.length / 32)];
  for (const { blocks } of sections) {
    // A heading goes to the page of whatever follows it.
    let held = SECTION_TITLE;
    for (const block of blocks) {
      held += heightOf(block, paper);
      if (block.type === 'heading') continue;
      if (used + held > room) [pages, used] = [pages + Math.ceil(held / room), 0];
      [used, held] = [used + (held % room), 0];
    }
  }
  return pages;
}
