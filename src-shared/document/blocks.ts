import type { EChartsOption } from 'echarts';
import type { Palette } from './palette';

// Results are written once, as blocks. The window and the report each know how to draw a block, so they agree.

export interface Figure {
  label: string;
  value: string;
  detail?: string;
}

export interface TableColumn {
  label: string;
  numeric?: boolean;
}

/** Cells are text as it is printed. In a numeric column, what `format.ts` wrote reaches a spreadsheet as numbers. */
export interface TableData {
  columns: TableColumn[];
  rows: string[][];
}

export interface Chart {
  /** In CSS pixels at a width of about 700. */
  height: number;
  option(palette: Palette): EChartsOption;
  /** The figures drawn, and no others, for spreadsheets and for saving. */
  data?(): TableData;
}

/** A comment is the analyst's own. */
type Tone = 'lead' | 'muted' | 'comment';

export type Block =
  | { type: 'heading'; text: string }
  | { type: 'paragraph'; text: string; tone?: Tone }
  | { type: 'list'; items: string[] }
  | { type: 'notice'; tone: 'warning' | 'info'; text: string }
  | { type: 'figures'; figures: Figure[] }
  | ({ type: 'chart'; title: string } & Chart)
  | ({ type: 'table'; title: string } & TableData)
  /** Folded away in the window, and printed in full in the report. */
  | { type: 'details'; title: string; blocks: Block[] };

export function paragraph(text: string, tone?: Tone): Block {
  return { type: 'paragraph', text, tone };
}

export function warningBlocks(warnings: readonly { message: string }[]): Block[] {
  return warnings.map(({ message }) => ({ type: 'notice', tone: 'warning', text: message }));
}

/** The first `textColumns` columns are text and the others are numbers. */
export function tableData(labels: string[], rows: string[][], textColumns = 1): TableData {
  return { columns: labels.map((label, at) => ({ label, numeric: at >= textColumns })), rows };
}

export function table(title: string, labels: string[], rows: string[][], textColumns = 1): Block {
  return { type: 'table', title, ...tableData(labels, rows, textColumns) };
}

export function underHeading(text: string, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ type: 'heading', text }, ...blocks] : [];
}
