import { PRINT } from '@shared/document/palette';
import { captionOf, type Printed, type PrintedReport } from '@shared/document/printed';
import type { RenderedTable } from '@shared/document/render';
import type { SheetCell, SheetData } from '@shared/document/sheets';
import { xmlSafe } from '@shared/text/markup';
import { msg } from '@shared/text/message';
import writeExcelFile, { type Cell, type CellObject, type Sheet } from 'write-excel-file/node';
import { ACCENT, NOTICE_COLOURS, widthOf } from './style';

type AnySheet = Sheet<Buffer>;

/** In characters. */
const [PROSE_WIDTH, WIDEST_COLUMN, LONGEST_NAME] = [84, 70, 31];
/** In points. Excel allows no taller row. */
const TALLEST_ROW = 409;

/**
 * Excel reads `_x0041_` as "A". string that looks so is escaped in that way, and so is a word such as `__proto__`, which
 * the library would find among the members of the object that indexes its texts.
 */
function cellText(words: string): string {
  const escape = (letter: string): string => `_x${letter.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`;
  return xmlSafe(words).replace(words in Object.prototype ? /^./ : /_(?=x[\da-f]{4}_)/gi, escape);
}

/** Marked as text, so that editing it never makes a formula or a date. Excel cannot show a long cell so marked. */
function text(value: string, style: Partial<CellObject> = {}): Cell {
  return { ...style, value: cellText(value), type: String, format: value.length < 255 ? '@' : undefined };
}

/** Not every spreadsheet program fits a row to its wrapped text, so each is given its height. */
function heightOf(words: string, width: number, fontSize = 10): number {
  const lines = Math.ceil((0.2 * fontSize * widthOf(words)) / width);
  return Math.min(TALLEST_ROW, 1.3 * fontSize * Math.max(1, lines) + 3);
}

function sheetName(title: string): string {
  const name = xmlSafe(title)
    .replace(/[[\]\\/:*?'"<>&\s]+/g, ' ')
    .slice(0, LONGEST_NAME);
  // Excel keeps the name History for itself.
  return (
    xmlSafe(name)
      .trim()
      .replace(/^history$/i, '$& table') || '-'
  );
}

function tableSheet(title: string, { columns, rows }: SheetData, note?: string): AnySheet {
  const align = (at: number): CellObject['align'] => (columns[at].numeric ? 'right' : 'left');
  const widths = columns.map(({ label }, at) => {
    const least = Math.max(14, 1.1 * widthOf(label));
    const most = rows.reduce(
      (widest, { [at]: one }) => Math.max(widest, typeof one === 'string' ? 1.8 * widthOf(one) : 0),
      least,
    );
    return Math.min(WIDEST_COLUMN, Math.ceil(most) + 2);
  });
  const wrapped = (words: string, at: number): Partial<CellObject> => ({
    wrap: true,
    height: heightOf(words, 0.9 * widths[at]),
  });
  const cell = (one: SheetCell, at: number): Cell => {
    if (typeof one !== 'string') return { ...one, type: Number };
    if (one === '') return null;
    return text(one, { align: align(at), alignVertical: 'top', ...(one.length > WIDEST_COLUMN && wrapped(one, at)) });
  };
  const header = columns.map(({ label }, at) =>
    text(label, { fontWeight: 'bold', align: align(at), bottomBorderStyle: 'thin', ...wrapped(label, at) }),
  );
  return {
    sheet: sheetName(title),
    data: [
      [text(title, { fontWeight: 'bold', textColor: ACCENT })],
      header,
      ...rows.map((row) => row.map(cell)),
      ...(note ? [[], [text(note, { textColor: PRINT.muted })]] : []),
    ],
    columns: widths.map((width) => ({ width })),
    stickyRowsCount: 2,
  };
}

async function workbook(sheets: AnySheet[]): Promise<Uint8Array> {
  return new Uint8Array(await writeExcelFile(sheets, { fontFamily: 'Arial', fontSize: 10 }).toBuffer());
}

export function renderTable(title: string, data: RenderedTable, note?: string): Promise<Uint8Array> {
  return workbook([tableSheet(title, data.sheet(), note)]);
}

/** The first sheet has the report's words, and points to a sheet for each table and for the figures of each chart. */
export function renderExcel({ title, subtitle, sections, say }: PrintedReport): Promise<Uint8Array> {
  const sheets: AnySheet[] = [];
  let summaries = 0;
  const line = (words: string, style: Partial<CellObject> = {}): Cell[] => [
    {
      value: cellText(words),
      type: String,
      wrap: true,
      alignVertical: 'top',
      height: heightOf(words, PROSE_WIDTH, style.fontSize),
      ...style,
    },
  ];
  const added = (caption: string, data: SheetData, note?: string): Cell[] => {
    sheets.push(tableSheet(caption, data, note));
    return line(say(msg('report.seeSheet', { caption })), { textColor: ACCENT });
  };
  function lines(block: Printed, section: string): Cell[][] {
    switch (block.type) {
      case 'heading':
        return [line(block.text, { fontWeight: 'bold' })];
      case 'paragraph':
        return [line(block.text, block.tone === 'muted' ? { textColor: PRINT.muted } : {})];
      case 'notice':
        return [line(block.text, { backgroundColor: NOTICE_COLOURS[block.tone].fill })];
      case 'list':
        return block.items.map((item) => line(`• ${item}`));
      case 'figures':
        return [added(say(msg('report.totals', { summaries: ++summaries, section })), block.sheet())];
      default: {
        const data = block.type === 'table' ? block : block.data?.();
        return [
          data
            ? added(captionOf(block), data.sheet(), block.note)
            : line(say(msg('report.otherFormats', { caption: captionOf(block) }))),
        ];
      }
    }
  }
  const data = [
    line(title, { fontWeight: 'bold', fontSize: 16 }),
    line(subtitle, { textColor: PRINT.muted }),
    ...sections.flatMap((section) => [
      [],
      line(section.title, { fontWeight: 'bold', fontSize: 13, textColor: ACCENT }),
      ...section.blocks.flatMap((block) => lines(block, section.title)),
    ]),
  ];
  return workbook([
    { sheet: say(msg('report.report')), data, columns: [{ width: PROSE_WIDTH }], showGridLines: false },
    ...sheets,
  ]);
}
