import { variablesOf } from '../formula/scope';
import { compileTerm, selectStudents } from '../formula/terms';
import type { Boundary } from '../input/outcomes-spec';
import { choiceSetOf, UNPLACED, type Market } from '../market';
import { namesOf } from '../names';
import { encodeRing, turnOf, type Point } from './geometry';
import { homesIn } from './homes';
import { schoolsOfZones } from './matches';
import type { Catchments, Zone } from './spec';

/** Catchments as totals by area. It is all that redrawing needs, and holds no pupil's record. */
export interface Districting {
  /** The schools that have a catchment, or could be given one. */
  schools: { id: string; name?: string; seats: number; lat?: number; lon?: number }[];
  areas: {
    area: string;
    /** An index into `schools`, or UNPLACED. */
    school: number;
    pupils: number;
    /** How many of them are in each of the study's groups. */
    members: number[];
    /** The sum of their distances to each school. Null where some is not known. */
    km?: (number | null)[];
    polygons?: Zone['polygons'];
  }[];
  groups: string[];
}

/** How a map would be if every pupil went to the school of their catchment. */
export interface Tally {
  schools: { pupils: number; members: number[] }[];
  /** Pupils whose catchment is not today's. */
  moved: number;
  /** The share of pupils who would have to change catchment for each to have pupils in proportion to its seats. */
  imbalance: number;
  /** The dissimilarity of each group. NaN for one that holds everyone or nobody. */
  segregation: number[];
  /** The mean distance to the school of the catchment. NaN where some is not known. */
  travel: number;
}

/** Beyond this many pairs of an area and a school, the table of distances is too large to send to the window. */
const MOST_PAIRS = 2e6;

function distancesFrom(market: Market, zoneOf: Int32Array, zones: number): (number | null)[][] | undefined {
  const count = market.schools.ids.length;
  if (zones * count > MOST_PAIRS || !variablesOf(market).some(({ name }) => name.toLowerCase() === 'distance')) return;
  const [sums, known] = [new Float64Array(zones * count), new Int32Array(zones * count)];
  const [pupils, distance] = [new Int32Array(zones), compileTerm(market, 'distance')];
  zoneOf.forEach((zone, student) => {
    if (zone < 0) return;
    pupils[zone]++;
    const km = distance.value(student);
    choiceSetOf(market, student).forEach((school, k) => {
      if (Number.isNaN(km[k])) return;
      sums[zone * count + school] += km[k];
      known[zone * count + school]++;
    });
  });
  return Array.from(pupils, (all, zone) =>
    Array.from({ length: count }, (_, school) =>
      known[zone * count + school] < all ? null : sums[zone * count + school],
    ),
  );
}

/** An area with no outline of its own takes the one of the same name among the map's `boundaries`. */
export function districtingOf(
  market: Market,
  catchments: Catchments,
  groups: Record<string, string>,
  boundaries: Boundary[] = [],
): Districting {
  const [schoolOf, { zoneOf }, zones] = [
    schoolsOfZones(market, catchments),
    homesIn(market, catchments),
    catchments.zones!,
  ];
  const count = (members?: Uint8Array): Int32Array => {
    const counts = new Int32Array(zones.length);
    zoneOf.forEach((zone, student) => zone >= 0 && (counts[zone] += members?.[student] ?? 1));
    return counts;
  };
  const [pupils, members] = [count(), Object.values(groups).map((formula) => count(selectStudents(market, formula)))];
  const km = distancesFrom(market, zoneOf, zones.length);
  const borrowed = new Map(boundaries.map(({ area, rings }) => [area, rings]));
  const borrow = (area: string): Zone['polygons'] => {
    const rings = borrowed
      .get(area)
      ?.map((flat) => Array.from({ length: flat.length / 2 }, (_, k): Point => [flat[2 * k], flat[2 * k + 1]]));
    // There, a hole follows its outer ring, and turns the other way.
    const polygons: string[][] = [];
    for (const ring of rings ?? []) {
      if (turnOf(ring) > 0 || polygons.length === 0) polygons.push([]);
      polygons.at(-1)!.push(encodeRing(ring));
    }
    return rings && polygons;
  };
  const [{ ids, seats, coordinates }, nameOf] = [market.schools, namesOf(market.schools)];
  const known = (value?: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  return {
    schools: ids.map((id, school) => ({
      id,
      name: nameOf?.(school) || undefined,
      seats: seats?.[school] ?? 0,
      lat: known(coordinates?.lat.values[school]),
      lon: known(coordinates?.lon.values[school]),
    })),
    areas: zones.map(({ area, polygons }, zone) => ({
      area,
      school: schoolOf[zone],
      pupils: pupils[zone],
      members: members.map((counts) => counts[zone]),
      km: km?.[zone],
      polygons: polygons ?? borrow(area),
    })),
    groups: Object.keys(groups),
  };
}

/** Each area's school once some are redrawn. */
export function schoolsAfter({ areas, schools }: Districting, redraw: Record<string, string> = {}): number[] {
  const index = new Map(schools.map(({ id }, school) => [id, school]));
  return areas.map(({ area, school }) => (Object.hasOwn(redraw, area) ? (index.get(redraw[area]) ?? school) : school));
}

export function tallyOf({ areas, schools, groups }: Districting, schoolOf: ArrayLike<number>): Tally {
  const own = schools.map(() => ({ pupils: 0, members: groups.map(() => 0) }));
  const zoned = new Set<number>();
  let [pupils, moved, km] = [0, 0, 0];
  areas.forEach((area, at) => {
    const school = schoolOf[at];
    if (school === UNPLACED) return;
    zoned.add(school);
    own[school].pupils += area.pupils;
    area.members.forEach((count, group) => (own[school].members[group] += count));
    pupils += area.pupils;
    moved += school === area.school ? 0 : area.pupils;
    km += area.km?.[school] ?? NaN;
  });
  // A school that loses its whole catchment still has its seats.
  for (const { school } of areas) if (school !== UNPLACED) zoned.add(school);
  const sum = (value: (school: number) => number): number => [...zoned].reduce((all, school) => all + value(school), 0);
  const seats = sum((school) => schools[school].seats);
  const segregation = groups.map((_, group) => {
    const inside = (school: number): number => own[school].members[group];
    const all = sum(inside);
    return sum((school) => Math.abs(inside(school) / all - (own[school].pupils - inside(school)) / (pupils - all))) / 2;
  });
  const imbalance = sum((school) => Math.abs(own[school].pupils / pupils - schools[school].seats / seats)) / 2;
  return { schools: own, moved, imbalance, segregation, travel: km / pupils };
}
