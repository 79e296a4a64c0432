import type { LineSeriesOption } from 'echarts';
import { phrase, type Text } from '../text/message';
import type { Printer } from '../text/printer';
import { tableData, type Chart } from './blocks';
import { baseOption, categoryAxis, valueAxis } from './charts';
import type { Palette } from './palette';

export interface Fan {
  name: Text;
  /** A cell for each label. One that is empty or hidden leaves a gap. */
  values: Text[];
}

/** Lines over the years, each in the band of its interval. `level` is a dashed line, such as the seats. */
export function fanChart(labels: Text[], fans: Fan[], axis: Text, level?: { name: Text; value: number }): Chart {
  const drawn = (palette: Palette, printer: Printer, fan: Fan, at: number): LineSeriesOption[] => {
    const [name, color] = [printer.say(fan.name), palette.series[at % palette.series.length]];
    const values = fan.values.map((cell) => printer.interval(cell));
    const band = {
      type: 'line',
      name,
      color,
      stack: String(at),
      silent: true,
      symbol: 'none',
      lineStyle: { opacity: 0 },
    } as const;
    const formatter = ({ dataIndex }: { dataIndex: number }): string =>
      printer.say(phrase`${fan.name}, ${labels[dataIndex]}: ${fan.values[dataIndex]}`);
    return [
      {
        type: 'line',
        name,
        color,
        symbol: 'circle',
        symbolSize: 7,
        data: values.map((value) => value?.mean ?? '-'),
        tooltip: { formatter },
      },
      { ...band, data: values.map((value) => value?.low ?? '-') },
      { ...band, areaStyle: { opacity: 0.18 }, data: values.map((value) => (value ? value.high - value.low : '-')) },
    ];
  };
  const dashed = (
    palette: Palette,
    printer: Printer,
    { name, value }: NonNullable<typeof level>,
  ): LineSeriesOption => ({
    type: 'line',
    name: printer.say(name),
    color: palette.text,
    symbol: 'none',
    lineStyle: { type: 'dashed', width: 1.5 },
    data: labels.map(() => value),
  });
  return {
    height: 260,
    data: () =>
      tableData(
        [axis, ...fans.map(({ name }) => name)],
        labels.map((label, at) => [label, ...fans.map(({ values }) => values[at])]),
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, fans.length > 1 || !!level),
      xAxis: categoryAxis(palette, printer, labels),
      yAxis: { ...valueAxis(palette, printer, ''), minInterval: 1 },
      series: [
        ...fans.flatMap((fan, at) => drawn(palette, printer, fan, at)),
        ...(level ? [dashed(palette, printer, level)] : []),
      ],
    }),
  };
}
