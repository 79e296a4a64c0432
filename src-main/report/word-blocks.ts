import { PRINT } from '@shared/document/palette';
import { chartSize, textWidth, type Captioned, type Printed } from '@shared/document/printed';
import type { RenderedTable } from '@shared/document/render';
import type { Paper } from '@shared/document/report-spec';
import { xmlSafe } from '@shared/text/markup';
import {
  BorderStyle,
  HeadingLevel,
  ImageRun,
  Paragraph,
  SimpleField,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IBorderOptions,
  type IParagraphOptions,
} from 'docx';
import { beyondRoboto } from './fonts';
import { pngOf, svgOf } from './pictures';
import { CELL_GAP, shapeOf } from './style';
import { hex, SINGLE, twips } from './word-styles';

const TONES = { lead: 'Lead', muted: 'Note', comment: 'Commentary', warning: 'Warning', info: 'Notice' };

export function textParagraph(text: string, options: IParagraphOptions = {}): Paragraph {
  return new Paragraph({ text: xmlSafe(text), ...options });
}

/** Pictures are sized in pixels, at 96 an inch. */
export function pixels({ width, height }: { width: number; height: number }): { width: number; height: number } {
  return { width: (width * 4) / 3, height: (height * 4) / 3 };
}

function fixedTable(rows: TableRow[], widths: number[], borders: object = {}): Table {
  return new Table({
    rows,
    layout: TableLayoutType.FIXED,
    columnWidths: widths.map(twips),
    width: { size: twips(widths.reduce((a, b) => a + b)), type: WidthType.DXA },
    margins: { left: 0, right: 0 },
    borders: { ...TableBorders.NONE, ...borders },
  });
}

function drawTable(table: RenderedTable, paper: Paper, noted: boolean): Table {
  const { size, widths, short } = shapeOf(table, textWidth(paper));
  const rule = (colour: string): IBorderOptions => ({ style: BorderStyle.SINGLE, size: 4, color: hex(colour) });
  const row = (texts: string[], at: number): TableRow => {
    const header = at === 0;
    const keepNext = at === table.rows.length ? noted : short || at < 3;
    const children = table.columns.map(({ numeric }, column) => {
      const run = new TextRun({
        text: xmlSafe(texts[column] ?? ''),
        size: size === 8.5 ? undefined : 2 * size,
        ...(header && { bold: true, color: hex(PRINT.muted) }),
      });
      const text = new Paragraph({
        style: 'TableText',
        children: [run],
        alignment: numeric ? 'right' : undefined,
        keepNext: keepNext || undefined,
      });
      const margins = column > 0 && !numeric ? { left: twips(CELL_GAP) } : undefined;
      return new TableCell({
        children: [text],
        margins,
        ...(header && { verticalAlign: 'bottom', borders: { bottom: rule(PRINT.muted) } }),
      });
    });
    return new TableRow({ children, cantSplit: true, tableHeader: header || undefined });
  };
  return fixedTable(
    [table.columns.map(({ label }) => label), ...table.rows].map(row),
    widths.map((width, at) => width + (at > 0 ? CELL_GAP : 0)),
    { insideHorizontal: rule(PRINT.grid), bottom: rule(PRINT.grid) },
  );
}

function drawFigures({ figures }: Extract<Printed, { type: 'figures' }>, paper: Paper): Table {
  const children = figures.map(
    ({ label, value, detail = '' }) =>
      new TableCell({
        children: [
          textParagraph(label, { style: 'Note' }),
          textParagraph(value, { style: 'KeyFigure' }),
          textParagraph(detail, { style: 'Note' }),
        ],
      }),
  );
  return fixedTable(
    [new TableRow({ children, cantSplit: true })],
    figures.map(() => textWidth(paper) / figures.length),
  );
}

async function drawCaptioned(block: Captioned, paper: Paper): Promise<(Paragraph | Table)[]> {
  const { label, number, note } = block;
  const title = xmlSafe(block.title);
  // Word's own numbering, which stays right when an editor adds or removes one.
  const counter = new SimpleField(`SEQ ${label} \\* ARABIC`, String(number));
  const caption = new Paragraph({
    style: 'Caption',
    children: [new TextRun(`${label} `), counter, new TextRun(`. ${title}`)],
  });
  const notes = note ? [textParagraph(note, { style: 'Note' })] : [];
  if (block.type === 'table') {
    const gap = new Paragraph({ spacing: { after: 0, line: twips(6), lineRule: 'exact' } });
    if (note && !shapeOf(block, textWidth(paper)).short)
      return [caption, textParagraph(note, { style: 'Note', keepNext: true }), drawTable(block, paper, false), gap];
    return [caption, drawTable(block, paper, !!note), ...(note ? notes : [gap])];
  }
  const svg = svgOf(block);
  const png = { type: 'png', data: await pngOf(svg) } as const;
  const placing = {
    transformation: pixels(chartSize(block.height, paper)),
    altText: { name: `${label} ${number}`, description: title },
  };
  // Word sets a drawing's labels in the reader's fonts, which may have letters that this computer lacks.
  const picture = new ImageRun(
    beyondRoboto(svg).length > 0
      ? { type: 'svg', data: Buffer.from(svg), fallback: png, ...placing }
      : { ...png, ...placing },
  );
  return [caption, new Paragraph({ children: [picture], keepNext: !!note, spacing: SINGLE }), ...notes];
}

export async function drawBlock(block: Printed, paper: Paper, next?: Printed): Promise<(Paragraph | Table)[]> {
  switch (block.type) {
    case 'heading':
      return [textParagraph(block.text, { heading: block.minor ? HeadingLevel.HEADING_3 : HeadingLevel.HEADING_2 })];
    case 'paragraph':
    case 'notice':
      return [
        textParagraph(block.text, {
          style: block.tone ? TONES[block.tone] : 'Normal',
          keepNext: next?.type === 'table' || undefined,
        }),
      ];
    case 'list':
      return block.items.map((item) =>
        textParagraph(item, { bullet: { level: 0 }, indent: { left: twips(14), hanging: twips(14) } }),
      );
    case 'figures':
      return [drawFigures(block, paper)];
    default:
      return drawCaptioned(block, paper);
  }
}
