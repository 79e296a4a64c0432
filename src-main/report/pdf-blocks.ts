import { PRINT } from '@shared/document/palette';
import { captionOf, chartSize, textWidth, type Captioned, type Printed } from '@shared/document/printed';
import type { Paper } from '@shared/document/report-spec';
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import { svgOf } from './pictures';
import { ACCENT, CELL_GAP, NOTICE_COLOURS, shapeOf } from './style';

export { PRINT };
export { MARGIN } from '@shared/document/printed';

/** The room that must be left under a heading or caption for the start of what follows it. */
const FOLLOWING = 90;

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : line === 1 ? 0.8 : 0.4),
  hLineColor: (line) => (line === 1 ? PRINT.muted : PRINT.grid),
  vLineWidth: () => 0,
  paddingLeft: (column) => (column === 0 ? 0 : CELL_GAP),
  paddingRight: () => 0,
  paddingTop: () => 2.5,
  paddingBottom: () => 1,
};

/** A block's `head` stays with the start of its `body`. A body that is `whole` is never broken. */
interface Drawn {
  head?: Content;
  body: Content[];
  whole?: boolean;
}

function ruledOff(text: string, edge: string, style: object): Content {
  return {
    table: { widths: ['*'], dontBreakRows: text.length < 1500, body: [[{ text, margin: [4, 3, 4, 2], ...style }]] },
    layout: { hLineWidth: () => 0, vLineWidth: (line) => (line === 0 ? 2 : 0), vLineColor: () => edge },
    margin: [0, 0, 0, 6],
  };
}

/** A narrow column then wraps before an interval, and not inside it. */
const unbroken = (text: string): string => text.replace(/\(.*\)$/, (interval) => interval.replaceAll(' ', '\u00a0'));

function drawCaptioned(block: Captioned, paper: Paper): Drawn {
  const head: Content = { text: captionOf(block), bold: true, margin: [0, 8, 0, 4] };
  const note: Content[] = block.note
    ? [{ text: block.note, fontSize: 8, color: PRINT.muted, margin: [0, -2, 0, 6] }]
    : [];
  if (block.type === 'chart')
    return {
      head,
      body: [{ svg: svgOf(block), ...chartSize(block.height, paper), font: 'Roboto', margin: [0, 0, 0, 6] }, ...note],
      whole: true,
    };
  const rows = block.rows.map((row) => row.map((text, at) => (block.columns[at].numeric ? unbroken(text) : text)));
  const { size, widths, short } = shapeOf({ ...block, rows }, textWidth(paper));
  const cells = (texts: string[], style: object = {}): TableCell[] =>
    block.columns.map(({ numeric }, at) => ({
      text: texts[at] ?? '',
      alignment: numeric ? 'right' : 'left',
      ...style,
    }));
  const labels = block.columns.map(({ label }) => label);
  const body = [cells(labels, { bold: true, color: PRINT.muted }), ...rows.map((row) => cells(row))];
  const table = {
    headerRows: 1,
    keepWithHeaderRows: Math.min(1, block.rows.length),
    dontBreakRows: true,
    widths,
    body,
  };
  const drawn: Content = { table, layout: RULED, fontSize: size, margin: [0, 0, 0, 8] };
  // The foot of a long table may be many pages from the first mark that its note explains.
  return short ? { head, body: [drawn, ...note], whole: true } : { head: [head, ...note], body: [drawn] };
}

function draw(block: Printed, paper: Paper): Drawn {
  switch (block.type) {
    case 'heading':
      return {
        head: { text: block.text, fontSize: block.minor ? 10.5 : 12, bold: true, margin: [0, 10, 0, 4] },
        body: [],
      };
    case 'paragraph': {
      const { text, tone } = block;
      if (tone === 'comment') return { body: [ruledOff(text, PRINT.grid, {})] };
      const tones = { lead: { fontSize: 11.5 }, muted: { fontSize: 8.5, color: PRINT.muted } };
      return { body: [{ text, margin: [0, 0, 0, 6], ...(tone && tones[tone]) }], whole: text.length < 500 };
    }
    case 'list': {
      // A list of its own for each item, since only a whole list can be kept from breaking.
      const stack = block.items.map((text): Content => ({
        ul: [{ text }],
        unbreakable: text.length < 500,
        margin: [0, 0, 0, 3],
      }));
      return { body: [{ stack, margin: [0, 0, 0, 4] }], whole: block.items.join().length < 400 };
    }
    case 'notice': {
      const { edge, fill } = NOTICE_COLOURS[block.tone];
      return { body: [ruledOff(block.text, edge, { fillColor: fill, fontSize: 9 })], whole: block.text.length < 1500 };
    }
    case 'figures': {
      const columns = block.figures.map(({ label, value, detail = '' }) => [
        { text: label, fontSize: 8.5, color: PRINT.muted },
        { text: value, fontSize: 16, bold: true },
        { text: detail, fontSize: 8, color: PRINT.muted },
      ]);
      return { body: [{ columns, columnGap: 8, margin: [0, 4, 0, 8] }], whole: true };
    }
    default:
      return drawCaptioned(block, paper);
  }
}

export function sectionTitle(text: string, style: object = {}): Content {
  return { text, fontSize: 15, bold: true, color: ACCENT, margin: [0, 16, 0, 6], ...style };
}

/** Each heading is held together with what follows, so that none is stranded at the foot of a page. */
export function layOut(blocks: Printed[], paper: Paper, title?: Content): Content[] {
  const content: Content[] = [];
  let held: Content[] = title ? [title] : [];
  blocks.forEach((block, at) => {
    const { head, body, whole } = draw(block, paper);
    if (head) held.push(head);
    if (body.length === 0) return;
    // So is a line that only introduces a table.
    const introduces = held.length > 0 && whole && block.type === 'paragraph' && blocks[at + 1]?.type === 'table';
    if (introduces) return void held.push(...body);
    if (whole) content.push({ stack: [...held, ...body], unbreakable: true });
    else if (held.length === 0) content.push(...body);
    else {
      // The PDF library cannot keep with the next block, so the room is claimed and then given back.
      const claim: Content = {
        canvas: [{ type: 'rect', x: 0, y: 0, w: 0, h: FOLLOWING, lineColor: 'white', strokeOpacity: 0 }],
      };
      content.push({ stack: [...held, claim], unbreakable: true }, { stack: body, margin: [0, -FOLLOWING, 0, 0] });
    }
    held = [];
  });
  return content;
}
