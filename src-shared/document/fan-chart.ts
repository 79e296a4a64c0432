import type { LineSeriesOption } from 'echarts';
import type { Interval } from '../numerics/summary';
import { decimal, withInterval } from '../text/format';
import { tableData, type Chart } from './blocks';
import { baseOption, categoryAxis, valueAxis } from './charts';
import type { Palette } from './palette';
import { shown, type Shown } from './privacy';
export interface Fan {
  name: string;
  /** One a label. A gap where it is hidden. */
  values: Shown<Interval>[];
}

/** Lines over the years, each in the band of its interval. `level` is a dashed line, such as the seats. */
export function fanChart(labels: string[], fans: Fan[], axis: string, level?: { name: string; value: number }): Chart {
  const cell = (value: Shown<Interval>): string => shown(value, (one) => withInterval(one, decimal));
  const drawn = (palette: Palette, { name, values }: Fan, at: number): LineSeriesOption[] => {
    const color = palette.series[at % palette.series.length];
    const band = {
      type: 'line',
      name,
      color,
      stack: name,
      silent: true,
      symbol: 'none',
      lineStyle: { opacity: 0 },
    } as const;
    const tooltip = {
      formatter: ({ dataIndex }: { dataIndex: number }): string =>
        `${name}, ${labels[dataIndex]}: ${cell(values[dataIndex])}`,
    };
    return [
      {
        type: 'line',
        name,
        color,
        symbol: 'circle',
        symbolSize: 7,
        data: values.map((value) => value?.mean ?? '-'),
        tooltip,
      },
      { ...band, data: values.map((value) => value?.low ?? '-') },
      { ...band, areaStyle: { opacity: 0.18 }, data: values.map((value) => (value ? value.high - value.low : '-')) },
    ];
  };
  return {
    height: 260,
    data: () =>
      tableData(
        [axis, ...fans.map(({ name }) => name)],
        labels.map((label, at) => [label, ...fans.map(({ values }) => cell(values[at]))]),
      ),
    option: (palette) => ({
      ...baseOption(palette, fans.length > 1 || !!level),
      xAxis: categoryAxis(palette, labels),
      yAxis: { ...valueAxis(palette, ''), minInterval: 1 },
      series: [
        ...fans.flatMap((fan, at) => drawn(palette, fan, at)),
        ...(level
          ? [
              {
                type: 'line' as const,
                name: level.name,
                color: palette.text,
                symbol: 'none',
                lineStyle: { type: 'dashed' as const, width: 1.5 },
                data: labels.map(() => level.value),
              },
            ]
          : []),
      ],
    }),
  };
}
