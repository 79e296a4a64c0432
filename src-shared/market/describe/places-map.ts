import type { CustomSeriesOption, CustomSeriesRenderItemReturn } from 'echarts';
import { tableData, type Chart, type TableData } from '../../document/blocks';
import { baseOption } from '../../document/charts';
import { decimal, plural } from '../../text/format';
import type { Places } from '../places';
import { territoryOf, type Point } from '../territory';
import { mapFrame, projection } from './data-charts';

// For the analyst's check of the coordinates. It shows where pupils live, so no report has it.

const HEIGHT = 320;
/** How far inside the frame a stray that lies beyond it is drawn, in pixels. */
const INSET = { side: 12, top: 38, bottom: 34 };

const clamped = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** To a tenth of a degree, which shows where each kind lies and gives away no home. */
function extents(kinds: Record<string, Point[]>): TableData {
  const ends = (values: number[]): string[] => [Math.min(...values), Math.max(...values)].map((end) => decimal(end, 1));
  const rows = Object.entries(kinds)
    .filter(([, points]) => points.length > 0)
    .map(([kind, points]) => [
      kind,
      decimal(points.length),
      ...ends(points.map(({ lat }) => lat)),
      ...ends(points.map(({ lon }) => lon)),
    ]);
  return tableData(['Places', 'Drawn', 'Latitude from', 'Latitude to', 'Longitude from', 'Longitude to'], rows);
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
    data: () => extents({ Homes: homes, Schools: schools, Strays: strays }),
    option: (palette) => ({
      ...baseOption(palette, true),
      series: [
        mapFrame(palette, fit),
        ...[
          layer('Homes', homes, palette.muted, dot),
          layer('Schools', schools, palette.series[0], square),
          layer('Strays', strays, palette.series[1], ring),
        ].filter(({ data }) => (data as number[]).length > 0),
      ],
    }),
  };
}

/** Gives the centre in words, since two tables that are both swapped agree with each other. */
export function describePlaces({ homes, schools, counts }: Places): string {
  const { lat = 0, lon = 0 } = territoryOf([...homes, ...schools]) ?? {};
  const centre = `${decimal(Math.abs(lat), 1)}° ${lat < 0 ? 'south' : 'north'}, ${decimal(Math.abs(lon), 1)}° ${lon < 0 ? 'west' : 'east'}`;
  return [
    `${plural(counts.homes, 'home')} and ${plural(counts.schools, 'school')} have coordinates, around ${centre}.`,
    'If that is not where you are, check which column is the latitude.',
    homes.length + schools.length + counts.strays < counts.homes + counts.schools && 'A sample is drawn.',
    counts.strays > 0 &&
      `${plural(counts.strays, 'stray lies', 'strays lie')} beyond the edge, where a ring points the way.`,
  ]
    .filter(Boolean)
    .join(' ');
}
