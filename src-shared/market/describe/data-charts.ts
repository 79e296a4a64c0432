import type { CustomSeriesOption } from 'echarts';
import { tableData, type Chart } from '../../document/blocks';
import { baseOption, categoryAxis, valueAxis } from '../../document/charts';
import type { Palette } from '../../document/palette';
import { HIDDEN, SHOW_ALL, shown, type Privacy, type Shown } from '../../document/privacy';
import { decimal, plural } from '../../text/format';
import type { Histogram, Site } from '../data-profile';
import { roundStep } from '../statistics';
import type { Point } from '../territory';

const KM_A_DEGREE = 111.195;
const MAP_HEIGHT = 420;
const PAD = { side: 36, top: 44, bottom: 44 };

export type ShownHistogram = Omit<Histogram, 'counts'> & {
  counts: Shown[];
  /** Whether the first bar takes in all that is below it, and the last all that is above. */
  open?: [below: boolean, above: boolean];
};

/** A thin tail joins the bar beside it. Hiding it would show where an outlier is, and cost a full bar as cover. */
export function coveredHistogram({ start, width, counts: all }: Histogram, privacy: Privacy): ShownHistogram {
  const counts = [...all];
  const foldEnd = (): number => {
    const before = counts.length;
    if (!privacy.small(counts.findLast((count) => count > 0) ?? 0)) return 0;
    while (counts.length > 2 && counts[counts.length - 1] < privacy.threshold)
      counts.push(counts.splice(-2).reduce((a, b) => a + b));
    return before - counts.length;
  };
  const above = foldEnd();
  counts.reverse();
  const below = foldEnd();
  return { start: start + below * width, width, counts: privacy.parts(counts.reverse()), open: [below > 0, above > 0] };
}

/** Each bar is labelled with the value at which it starts. */
export function histogramChart({ start, width, counts, open }: ShownHistogram, counted: string, years = false): Chart {
  const digits = Math.min(12, Math.max(0, -Math.floor(Math.log10(width))));
  const edge = (bin: number): string =>
    years ? (start + bin * width).toFixed(digits) : decimal(start + bin * width, digits);
  const from = (bin: number): string => (bin === 0 && open?.[0] ? '' : edge(bin));
  const to = (bin: number): string => (bin === counts.length - 1 && open?.[1] ? '' : edge(bin + 1));
  const labels = counts.map((_, bin) => (!from(bin) ? `<${to(bin)}` : to(bin) ? from(bin) : `${from(bin)}+`));
  return {
    height: 150,
    data: () =>
      tableData(
        ['From', 'To under', `Number of ${counted}s`],
        counts.map((count, bin) => [from(bin), to(bin), shown(count, decimal)]),
        0,
      ),
    option: (palette) => ({
      ...baseOption(palette, false),
      xAxis: {
        ...categoryAxis(palette, labels),
        axisLabel: { color: palette.muted, hideOverlap: true, showMaxLabel: open?.[1] || undefined },
      },
      yAxis: { ...valueAxis(palette, '', decimal), splitNumber: 2, minInterval: 1 },
      series: {
        type: 'bar',
        data: counts.map((count) => count ?? 0),
        label: {
          show: counts.includes(null),
          position: 'top',
          color: palette.text,
          formatter: ({ dataIndex }) => (counts[dataIndex] === null ? HIDDEN : ''),
        },
        barCategoryGap: '6%',
        tooltip: {
          formatter: ({ dataIndex: bin }) =>
            `${edge(bin)} to under ${edge(bin + 1)}: ${shown(counts[bin], (count) => plural(count, counted))}`,
        },
      },
    }),
  };
}

/** Fits the sites into the picture, with a kilometre the same length across as down. */
export function projection(
  sites: Point[],
): (width: number, height: number) => { perKm: number; at(site: Point): number[] } {
  const extent = (values: number[]): number[] => [Math.min(...values), Math.max(...values)];
  const [[south, north], [west, east]] = [extent(sites.map(({ lat }) => lat)), extent(sites.map(({ lon }) => lon))];
  const across = KM_A_DEGREE * Math.cos(((south + north) / 2) * (Math.PI / 180));
  return (width, height) => {
    const perKm = Math.min(
      (width - 2 * PAD.side) / Math.max(1, (east - west) * across),
      (height - PAD.top - PAD.bottom) / Math.max(1, (north - south) * KM_A_DEGREE),
    );
    const at = ({ lat, lon }: Point): number[] => [
      width / 2 + (lon - (west + east) / 2) * across * perKm,
      (height + PAD.top - PAD.bottom) / 2 - (lat - (south + north) / 2) * KM_A_DEGREE * perKm,
    ];
    return { perKm, at };
  };
}

/** The sites of the main town, where a region's map would crowd many of them into a dot. */
export function crowdedSites(sites: Site[]): Site[] | undefined {
  const { at } = projection(sites)(700, MAP_HEIGHT);
  const points = sites.map(at);
  const near = ([x, y]: number[]): Site[] =>
    sites.filter((_, other) => Math.hypot(points[other][0] - x, points[other][1] - y) < 6);
  const crowd = points.map(near).reduce((most, one) => (one.length > most.length ? one : most));
  return crowd.length >= Math.max(10, sites.length / 5) && crowd.length < sites.length ? crowd : undefined;
}

function describeSite({ lat, lon, schools, seats, firstChoices }: Site): string {
  const counts = [
    plural(schools, 'school'),
    seats !== undefined && plural(seats, 'seat'),
    firstChoices !== undefined && plural(firstChoices, 'first choice'),
  ];
  return `${decimal(lat, 3)}, ${decimal(lon, 3)}\n${counts.filter(Boolean).join(', ')}`;
}

/** A map's border, with its scale. */
export function mapFrame(palette: Palette, fit: ReturnType<typeof projection>): CustomSeriesOption {
  return {
    type: 'custom',
    coordinateSystem: 'none',
    silent: true,
    data: [0],
    renderItem: (_, api) => {
      const [width, height] = [api.getWidth(), api.getHeight()];
      const { perKm } = fit(width, height);
      const km = roundStep(50 / perKm);
      const [y, end] = [height - 16, 14 + km * perKm];
      const label = (text: string, x: number, top: number) =>
        ({
          type: 'text',
          x,
          y: top,
          style: { text, fill: palette.muted, fontSize: 12, fontFamily: palette.font },
        }) as const;
      return {
        type: 'group',
        children: [
          {
            type: 'rect',
            shape: { x: 1, y: 26, width: width - 2, height: height - 27, r: 6 },
            style: { fill: 'none', stroke: palette.grid },
          },
          { type: 'line', shape: { x1: 14, x2: end, y1: y, y2: y }, style: { stroke: palette.muted, lineWidth: 2 } },
          label(`${decimal(km, km < 1 ? 2 : 0)} km`, end + 6, y - 6),
          label('North is up', width - 80, y - 6),
        ],
      };
    },
  };
}

/** Drawn from the coordinates alone, so that it needs no network. A circle's area follows its seats. */
export function schoolMap(exact: Site[], privacy = SHOW_ALL): Chart {
  const sites = exact.map((site) =>
    privacy.small(site.firstChoices ?? 0) ? { ...site, firstChoices: undefined } : site,
  );
  const fit = projection(sites);
  const sizeOf = ({ seats, schools }: Site): number => seats ?? schools;
  const largest = Math.max(1, ...sites.map(sizeOf));
  const widest = sites.length > 300 ? 7 : 13;
  const sought = ({ seats, firstChoices }: Site): boolean => (firstChoices ?? 0) > (seats ?? Infinity);
  const compared = exact[0].seats !== undefined && exact[0].firstChoices !== undefined;
  const hidden = (site: Site): boolean => compared && site.firstChoices === undefined;
  const layers = [
    {
      name: compared ? 'Seats for every first choice' : 'Schools',
      members: sites.filter((site) => !sought(site) && !hidden(site)),
    },
    { name: 'More first choices than seats', members: sites.filter(sought) },
    { name: 'Too few first choices to show', members: sites.filter(hidden) },
  ];
  const colour = (palette: Palette, layer: number): string => (layer < 2 ? palette.series[layer] : palette.muted);
  const circles = (palette: Palette, { name, members }: (typeof layers)[0], layer: number): CustomSeriesOption => ({
    type: 'custom',
    coordinateSystem: 'none',
    name,
    color: colour(palette, layer),
    progressive: 0,
    data: members.map(sizeOf),
    tooltip: { formatter: ({ dataIndex }) => describeSite(members[dataIndex]) },
    renderItem: ({ dataIndex }, api) => {
      const [cx, cy] = fit(api.getWidth(), api.getHeight()).at(members[dataIndex]);
      const r = Math.max(2, widest * Math.sqrt(sizeOf(members[dataIndex]) / largest));
      return {
        type: 'circle',
        shape: { cx, cy, r },
        style: { fill: colour(palette, layer), opacity: 0.6, stroke: palette.surface },
      };
    },
  });
  return {
    height: MAP_HEIGHT,
    data: () =>
      tableData(
        ['Drawn as', 'Latitude', 'Longitude', 'Schools', 'Seats'],
        layers.flatMap(({ name, members }) =>
          members.map(({ lat, lon, schools, seats }) => [
            name,
            decimal(lat, 5),
            decimal(lon, 5),
            decimal(schools),
            seats === undefined ? '' : decimal(seats),
          ]),
        ),
      ),
    option: (palette) => ({
      ...baseOption(palette, true),
      series: [
        mapFrame(palette, fit),
        ...layers.flatMap((one, at) => (one.members.length > 0 ? circles(palette, one, at) : [])),
      ],
    }),
  };
}
