import type { CustomSeriesOption, CustomSeriesRenderItemReturn } from 'echarts';
import { tableData, type Chart, type TableData } from '../../document/blocks';
import { baseOption } from '../../document/charts';
import { decimal } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import type { Places } from '../places';
import { territoryOf, type Point } from '../territory';
import { mapFrame, projection } from './data-charts';

// For the analyst's check of the coordinates. It shows where pupils live, so no report has it.

const HEIGHT = 320;
/** How far inside the frame a stray that lies beyond it is drawn, in pixels. */
const INSET = { side: 12, top: 38, bottom: 34 };

const clamped = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** To a tenth of a degree, which shows where each kind lies and gives away no home. */
function extents(kinds: [Text, Point[]][]): TableData {
  const ends = (values: number[]): Text[] => [Math.min(...values), Math.max(...values)].map((end) => decimal(end, 1));
  const rows = kinds
    .filter(([, points]) => points.length > 0)
    .map(([kind, points]) => [
      kind,
      decimal(points.length),
      ...ends(points.map(({ lat }) => lat)),
      ...ends(points.map(({ lon }) => lon)),
    ]);
  return tableData(
    [
      msg('market.places'),
      msg('market.drawn2'),
      msg('market.latitudeFrom'),
      msg('market.latitude2'),
      msg('market.longitudeFrom'),
      msg('market.longitude2'),
    ],
    rows,
  );
}

/** Fitted to the places that look right, with each stray at the edge that it lies beyond. */
export function placesMap({ homes, schools, strays }: Places): Chart {
  const fit = projection(homes.length + schools.length > 0 ? [...homes, ...schools] : strays);
  type Mark = (x: number, y: number, fill: string) => CustomSeriesRenderItemReturn;
  const layer = (name: string, points: Point[], color: string, mark: Mark): CustomSeriesOption => ({
    type: 'custom',
    coordinateSystem: 'none',
    name,
    color,
    progressive: 0,
    silent: true,
    data: points.map(() => 1),
    renderItem: ({ dataIndex }, api) => {
      const [width, height] = [api.getWidth(), api.getHeight()];
      const [x, y] = fit(width, height).at(points[dataIndex]);
      return mark(clamped(x, INSET.side, width - INSET.side), clamped(y, INSET.top, height - INSET.bottom), color);
    },
  });
  const dot: Mark = (cx, cy, fill) => ({ type: 'circle', shape: { cx, cy, r: 1.8 }, style: { fill, opacity: 0.5 } });
  const square: Mark = (x, y, fill) => ({
    type: 'rect',
    shape: { x: x - 4, y: y - 4, width: 8, height: 8 },
    style: { fill },
  });
  const ring: Mark = (cx, cy, stroke) => ({
    type: 'circle',
    shape: { cx, cy, r: 6 },
    style: { fill: 'none', stroke, lineWidth: 3 },
  });
  return {
    height: HEIGHT,
    data: () =>
      extents([
        [msg('market.homes'), homes],
        [msg('market.schools'), schools],
        [msg('market.strays'), strays],
      ]),
    option: (palette, printer) => ({
      ...baseOption(palette, true),
      series: [
        mapFrame(palette, printer, fit),
        ...[
          layer(printer.say(msg('market.homes')), homes, palette.muted, dot),
          layer(printer.say(msg('market.schools')), schools, palette.series[0], square),
          layer(printer.say(msg('market.strays')), strays, palette.series[1], ring),
        ].filter(({ data }) => (data as number[]).length > 0),
      ],
    }),
  };
}

/** Gives the centre in words, since two tables that are both swapped agree with each other. */
export function describePlaces({ homes, schools, counts }: Places): Text {
  const { lat = 0, lon = 0 } = territoryOf([...homes, ...schools]) ?? {};
  const centre = msg('market.southNorthWest', {
    lat: decimal(Math.abs(lat), 1),
    ifSouth: lat < 0,
    lon: decimal(Math.abs(lon), 1),
    ifWest: lon < 0,
  });
  return joined(
    [
      msg('market.homeHomesSchool', { homes: decimal(counts.homes), schools: decimal(counts.schools), centre }),
      msg('market.ifNotWhere'),
      homes.length + schools.length + counts.strays < counts.homes + counts.schools && msg('market.sampleDrawn'),
      counts.strays > 0 && msg('market.strayLiesStrays', { count: decimal(counts.strays) }),
    ],
    ' ',
  );
}
