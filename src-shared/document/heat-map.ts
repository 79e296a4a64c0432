import type { CustomSeriesOption } from 'echarts';
import { msg, type Text } from '../text/message';
import type { Printer } from '../text/printer';
import { tableData, type Chart } from './blocks';
import { baseOption, categoryAxis } from './charts';
import type { Palette } from './palette';

export interface HeatMap {
  /** What the rows are. */
  corner: Text;
  rows: Text[];
  /** Blocks of columns, side by side. A cell is empty where it does not apply. */
  panels: { name: Text; cells: Text[][] }[];
  /** The columns of each panel. */
  columns: Text[];
}

const [ROW, HEADER, PANEL_GAP] = [22, 52, 4];
/** The deepest shade on which the text keeps its contrast. */
const DEEPEST = 0.55;

/** Values from −1 to 1, each printed on a shade of the first colour, or of the second when it is negative. */
export function heatMapChart({ corner, rows, panels, columns }: HeatMap): Chart {
  const width = columns.length;
  const cellAt = (row: number, x: number): Text => panels[Math.floor(x / width)].cells[row][x % width];
  const cells = (palette: Palette, printer: Printer): CustomSeriesOption => ({
    type: 'custom',
    silent: true,
    encode: { x: 0, y: 1 },
    data: rows.flatMap((_, row) => Array.from({ length: panels.length * width }, (_, x) => [x, row])),
    renderItem: (_, api) => {
      const [column, row] = [Number(api.value(0)), Number(api.value(1))];
      const [x, y] = api.coord([column, row]);
      const [step] = api.size!([1, 1]) as number[];
      const cell = cellAt(row, column);
      const value = printer.value(cell) ?? 0;
      const [left, right] = [0, width - 1].map((edge) => (column % width === edge ? PANEL_GAP : 1));
      const shape = { x: x - step / 2 + left, y: y - ROW / 2 + 1, width: step - left - right, height: ROW - 2 };
      const font = { fill: palette.text, fontSize: 11, fontFamily: palette.font, align: 'center' } as const;
      const heading = {
        ...font,
        text: printer.say(panels[Math.floor(column / width)].name),
        fontWeight: 'bold',
        verticalAlign: 'bottom',
        width: width * step - 2 * PANEL_GAP,
        height: 26,
        lineHeight: 13,
        overflow: 'break',
        lineOverflow: 'truncate',
      } as const;
      const fill = palette.series[value < 0 ? 1 : 0];
      return {
        type: 'group',
        children: [
          {
            type: 'rect',
            shape,
            style: { fill, opacity: cell ? 0.04 + DEEPEST * Math.abs(value) : 0 },
          },
          {
            type: 'text',
            x: shape.x + shape.width / 2,
            y,
            style: { ...font, text: printer.say(cell), verticalAlign: 'middle' },
          },
          ...(row === 0 && column % width === 0
            ? [{ type: 'text', x: x + ((width - 1) * step) / 2, y: y - ROW / 2 - 22, style: heading } as const]
            : []),
        ],
      };
    },
  });
  return {
    height: HEADER + ROW * rows.length + 4,
    data: () =>
      tableData(
        [msg('document.for'), corner, ...columns],
        panels.flatMap(({ name, cells: own }) => rows.map((label, row) => [name, label, ...own[row]])),
        2,
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, false),
      grid: { left: 8, right: 8, top: HEADER, bottom: 4, outerBounds: { left: 8, right: 8, top: 0, bottom: 0 } },
      xAxis: {
        ...categoryAxis(
          palette,
          printer,
          panels.flatMap(() => columns),
        ),
        position: 'top',
        axisLine: { show: false, onZero: false },
      },
      yAxis: { ...categoryAxis(palette, printer, rows), inverse: true, axisLine: { show: false } },
      series: [cells(palette, printer)],
    }),
  };
}
