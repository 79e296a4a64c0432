import type { CustomSeriesOption, EChartsOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { Interval } from '../numerics/summary';
import { withInterval, type Format } from '../text/cells';
import { exact } from '../text/format';
import { isText, joined, msg, phrase, type Text } from '../text/message';
import type { Printer } from '../text/printer';
import { floorOf } from '../text/privacy';
import { tableData, type Chart } from './blocks';
import type { Palette } from './palette';

/** For an axis, whose ticks are round already. */
export const shortNumber: Format = (value) => exact(Number(value.toPrecision(3)));
export const shortPercent: Format = (share) => ({ ...exact(Number(share.toPrecision(3))), as: 'percent' });

export function baseOption(palette: Palette, legend: boolean): EChartsOption {
  return {
    animation: false,
    color: palette.series,
    textStyle: { fontFamily: palette.font, color: palette.text, fontSize: 12 },
    legend: { show: legend, top: 0, left: 0, itemWidth: 12, itemHeight: 12, textStyle: { color: palette.text } },
    grid: { left: 8, right: 28, top: legend ? 36 : 24, bottom: 8, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    // Drawn as text, never as HTML, because labels come from the analyst's files.
    tooltip: { renderMode: 'richText', confine: true },
  };
}

export function valueAxis(
  palette: Palette,
  printer: Printer,
  name: Text,
  format: Format = exact,
): XAXisComponentOption & YAXisComponentOption {
  return {
    type: 'value',
    name: printer.say(name),
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: palette.muted },
    axisLabel: {
      color: palette.muted,
      hideOverlap: true,
      formatter: (value: number) => printer.say(format(value)),
    },
    splitLine: { lineStyle: { color: palette.grid } },
  };
}

export function categoryAxis(
  palette: Palette,
  printer: Printer,
  labels: Text[],
): XAXisComponentOption & YAXisComponentOption {
  const shorten = (label: string): string => (label.length > 44 ? `${label.slice(0, 43)}…` : label);
  return {
    type: 'category',
    data: labels.map(printer.say),
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.muted } },
    axisLabel: { color: palette.text, interval: 0, formatter: shorten },
  };
}

/** A bar for a cell. One that is hidden is faint, and has a fixed height. */
export function barOf(printer: Printer, cell: Text): { value: number; itemStyle?: { opacity: number } } {
  const value = printer.value(cell);
  return value === null ? { value: floorOf(printer.privacy) / 2, itemStyle: { opacity: 0.3 } } : { value };
}

/** Upright bars with their values above them. `format` writes the ticks, and any value that is not a cell already. */
export function columnChart(
  labels: Text[],
  series: { name: Text; values: (number | Text)[] }[],
  format: Format,
): Chart {
  const cells = series.map(({ values }) => values.map((value) => (typeof value === 'number' ? format(value) : value)));
  return {
    height: 240,
    data: () =>
      tableData(
        [msg('document.category'), ...series.map(({ name }) => name)],
        labels.map((label, at) => [label, ...cells.map((own) => own[at])]),
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, series.length > 1),
      xAxis: categoryAxis(palette, printer, labels),
      yAxis: valueAxis(palette, printer, '', format),
      series: series.map(({ name }, k) => ({
        type: 'bar',
        name: printer.say(name),
        data: cells[k].map((cell) => barOf(printer, cell)),
        barMaxWidth: 56,
        label: {
          show: true,
          position: 'top',
          color: palette.text,
          opacity: 1,
          formatter: ({ dataIndex }) => printer.say(cells[k][dataIndex]),
        },
        labelLayout: { hideOverlap: true },
        tooltip: { formatter: ({ dataIndex: at }) => printer.say(phrase`${name}, ${labels[at]}: ${cells[k][at]}`) },
      })),
    }),
  };
}

export interface IntervalSeries {
  name: Text;
  /** One a label, with a gap where there is none. */
  values: (Interval | Text | undefined)[];
}

const LANE = 13;

/**
 * A row a label, with a bar and a dot for each estimate and a line through its interval, or its words where it is
 * hidden. `format` writes the ticks, and any value that is not a cell already.
 */
export function intervalChart(labels: Text[], series: IntervalSeries[], axis: Text, format: Format): Chart {
  const cells = series.map(({ values }) =>
    labels.map((_, row): Text => {
      const value = values[row] ?? '';
      return typeof value === 'string' || isText(value) ? value : withInterval(value, format);
    }),
  );
  // Plain values are drawn as they are, since `format` may be too coarse for that.
  const drawnAt = (printer: Printer, lane: number, row: number): Interval | null => {
    const value = series[lane].values[row] ?? '';
    return typeof value === 'string' || isText(value) ? printer.interval(value) : value;
  };
  const offset = (lane: number): number => (lane - (series.length - 1) / 2) * LANE;
  const colourOf = (palette: Palette, lane: number): string => palette.series[lane % palette.series.length];

  const drawn = (palette: Palette, printer: Printer, lane: number): CustomSeriesOption => ({
    type: 'custom',
    name: printer.say(series[lane].name),
    encode: { x: [1, 2, 3], y: 0 },
    data: labels.flatMap((_, row) => {
      const value = drawnAt(printer, lane, row);
      return value ? [[row, value.mean, value.low, value.high]] : [];
    }),
    tooltip: {
      formatter: ({ value }) => {
        const [row] = value as number[];
        return printer.say(joined([labels[row], phrase`${series[lane].name}: ${cells[lane][row]}`], '\n'));
      },
    },
    renderItem: (_, api) => {
      const [[x, middle], [x1], [x2]] = [1, 2, 3].map((at) => api.coord([api.value(at), api.value(0)]));
      const y = middle + offset(lane);
      const [zero] = api.coord([0, api.value(0)]);
      const bar = { x: Math.min(x, zero), y: y - 5, width: Math.abs(x - zero), height: 10 };
      const colour = colourOf(palette, lane);
      return {
        type: 'group',
        children: [
          { type: 'rect', shape: bar, style: { fill: colour, opacity: 0.25 } },
          { type: 'line', shape: { x1, x2, y1: y, y2: y }, style: { stroke: colour, lineWidth: 2 } },
          { type: 'circle', shape: { cx: x, cy: y, r: 4 }, style: { fill: colour } },
        ],
      };
    },
  });

  function marks(palette: Palette, printer: Printer, lane: number): CustomSeriesOption[] {
    const rows = [...labels.keys()].filter((row) => cells[lane][row] && !drawnAt(printer, lane, row));
    const words: CustomSeriesOption = {
      type: 'custom',
      name: printer.say(series[lane].name),
      silent: true,
      encode: { x: 1, y: 0 },
      data: rows.map((row) => [row, 0]),
      renderItem: ({ dataIndex }, api) => {
        const [x, middle] = api.coord([0, api.value(0)]);
        const side = x > api.getWidth() - 120 ? -1 : 1;
        const style = {
          text: printer.say(cells[lane][rows[dataIndex]]),
          fill: colourOf(palette, lane),
          fontSize: 11,
          fontFamily: palette.font,
          align: side < 0 ? 'right' : 'left',
          verticalAlign: 'middle',
        } as const;
        return { type: 'text', x: x + 4 * side, y: middle + offset(lane), style };
      },
    };
    return rows.length > 0 ? [words] : [];
  }

  return {
    data: () =>
      tableData(
        [axis, ...series.map(({ name }) => name)],
        labels.map((label, at) => [label, ...cells.map((own) => own[at])]),
      ),
    height: (series.length > 1 ? 92 : 80) + labels.length * (16 + LANE * series.length),
    option(palette, printer) {
      const lanes = series.map((_, lane) => drawn(palette, printer, lane));
      const isFlat = lanes.every(({ data }) => (data as number[][]).every(([, , low, high]) => !low && !high));
      return {
        ...baseOption(palette, series.length > 1),
        xAxis: { ...valueAxis(palette, printer, axis, format), ...(isFlat && { min: 0, max: 1 }) },
        yAxis: { ...categoryAxis(palette, printer, labels), inverse: true },
        series: [...lanes, ...series.flatMap((_, lane) => marks(palette, printer, lane))],
      };
    },
  };
}
