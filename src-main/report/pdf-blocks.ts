import type { Block, Chart } from '@shared/presentation/blocks';
import { LIGHT, type Palette } from '@shared/presentation/palette';
import { init } from 'echarts';
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';

export const MARGIN = 52;
export const PRINT: Palette = { ...LIGHT, font: 'Roboto' };

const TEXT_WIDTH = 595 - 2 * MARGIN;
const CHART_PIXELS = 680;
/** A longer table may break across pages, and so cannot be held together with its heading. */
const SHORT_TABLE = 18;
/** A section that is a table of more than a page starts on a fresh one. */
const PAGE_OF_ROWS = 45;
const NOTICE_COLOURS = { warning: ['#b45309', '#fdf3e3'], info: [PRINT.series[0], '#eaf3fa'] };

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : line === 1 ? 0.8 : 0.4),
  hLineColor: (line) => (line === 1 ? PRINT.muted : PRINT.grid),
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : 10),
  paddingRight: () => 0,
  paddingTop: () => 2.5,
  paddingBottom: () => 1,
};

function svgOf({ height, option }: Chart): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: CHART_PIXELS, height });
  try {
    chart.setOption(option(PRINT));
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}

function caption(text: string): Content {
  return { text, bold: true, margin: [0, 8, 0, 4] };
}

function drawTable({ columns, rows }: Extract<Block, { type: 'table' }>): Content {
  const cells = (texts: string[], style: object = {}): TableCell[] =>
    texts.map((text, at) => ({
      text,
      alignment: columns[at].numeric ? 'right' : 'left',
      // An unbroken run, such as a hash, would otherwise push the table off the page.
      ...(/\S{30}/.test(text) && { wordBreak: 'break-all' }),
      ...style,
    }));
  const header = cells(
    columns.map(({ label }) => label),
    { bold: true, color: PRINT.muted },
  );
  const widths = columns.map(({ numeric }) => (numeric ? 'auto' : '*'));
  const body = [header, ...rows.map((row) => cells(row))];
  return {
    table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths, body },
    layout: RULED,
    fontSize: 8.5,
    margin: [0, 0, 0, 8],
  };
}

function draw(block: Exclude<Block, { type: 'details' }>): Content {
  switch (block.type) {
    case 'heading':
      return { text: block.text, fontSize: 12, bold: true, margin: [0, 10, 0, 4] };
    case 'paragraph': {
      const tones = { lead: { fontSize: 11.5 }, muted: { fontSize: 8.5, color: PRINT.muted } };
      return { text: block.text, margin: [0, 0, 0, 6], ...(block.tone && tones[block.tone]) };
    }
    case 'list':
      return { ul: block.items.map((text) => ({ text, margin: [0, 0, 0, 3] })), margin: [0, 0, 0, 4] };
    case 'notice': {
      const [edge, fillColor] = NOTICE_COLOURS[block.tone];
      return {
        table: { widths: ['*'], dontBreakRows: true, body: [[{ text: block.text, fillColor, margin: [4, 3, 4, 2] }]] },
        layout: { hLineWidth: () => 0, vLineWidth: (line) => (line === 0 ? 2 : 0), vLineColor: () => edge },
        fontSize: 9,
        margin: [0, 0, 0, 6],
      };
    }
    case 'figures':
      return {
        columns: block.figures.map(({ label, value, detail = '' }) => [
          { text: label, fontSize: 8.5, color: PRINT.muted },
          { text: value, fontSize: 16, bold: true },
          { text: detail, fontSize: 8, color: PRINT.muted },
        ]),
        columnGap: 8,
        unbreakable: true,
        margin: [0, 4, 0, 8],
      };
    case 'chart': {
      const picture: Content = { svg: svgOf(block), fit: [TEXT_WIDTH, 620], font: 'Roboto', margin: [0, 0, 0, 6] };
      return { stack: [caption(block.title), picture], unbreakable: true };
    }
    case 'table':
      return { stack: [caption(block.title), drawTable(block)], unbreakable: block.rows.length <= SHORT_TABLE };
  }
}

function unfolded(block: Block): Exclude<Block, { type: 'details' }>[] {
  return block.type === 'details'
    ? [{ type: 'heading', text: block.title }, ...block.blocks.flatMap(unfolded)]
    : [block];
}

/** Draws a section. Each heading is held together with what follows, so that none is stranded at the foot of a page. */
export function drawBlocks(blocks: Block[], title?: string): Content[] {
  const content: Content[] = [];
  let headings: Content[] = title
    ? [{ text: title, fontSize: 15, bold: true, color: PRINT.series[0], margin: [0, 16, 0, 6] }]
    : [];
  for (const block of blocks.flatMap(unfolded)) {
    if (block.type === 'heading') {
      headings.push(draw(block));
      continue;
    }
    const long =
      block.type === 'table' ? block.rows.length > SHORT_TABLE : block.type === 'list' && block.items.length > 10;
    // An unbreakable block inside another loses its place on the page.
    const inner = { ...(draw(block) as object), ...(headings.length > 0 && { unbreakable: false }) } as Content;
    content.push(headings.length > 0 ? { stack: [...headings, inner], unbreakable: !long } : inner);
    headings = [];
  }
  const last = blocks.at(-1);
  const ownPages = title && blocks.length <= 3 && last?.type === 'table' && last.rows.length > PAGE_OF_ROWS;
  return ownPages ? [{ stack: content, pageBreak: 'before' }] : content;
}
