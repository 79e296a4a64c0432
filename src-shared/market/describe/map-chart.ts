import type { CustomSeriesRenderItem, CustomSeriesRenderItemReturn, EChartsOption } from 'echarts';
import { tableData, type Chart } from '../../document/blocks';
import { baseOption, shortNumber } from '../../document/charts';
import type { Palette } from '../../document/palette';
import { joined, msg, type Text } from '../../text/message';
import type { Printer } from '../../text/printer';
import { KM_PER_DEGREE } from '../distance';

export interface Spot {
  lat: number;
  lon: number;
}

/** An area with its outline, or else a dot at its centre. Without a figure it is grey. */
export interface Place {
  /** Where this is hidden, so is the place. */
  name: Text;
  figure?: Text;
  rings?: number[][];
  centre?: Spot;
}

interface Drawn extends Place {
  value?: number;
  /** Whether the value might as well have the other sign. */
  doubtful: boolean;
}

type Shape = NonNullable<CustomSeriesRenderItemReturn>;

const [HEIGHT, LEGEND, MARGIN] = [440, 44, 14];

function boundsOf(places: Place[], marks: Spot[]): { west: number; east: number; south: number; north: number } {
  const box = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  const cover = (lon: number, lat: number): void => {
    Object.assign(box, {
      west: Math.min(box.west, lon),
      east: Math.max(box.east, lon),
      south: Math.min(box.south, lat),
      north: Math.max(box.north, lat),
    });
  };
  for (const ring of places.flatMap(({ rings }) => rings ?? []))
    for (let at = 0; at < ring.length; at += 2) cover(ring[at], ring[at + 1]);
  for (const { lon, lat } of [...marks, ...places.flatMap(({ centre, rings }) => (!rings && centre) || [])])
    cover(lon, lat);
  return box;
}

/** A map drawn from coordinates alone, with north up. It needs no tiles. `marks` are small dots, such as schools. */
export function mapChart(places: Place[], marks: Spot[], legend: Text): Chart {
  return {
    height: HEIGHT,
    data: () =>
      tableData(
        [msg('market.place'), legend],
        places.map(({ name, figure = '' }) => [name, figure]),
      ),
    option(palette, printer) {
      const drawn = places
        .filter(({ name }) => printer.opened(name) !== undefined)
        .map((place) => {
          const own = printer.interval(place.figure ?? '');
          return { ...place, value: own?.mean, doubtful: !!own && own.low <= 0 && own.high >= 0 };
        });
      return mapOption(drawn, marks, legend, palette, printer);
    },
  };
}

function mapOption(places: Drawn[], marks: Spot[], legend: Text, palette: Palette, printer: Printer): EChartsOption {
  if (places.length + marks.length === 0) return baseOption(palette, false);
  const { west, east, south, north } = boundsOf(places, marks);
  const stretch = Math.cos(((south + north) * Math.PI) / 360);
  // One tiny area with a huge figure should not wash out all the others.
  const sizes = Float64Array.from(places.flatMap(({ value }) => (value ? Math.abs(value) : []))).sort();
  const largest = sizes.length > 0 ? sizes[Math.round(0.95 * (sizes.length - 1))] : 1;
  const scaleAt = (width: number): number =>
    Math.min(
      (width - 2 * MARGIN) / Math.max(1e-3, (east - west) * stretch),
      (HEIGHT - LEGEND - 2 * MARGIN) / Math.max(1e-3, north - south),
    );
  const project = (width: number, lon: number, lat: number): [number, number] => [
    width / 2 + (lon - (west + east) / 2) * stretch * scaleAt(width),
    (HEIGHT + LEGEND) / 2 - (lat - (south + north) / 2) * scaleAt(width),
  ];
  const paint = (value?: number): object =>
    value === undefined
      ? { fill: palette.grid }
      : {
          fill: palette.series[value < 0 ? 1 : 0],
          fillOpacity: 0.9 * Math.sqrt(Math.min(1, Math.abs(value) / largest)),
        };

  function placeShape(width: number, { rings, centre, value, doubtful }: Drawn): Shape {
    const style = {
      ...paint(value),
      stroke: palette.muted,
      lineWidth: 0.6,
      lineDash: doubtful ? [3, 3] : undefined,
    };
    if (!rings) {
      const [cx, cy] = project(width, centre?.lon ?? 0, centre?.lat ?? 0);
      return { type: 'circle', shape: { cx, cy, r: places.length > 100 ? 5 : 10 }, style };
    }
    const path = (ring: number[]): string =>
      `M${Array.from({ length: ring.length / 2 }, (_, k) => project(width, ring[2 * k], ring[2 * k + 1]).map((pixels) => pixels.toFixed(1))).join('L')}Z`;
    return { type: 'path', shape: { pathData: rings.map(path).join('') }, style };
  }

  function key(width: number): Shape {
    const text = (x: number, y: number, words: Text, align: 'left' | 'center' | 'right'): object => ({
      type: 'text',
      x,
      y,
      style: {
        text: printer.say(words),
        align,
        verticalAlign: 'middle',
        fill: palette.muted,
        fontFamily: palette.font,
        fontSize: 12,
      },
    });
    const isCount = places.every(({ figure, value = 0 }) => value >= 0 && !printer.figure(figure ?? '')?.signed);
    const swatches = (isCount ? [0, 0.25, 0.5, 0.75, 1] : [-1, -0.25, 0, 0.25, 1]).flatMap((part, at) => [
      {
        type: 'rect',
        shape: { x: 52 * at + 1, y: 17, width: 52, height: 9 },
        style: { ...paint(part * largest), stroke: palette.muted, lineWidth: 0.6 },
      },
      text(52 * at + 27, 36, shortNumber(Number((part * largest).toPrecision(2))), 'center'),
    ]);
    const km = Number(((100 * KM_PER_DEGREE) / scaleAt(width)).toPrecision(1));
    const bar = {
      type: 'line',
      shape: { x1: width - 1 - (km * scaleAt(width)) / KM_PER_DEGREE, x2: width - 1, y1: 22, y2: 22 },
      style: { stroke: palette.text, lineWidth: 2 },
    };
    const dots = marks.map(({ lon, lat }) => {
      const [cx, cy] = project(width, lon, lat);
      return {
        type: 'circle',
        shape: { cx, cy, r: marks.length > 500 ? 1 : 3 },
        style: { fill: palette.text, stroke: palette.surface, lineWidth: marks.length > 500 ? 0 : 1 },
      };
    });
    return {
      type: 'group',
      silent: true,
      children: [
        text(0, 8, legend, 'left'),
        ...swatches,
        bar,
        text(width - 1, 36, msg('market.km2', { number: shortNumber(km) }), 'right'),
        ...dots,
      ],
    } as Shape;
  }

  const layer = (data: number[], renderItem: CustomSeriesRenderItem): object => ({
    type: 'custom',
    coordinateSystem: 'none',
    progressive: 0,
    data,
    renderItem,
  });
  const formatter = ({ dataIndex }: { dataIndex: number }): string =>
    printer.say(joined([places[dataIndex].name, places[dataIndex].figure], ': '));
  return {
    ...baseOption(palette, false),
    series: [
      {
        ...layer([...places.keys()], ({ dataIndex }, api) => placeShape(api.getWidth(), places[dataIndex])),
        tooltip: { formatter },
      },
      layer([0], (_, api) => key(api.getWidth())),
    ],
  };
}
