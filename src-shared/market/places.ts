import type { Coordinates, Market } from './market';
import type { Point } from './territory';

const MOST_DRAWN = 1500;

/** The points that are strays and those that are not, each thinned evenly to a number that can be drawn. */
function sorted(coordinates: Coordinates | undefined): { usual: Point[]; strays: Point[]; count: number } {
  if (!coordinates) return { usual: [], strays: [], count: 0 };
  const [lat, lon, strays] = [coordinates.lat.values, coordinates.lon.values, new Set(coordinates.strays)];
  const known = new Int32Array(lat.length);
  let count = 0;
  for (let at = 0; at < lat.length; at++) if (!Number.isNaN(lat[at] + lon[at])) known[count++] = at;
  const thinned = (rows: Int32Array): number[] => {
    const length = Math.min(rows.length, MOST_DRAWN);
    return Array.from({ length }, (_, at) => rows[Math.floor((at * rows.length) / length)]);
  };
  const point = (at: number): Point => ({ lat: lat[at], lon: lon[at] });
  const usual = thinned(known.subarray(0, count)).filter((at) => !strays.has(at));
  return { usual: usual.map(point), strays: thinned(coordinates.strays ?? new Int32Array()).map(point), count };
}

export function placesOf({ students, schools }: Market): Places {
  const [homes, sites] = [sorted(students.coordinates), sorted(schools.coordinates)];
  const strays = (students.coordinates?.strays?.length ?? 0) + (schools.coordinates?.strays?.length ?? 0);
  return {
    homes: homes.usual,
    schools: sites.usual,
    strays: [...homes.strays, ...sites.strays],
    counts: { homes: homes.count, schools: sites.count, strays },
  };
}

/** Latitudes and longitudes, for the window alone. `homes` may be a sample, and neither list has the strays. */
export interface Places {
  homes: Point[];
  schools: Point[];
  strays: Point[];
  counts: Record<'homes' | 'schools' | 'strays', number>;
}
