import { over } from '../../admission/rules/formulas';
import { KM_PER_DEGREE } from '../../market/distance';
import type { Boundary } from '../../market/input/outcomes-spec';
import type { Coordinates, Market } from '../../market/market';
import { quantileOfSorted } from '../../numerics/summary';
import { msg, type Text } from '../../text/message';

/** Students sorted into parts. -1 is in none. */
export interface Partition {
  names: Text[];
  partOf: Int32Array;
}

export interface Areas extends Partition {
  centres?: { lat: number; lon: number }[];
  squareKm?: number;
}

const SQUARES_ACROSS = 8;
const MOST_SQUARES = 400;

/** The distinct values of an attribute. */
export function partitionBy(side: 'student' | 'school', market: Market, formula: string): Partition {
  const { values, levels } = over(side, market, formula);
  const distinct = [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const index = new Map(distinct.map((value, part) => [value, part]));
  const yesOrNo = distinct.every((value) => value === 0 || value === 1);
  const nameOf = (value: number): Text =>
    yesOrNo ? msg('outcomes.yesOrNo', { name: formula.replaceAll('`', ''), ifYes: !!value }) : String(value);
  return {
    names: distinct.map((value) => levels?.[value] ?? nameOf(value)),
    partOf: Int32Array.from(values, (value) => index.get(value) ?? -1),
  };
}

/** By the even-odd rule, so that holes and islands need no marking. */
export function isInside({ rings }: Boundary, lon: number, lat: number): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let a = 0, b = ring.length - 2; a < ring.length; b = a, a += 2) {
      if (ring[a + 1] > lat === ring[b + 1] > lat) continue;
      if (lon < ring[a] + ((lat - ring[a + 1]) * (ring[b] - ring[a])) / (ring[b + 1] - ring[a + 1])) inside = !inside;
    }
  }
  return inside;
}

function withinBoundaries({ lat, lon }: Coordinates, boundaries: Boundary[]): Partition {
  const spans = boundaries.map(({ rings }) => {
    const lats = rings.flatMap((ring) => ring.filter((_, at) => at % 2 === 1));
    return [lats.reduce((a, b) => Math.min(a, b)), lats.reduce((a, b) => Math.max(a, b))];
  });
  const partOf = Int32Array.from(lat.values, (y, student) =>
    boundaries.findIndex((one, at) => y >= spans[at][0] && y <= spans[at][1] && isInside(one, lon.values[student], y)),
  );
  return { names: boundaries.map(({ area }) => area), partOf };
}

/** Squares of a round size over the homes. Their size follows the middle 98%, so that one stray home does not set it. */
function squares({ lat, lon }: Coordinates): Areas | undefined {
  const [lats, lons] = [lat, lon].map(({ values }) => values.filter((value) => !Number.isNaN(value)).sort());
  if (lats.length === 0) return undefined;
  const stretch = Math.cos((quantileOfSorted(lats, 0.5) * Math.PI) / 180);
  const span = (sorted: Float64Array): number => quantileOfSorted(sorted, 0.99) - quantileOfSorted(sorted, 0.01);
  const wanted = Math.max(0.1, (KM_PER_DEGREE * Math.max(span(lats), stretch * span(lons))) / SQUARES_ACROSS);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const squareKm = Number(
    (power * ([1, 1.5, 2, 3, 5, 10].find((round) => round * power >= wanted) ?? 10)).toPrecision(2),
  );
  const [high, wide] = [squareKm / KM_PER_DEGREE, squareKm / KM_PER_DEGREE / stretch];
  const keys = lat.values.map(
    (y, student) => (1e6 - Math.floor(y / high)) * 2e6 + Math.floor(lon.values[student] / wide) + 1e6,
  );
  const distinct = [...new Set(keys)].filter((key) => !Number.isNaN(key)).sort((a, b) => a - b);
  if (distinct.length > MOST_SQUARES) return undefined;
  const cells = distinct.map((key) => ({ row: 1e6 - Math.floor(key / 2e6), column: (key % 2e6) - 1e6 }));
  const [top, left] = [Math.max(...cells.map(({ row }) => row)), Math.min(...cells.map(({ column }) => column))];
  const index = new Map(distinct.map((key, part) => [key, part]));
  return {
    names: cells.map(({ row, column }) => msg('outcomes.square', { row: top - row + 1, column: column - left + 1 })),
    partOf: Int32Array.from(keys, (key) => index.get(key) ?? -1),
    centres: cells.map(({ row, column }) => ({ lat: (row + 0.5) * high, lon: (column + 0.5) * wide })),
    squareKm,
  };
}

/** Areas come from an attribute, else from the boundaries that hold each home, else from squares laid over the homes. */
export function areasOf(market: Market, attribute: string | undefined, boundaries: Boundary[] = []): Areas | undefined {
  const homes = market.students.coordinates;
  if (attribute === undefined)
    return homes && (boundaries.length > 0 ? withinBoundaries(homes, boundaries) : squares(homes));
  const areas = partitionBy('student', market, attribute);
  if (!homes) return areas;
  const sums = areas.names.map(() => ({ lat: 0, lon: 0, count: 0 }));
  areas.partOf.forEach((area, student) => {
    const [lat, lon, sum] = [homes.lat.values[student], homes.lon.values[student], sums[area]];
    if (sum && !Number.isNaN(lat + lon)) [sum.lat, sum.lon, sum.count] = [sum.lat + lat, sum.lon + lon, sum.count + 1];
  });
  // To about a km, so that the middle of a small area is nobody's address.
  const rough = (sum: number, count: number): number => Math.round((100 * sum) / count) / 100;
  return { ...areas, centres: sums.map(({ lat, lon, count }) => ({ lat: rough(lat, count), lon: rough(lon, count) })) };
}
