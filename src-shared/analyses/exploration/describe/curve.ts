import type { CustomSeriesOption } from 'echarts';
import { tableData, type Chart } from '../../../document/blocks';
import { baseOption, valueAxis } from '../../../document/charts';
import type { Interval } from '../../../numerics/summary';
import { withInterval } from '../../../text/format';
import type { Format } from '../../scenario/describe/words';

export interface Axis {
  name: string;
  format: Format;
  tick: Format;
}

export interface Dot {
  label: string;
  x: Interval;
  y: Interval;
}

/** Dots joined in their order, each with a line through its interval on either axis. */
export function curveChart(dots: Dot[], x: Axis, y: Axis, { labelled = false, target = NaN } = {}): Chart {
  const texts = dots.map((dot) => [dot.label, withInterval(dot.x, x.format), withInterval(dot.y, y.format)]);
  const whiskers = (stroke: string): CustomSeriesOption => ({
    type: 'custom',
    silent: true,
    encode: { x: [0, 1, 2], y: [3, 4, 5] },
    data: dots.map((dot) => [dot.x, dot.y].flatMap(({ mean, low, high }) => [mean, low, high])),
    renderItem(_, api) {
      const line = (ends: number[][]): { type: 'line'; shape: object; style: object } => {
        const [[x1, y1], [x2, y2]] = ends.map((end) => api.coord(end.map((at) => api.value(at))));
        return { type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke, lineWidth: 2, opacity: 0.4 } };
      };
      return {
        type: 'group',
        children: [
          line([
            [1, 3],
            [2, 3],
          ]),
          line([
            [0, 4],
            [0, 5],
          ]),
        ],
      };
    },
  });
  return {
    height: 340,
    data: () => tableData(['Setting', x.name, y.name], texts),
    option: (palette) => ({
      ...baseOption(palette, false),
      xAxis: { ...valueAxis(palette, x.name, x.tick), scale: true, axisLine: { onZero: false } },
      yAxis: {
        ...valueAxis(palette, y.name, y.tick),
        scale: true,
        nameLocation: 'end',
        nameGap: 14,
        nameTextStyle: { color: palette.muted, align: 'left' },
        axisLine: { onZero: false },
      },
      series: [
        whiskers(palette.series[0]),
        {
          type: 'line',
          color: palette.series[0],
          symbol: 'circle',
          symbolSize: 8,
          data: dots.map((dot) => [dot.x.mean, dot.y.mean]),
          label: {
            show: labelled,
            position: [8, -14],
            color: palette.text,
            formatter: ({ dataIndex }) => dots[dataIndex].label,
          },
          labelLayout: { hideOverlap: true },
          tooltip: {
            formatter: ({ dataIndex }) => `${x.name}: ${texts[dataIndex][1]}\n${y.name}: ${texts[dataIndex][2]}`,
          },
        },
        {
          type: 'line',
          silent: true,
          symbol: 'none',
          lineStyle: { color: palette.series[1], type: 'dashed' },
          endLabel: { show: true, formatter: 'Target', color: palette.series[1], offset: [-44, -10] },
          data: Number.isNaN(target) ? [] : [dots[0], dots[dots.length - 1]].map((dot) => [dot.x.mean, target]),
        },
      ],
    }),
  };
}
