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

export interface Chart {
  /** In CSS pixels at a width of about 700. */
  height: number;
  option(palette: Palette): EChartsOption;
}

export type Block =
  | { type: 'heading'; text: string }
  | { type: 'paragraph'; text: string; tone?: 'lead' | 'muted' }
  | { type: 'list'; items: string[] }
  | { type: 'notice'; tone: 'warning' | 'info'; text: string }
  | { type: 'figures'; figures: Figure[] }
  | ({ type: 'chart'; title: string } & Chart)
  | { type: 'table'; title: string; columns: TableColumn[]; rows: string[][] }
  /** Folded away in the window, and printed in full in the report. */
  | { type: 'details'; title: string; blocks: Block[] };

export function paragraph(text: string, tone?: 'lead' | 'muted'): Block {
  return { type: 'paragraph', text, tone };
}

export function warningBlocks(warnings: readonly { message: string }[]): Block[] {
  return warnings.map(({ message }) => ({ type: 'notice', tone: 'warning', text: message }));
}

/** A table whose first `textColumns` columns are text and whose others are numbers. */
export function table(title: string, labels: string[], rows: string[][], textColumns = 1): Block {
  return { type: 'table', title, columns: labels.map((label, at) => ({ label, numeric: at >= textColumns })), rows };
}
