import type { EChartsOption } from 'echarts';
import { isText, msg, type Text } from '../text/message';
import { Printer, type Voice } from '../text/printer';
import type { Privacy } from '../text/privacy';
import { tableData, type Block, type Chart, type Prose, type TableData } from './blocks';
import type { Palette } from './palette';
import { sheetOf, type SheetData } from './sheets';

export interface RenderedTable extends TableData<string> {
  /** The same with its figures as numbers, which hold no digit that rounding took away. */
  sheet(): SheetData;
  /** Whether any of its figures is rounded, or hidden, to protect pupils. */
  protects: boolean;
}

export interface Drawing {
  height: number;
  option(palette: Palette): EChartsOption;
  data?(): RenderedTable;
}

export type Rendered =
  | Exclude<Prose<string>, { type: 'figures' }>
  | (Extract<Prose<string>, { type: 'figures' }> & Pick<RenderedTable, 'sheet'>)
  | ({ type: 'chart'; title: string } & Drawing)
  | ({ type: 'table'; title: string } & RenderedTable)
  | { type: 'details'; title: string; blocks: Rendered[] };

function isAboutPupils(text: Text): boolean {
  if (typeof text === 'string') return false;
  return text.$ === 'estimate' ? isAboutPupils(text.mean) : text.$ === 'count' || text.$ === 'resting';
}

function figuresTable(figures: Extract<Block, { type: 'figures' }>['figures']): TableData {
  return tableData(
    [msg('document.measure'), msg('document.note'), msg('document.value')],
    figures.map(({ label, value, detail = '' }) => [label, detail, value]),
    2,
  );
}

export function renderTableWith(printer: Printer, whole: TableData): RenderedTable {
  // A row goes with its confidential name.
  const isGone = ([name]: Text[]): boolean => isText(name) && name.$ === 'confidential' && printer.say(name) === '';
  const data = { ...whole, rows: whole.rows.filter((row) => !isGone(row)) };
  return {
    columns: data.columns.map((column) => ({ ...column, label: printer.say(column.label) })),
    rows: data.rows.map((row) => row.map(printer.say)),
    sheet: () => sheetOf(data, printer),
    protects: printer.privacy.threshold > 0 && data.rows.some((row) => row.some(isAboutPupils)),
  };
}

export function drawingWith(printer: Printer, { height, option, data }: Chart): Drawing {
  return {
    height,
    option: (palette) => option(palette, printer),
    data: data && (() => renderTableWith(printer, data())),
  };
}

/** Blocks in one language, with what one reader may see. The window and every report are drawn from this. */
export function render(document: readonly Block[], voice: Voice, privacy: Privacy): Rendered[] {
  const printer = new Printer(voice, privacy);
  const { say } = printer;
  const all = document.map((block): Rendered => {
    switch (block.type) {
      case 'list':
        return { ...block, items: block.items.map(say).filter(Boolean) };
      case 'figures':
        return {
          ...block,
          sheet: () => sheetOf(figuresTable(block.figures), printer),
          figures: block.figures.map(({ label, value, detail }) => ({
            label: say(label),
            value: say(value),
            detail: detail && say(detail),
          })),
        };
      case 'chart':
        return { type: 'chart', title: say(block.title), ...drawingWith(printer, block) };
      case 'table':
        return { type: 'table', title: say(block.title), ...renderTableWith(printer, block) };
      case 'details':
        return { type: 'details', title: say(block.title), blocks: render(block.blocks, voice, privacy) };
      default:
        return { ...block, text: say(block.text) };
    }
  });
  // A confidential sentence prints as nothing.
  return all.filter((block) => !('text' in block) || block.text !== '');
}
