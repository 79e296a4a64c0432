import type { CustomSeriesOption, EChartsOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { Interval } from '../numerics/summary';
import { exact, withInterval } from '../text/format';
import { tableData, type Chart } from './blocks';
import type { Palette } from './palette';
import { HIDDEN, shown, type Shown } from './privacy';

type Format = (value: number) => string;

/** For an axis, whose ticks are round already. */
export const shortNumber: Format = (value) => exact(Number(value.toPrecision(3)));
export const shortPercent: Format = (share) => `${shortNumber(100 * share)}%`;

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
  name: string,
  format?: Format,
): XAXisComponentOption & YAXisComponentOption {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: palette.muted },
    axisLabel: {
      color: palette.muted,
      hideOverlap: true,
      formatter: (value: number) => (format ?? exact)(value),
    },
    splitLine: { lineStyle: { color: palette.grid } },
  };
}

export function categoryAxis(palette: Palette, labels: string[]): XAXisComponentOption & YAXisComponentOption {
  const shorten = (label: string): string => (label.length > 44 ? `${label.slice(0, 43)}…` : label);
  return {
    type: 'category',
    data: labels,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.muted } },
    axisLabel: { color: palette.text, interval: 0, formatter: shorten },
  };
}

/** Upright bars with their values above them. */
export function columnChart(labels: string[], series: { name: string; values: Shown[] }[], format: Format): Chart {
  return {
    height: 240,
    data: () =>
      tableData(
        ['Category', ...series.map(({ name }) => name)],
        labels.map((label, at) => [label, ...series.map(({ values }) => shown(values[at], format))]),
      ),
    option: (palette) => ({
      ...baseOption(palette, series.length > 1),
      xAxis: categoryAxis(palette, labels),
      yAxis: valueAxis(palette, '', format),
      series: series.map(({ name, values }) => ({
        type: 'bar',
        name,
        data: values.map((value) => value ?? 0),
        barMaxWidth: 56,
        label: {
          show: true,
          position: 'top',
          color: palette.text,
          formatter: ({ dataIndex }) => shown(values[dataIndex], format),
        },
        labelLayout: { hideOverlap: true },
        tooltip: { formatter: (point) => `${name}, ${point.name}: ${shown(values[point.dataIndex], format)}` },
      })),
    }),
  };
}

export interface IntervalSeries {
  name: string;
  /** One a label; a gap where there is none, and the mark where it is hidden. */
  values: (Shown<Interval> | undefined)[];
}

const LANE = 13;

/** A row a label, with a bar and a dot for each estimate and a line through its interval. */
export function intervalChart(labels: string[], series: IntervalSeries[], axis: string, format: Format): Chart {
  const ends = series.flatMap(({ values }) => values.flatMap((value) => (value ? [value.low, value.high] : [])));
  const drawn = (palette: Palette, { name, values }: IntervalSeries, lane: number): CustomSeriesOption => ({
    type: 'custom',
    name,
    encode: { x: [1, 2, 3], y: 0 },
    data: values.flatMap((value, row) => (value ? [[row, value.mean, value.low, value.high]] : [])),
    tooltip: {
      formatter: ({ value }) => {
        const [row, mean, low, high] = value as number[];
        return `${labels[row]}\n${name}: ${withInterval({ mean, low, high }, format)}`;
      },
    },
    renderItem: (_, api) => {
      const [[x, middle], [x1], [x2]] = [1, 2, 3].map((at) => api.coord([api.value(at), api.value(0)]));
      const y = middle + (lane - (series.length - 1) / 2) * LANE;
      const [zero] = api.coord([0, api.value(0)]);
      const bar = { x: Math.min(x, zero), y: y - 5, width: Math.abs(x - zero), height: 10 };
      const colour = palette.series[lane % palette.series.length];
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
  const marks = (palette: Palette, { name, values }: IntervalSeries, lane: number): CustomSeriesOption => ({
    type: 'custom',
    name,
    silent: true,
    encode: { x: 1, y: 0 },
    data: values.flatMap((value, row) => (value === null ? [[row, 0]] : [])),
    renderItem: (_, api) => {
      const [x, middle] = api.coord([0, api.value(0)]);
      const fill = palette.series[lane % palette.series.length];
      const y = middle + (lane - (series.length - 1) / 2) * LANE - 4;
      return { type: 'text', x: x + 4, y, style: { text: HIDDEN, fill, fontSize: 14, fontFamily: palette.font } };
    },
  });
  const cell = (value: Shown<Interval> | undefined): string =>
    value === undefined ? '' : shown(value, (one) => withInterval(one, format));
  return {
    data: () =>
      tableData(
        [axis, ...series.map(({ name }) => name)],
        labels.map((label, at) => [label, ...series.map(({ values }) => cell(values[at]))]),
      ),
    height: (series.length > 1 ? 92 : 80) + labels.length * (16 + LANE * series.length),
    option: (palette) => ({
      ...baseOption(palette, series.length > 1),
      xAxis: { ...valueAxis(palette, axis, format), ...(ends.every((end) => end === 0) && { min: 0, max: 1 }) },
      yAxis: { ...categoryAxis(palette, labels), inverse: true },
      series: [
        ...series.map((one, lane) => drawn(palette, one, lane)),
        ...series.flatMap((one, lane) => (one.values.includes(null) ? marks(palette, one, lane) : [])),
      ],
    }),
  };
}
