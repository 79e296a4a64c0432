import type { CustomSeriesOption } from 'echarts';
import { tableData, type Chart } from '../../../document/blocks';
import { baseOption, valueAxis } from '../../../document/charts';
import type { Interval } from '../../../numerics/summary';
import type { Format } from '../../../text/cells';
import { joined, msg, phrase, type Text } from '../../../text/message';

export interface Axis {
  name: Text;
  tick: Format;
}

export interface Dot {
  label: Text;
  x: Text;
  y: Text;
}

/** Dots joined in their order, each with a line through its interval on either axis. A hidden one is left out. */
export function curveChart(dots: Dot[], x: Axis, y: Axis, { labelled = false, target = NaN } = {}): Chart {
  const whiskers = (ends: Interval[][], stroke: string): CustomSeriesOption => ({
    type: 'custom',
    silent: true,
    encode: { x: [0, 1, 2], y: [3, 4, 5] },
    data: ends.map((both) => both.flatMap(({ mean, low, high }) => [mean, low, high])),
    renderItem(_, api) {
      const line = (between: number[][]): { type: 'line'; shape: object; style: object } => {
        const [[x1, y1], [x2, y2]] = between.map((end) => api.coord(end.map((at) => api.value(at))));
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
    data: () =>
      tableData(
        [msg('exploration.setting'), x.name, y.name],
        dots.map((dot) => [dot.label, dot.x, dot.y]),
      ),
    option(palette, printer) {
      const drawn = dots.filter((dot) => printer.interval(dot.x) && printer.interval(dot.y));
      const ends = drawn.map((dot) => [printer.interval(dot.x)!, printer.interval(dot.y)!]);
      return {
        ...baseOption(palette, false),
        xAxis: { ...valueAxis(palette, printer, x.name, x.tick), scale: true, axisLine: { onZero: false } },
        yAxis: {
          ...valueAxis(palette, printer, y.name, y.tick),
          scale: true,
          nameLocation: 'end',
          nameGap: 14,
          nameTextStyle: { color: palette.muted, align: 'left' },
          axisLine: { onZero: false },
        },
        series: [
          whiskers(ends, palette.series[0]),
          {
            type: 'line',
            color: palette.series[0],
            symbol: 'circle',
            symbolSize: 8,
            data: ends.map((both) => both.map(({ mean }) => mean)),
            label: {
              show: labelled,
              position: [8, -14],
              color: palette.text,
              formatter: ({ dataIndex }) => printer.say(drawn[dataIndex].label),
            },
            labelLayout: { hideOverlap: true },
            tooltip: {
              formatter: ({ dataIndex: at }) =>
                printer.say(joined([phrase`${x.name}: ${drawn[at].x}`, phrase`${y.name}: ${drawn[at].y}`], '\n')),
            },
          },
          {
            type: 'line',
            silent: true,
            symbol: 'none',
            lineStyle: { color: palette.series[1], type: 'dashed' },
            endLabel: {
              show: true,
              formatter: printer.say(msg('exploration.target')),
              color: palette.series[1],
              offset: [-44, -10],
            },
            data: Number.isNaN(target)
              ? []
              : [...ends.slice(0, 1), ...ends.slice(-1)].map(([{ mean }]) => [mean, target]),
          },
        ],
      };
    },
  };
}
