import type { CustomSeriesOption } from 'echarts';
import { tableData, type Chart } from '../../document/blocks';
import { fromCount, isFew } from '../../document/blur';
import { barOf, baseOption, categoryAxis, valueAxis } from '../../document/charts';
import type { Palette } from '../../document/palette';
import { pupils } from '../../text/cells';
import { decimal } from '../../text/format';
import { joined, msg, phrase, type Text } from '../../text/message';
import type { Printer } from '../../text/printer';
import { floorOf } from '../../text/privacy';
import type { AttributeOwner, Histogram, Site } from '../data-profile';
import { roundStep } from '../statistics';
import type { Point } from '../territory';

const KM_A_DEGREE = 111.195;
const MAP_HEIGHT = 420;
const PAD = { side: 36, top: 44, bottom: 44 };

export interface Bars extends Histogram {
  /** Whether the first bar takes in all that is below it, and the last all that is above. */
  open?: [below: boolean, above: boolean];
}

/** A thin tail joins the bar beside it, or it would show where an outlier is. */
export function coveredHistogram({ start, width, counts: all }: Histogram): Bars {
  const counts = [...all];
  const foldEnd = (): number => {
    const before = counts.length;
    if (!isFew(counts.findLast((count) => count > 0) ?? 0)) return 0;
    while (counts.length > 2 && (counts.at(-1) === 0 || isFew(counts.at(-1)!)))
      counts.push(counts.splice(-2).reduce((a, b) => a + b));
    return before - counts.length;
  };
  const above = foldEnd();
  counts.reverse();
  const below = foldEnd();
  return { start: start + below * width, width, counts: counts.reverse(), open: [below > 0, above > 0] };
}

const COUNTED: Record<AttributeOwner, Text> = {
  student: msg('market.numberStudents'),
  school: msg('market.numberSchools'),
  pair: msg('market.numberPairs'),
};

/** Each bar is labelled with the value at which it starts. */
export function histogramChart({ start, width, counts, open }: Bars, counted: AttributeOwner, years = false): Chart {
  const digits = Math.min(12, Math.max(0, -Math.floor(Math.log10(width))));
  const edge = (bin: number): Text =>
    years ? (start + bin * width).toFixed(digits) : decimal(start + bin * width, digits);
  const from = (bin: number): Text => (bin === 0 && open?.[0] ? '' : edge(bin));
  const to = (bin: number): Text => (bin === counts.length - 1 && open?.[1] ? '' : edge(bin + 1));
  const labels = counts.map((_, bin) =>
    !from(bin) ? phrase`<${to(bin)}` : to(bin) ? from(bin) : phrase`${from(bin)}+`,
  );
  const cells = counts.map((count) => (counted === 'school' ? decimal(count) : pupils(count)));
  const range = (bin: number): Text =>
    from(bin) && to(bin) ? msg('market.under', { from: from(bin), to: to(bin) }) : labels[bin];
  return {
    height: 150,
    data: () =>
      tableData(
        [msg('market.from'), msg('market.under2'), COUNTED[counted]],
        cells.map((cell, bin) => [from(bin), to(bin), cell]),
        0,
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, false),
      xAxis: {
        ...categoryAxis(palette, printer, labels),
        axisLabel: { color: palette.muted, hideOverlap: true, showMaxLabel: open?.[1] || undefined },
      },
      yAxis: { ...valueAxis(palette, printer, '', decimal), splitNumber: 2, minInterval: 1 },
      series: {
        type: 'bar',
        data: cells.map((cell) => barOf(printer, cell)),
        label: {
          show: cells.some((cell) => printer.value(cell) === null),
          position: 'top',
          color: palette.text,
          opacity: 1,
          formatter: ({ dataIndex }) =>
            printer.value(cells[dataIndex]) === null ? '<' + floorOf(printer.privacy) : '',
        },
        barCategoryGap: '6%',
        tooltip: { formatter: ({ dataIndex: bin }) => printer.say(phrase`${range(bin)}: ${cells[bin]}`) },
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

function describeSite({ lat, lon, schools, seats, firstChoices }: Site): Text {
  const counts = [
    msg('market.schoolSchools', { schools: decimal(schools) }),
    seats !== undefined && msg('market.seatSeats', { seats: decimal(seats) }),
    firstChoices !== undefined && msg('market.firstChoiceChoices', { count: pupils(firstChoices) }),
  ];
  return joined([phrase`${decimal(lat, 3)}, ${decimal(lon, 3)}`, joined(counts, ', ')], '\n');
}

/** A map's border, with its scale. */
export function mapFrame(palette: Palette, printer: Printer, fit: ReturnType<typeof projection>): CustomSeriesOption {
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
      const label = (text: Text, x: number, top: number, align: 'left' | 'right' = 'left') =>
        ({
          type: 'text',
          x,
          y: top,
          style: { text: printer.say(text), align, fill: palette.muted, fontSize: 12, fontFamily: palette.font },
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
          label(msg('market.km', { km: decimal(km, km < 1 ? 2 : 0) }), end + 6, y - 6),
          label(msg('market.northUp'), width - 14, y - 6, 'right'),
        ],
      };
    },
  };
}

/** Drawn from the coordinates alone, so that it needs no network. A circle's area follows its seats. */
export function schoolMap(sites: Site[]): Chart {
  const fit = projection(sites);
  const sizeOf = ({ seats, schools }: Site): number => seats ?? schools;
  const largest = Math.max(1, ...sites.map(sizeOf));
  const widest = sites.length > 300 ? 7 : 13;
  const compared = sites[0].seats !== undefined && sites[0].firstChoices !== undefined;
  const names: Text[] = [
    compared ? msg('market.seatsEveryFirst') : msg('market.schools'),
    msg('market.moreFirstChoices'),
    msg('market.tooFewFirst'),
  ];
  const layerOf = ({ seats = Infinity }: Site, firstChoices: number | null): number =>
    !compared ? 0 : firstChoices === null ? 2 : Number(firstChoices > seats);
  const colour = (palette: Palette, layer: number): string => (layer < 2 ? palette.series[layer] : palette.muted);
  const circles = (palette: Palette, printer: Printer, members: Site[], layer: number): CustomSeriesOption => ({
    type: 'custom',
    coordinateSystem: 'none',
    name: printer.say(names[layer]),
    color: colour(palette, layer),
    progressive: 0,
    data: members.map(sizeOf),
    tooltip: { formatter: ({ dataIndex }) => printer.say(describeSite(members[dataIndex])) },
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
        [
          msg('market.drawn'),
          msg('market.latitude'),
          msg('market.longitude'),
          msg('market.schools'),
          msg('market.seats'),
        ],
        sites.map((site) => [
          compared ? fromCount(site.firstChoices ?? 0, (count) => names[layerOf(site, count)]) : names[0],
          decimal(site.lat, 5),
          decimal(site.lon, 5),
          decimal(site.schools),
          site.seats === undefined ? '' : decimal(site.seats),
        ]),
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, true),
      series: [
        mapFrame(palette, printer, fit),
        ...names.flatMap((_, layer) => {
          const members = sites.filter(
            (site) => layerOf(site, printer.value(pupils(site.firstChoices ?? 0))) === layer,
          );
          return members.length > 0 ? circles(palette, printer, members, layer) : [];
        }),
      ],
    }),
  };
}
