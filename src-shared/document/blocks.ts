import type { EChartsOption } from 'echarts';
import type { Text } from '../text/message';
import type { Printer } from '../text/printer';
import type { Palette } from './palette';

// Results are written once, as blocks. `render` turns them into words for the window and the report, so the two agree.

export interface TableColumn<Words = Text> {
  label: Words;
  numeric?: boolean;
}

/** A figure in a numeric column reaches a spreadsheet as a number. */
export interface TableData<Words = Text> {
  columns: TableColumn<Words>[];
  rows: Words[][];
}

export interface Chart {
  /** In CSS pixels at a width of about 700. */
  height: number;
  /** It draws only what the printer gives it. */
  option(palette: Palette, printer: Printer): EChartsOption;
  /** The figures drawn, and no others, for spreadsheets and for saving. */
  data?(): TableData;
}

/** A comment is the analyst's own. */
type Tone = 'lead' | 'muted' | 'comment';

export type Prose<Words> =
  | { type: 'heading'; text: Words }
  | { type: 'paragraph'; text: Words; tone?: Tone }
  | { type: 'list'; items: Words[] }
  | { type: 'notice'; tone: 'warning' | 'info'; text: Words }
  | { type: 'figures'; figures: { label: Words; value: Words; detail?: Words }[] };

export type Block =
  | Prose<Text>
  | ({ type: 'chart'; title: Text } & Chart)
  | ({ type: 'table'; title: Text } & TableData)
  /** Folded away in the window, and printed in full in the report. */
  | { type: 'details'; title: Text; blocks: Block[] };

export function paragraph(text: Text, tone?: Tone): Block {
  return { type: 'paragraph', text, tone };
}

export function warningBlocks(warnings: readonly { message: Text }[]): Block[] {
  return warnings.map(({ message }) => ({ type: 'notice', tone: 'warning', text: message }));
}

/** The first `textColumns` columns are text and the others are numbers. */
export function tableData(labels: Text[], rows: Text[][], textColumns = 1): TableData {
  return { columns: labels.map((label, at) => ({ label, numeric: at >= textColumns })), rows };
}

export function table(title: Text, labels: Text[], rows: Text[][], textColumns = 1): Block {
  return { type: 'table', title, ...tableData(labels, rows, textColumns) };
}

export function underHeading(text: Text, blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ type: 'heading', text }, ...blocks] : [];
}
