import { confidential, pupils } from '../../text/cells';
import { quoteList, type Warning } from '../../text/errors';
import { decimal } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import { placeIn, UNPLACED, type Market, type Origin } from '../market';
import { crossesItself, outlineOf } from './geometry';
import { goesByOutline, homesIn, type Homes } from './homes';
import { schoolsOfZones } from './matches';
import type { Catchments } from './spec';

const ROWS_NAMED = 5;

/** With this many students to a point, homes are the centres of areas and not addresses. */
const CROWDED_POINT = 10;

/** For each student, the schools whose catchments hold the home. The first is the one that counts. */
function claimsOn(market: Market, catchments: Catchments): { homes: Homes; claims: number[][] } {
  const [schoolOf, homes] = [schoolsOfZones(market, catchments), homesIn(market, catchments)];
  const claims = Array.from(homes.zoneOf, (zone, student) =>
    zone < 0 || schoolOf[zone] === UNPLACED
      ? []
      : [...new Set((homes.overlaps.get(student) ?? [zone]).map((one) => schoolOf[one]))].filter((one) => one >= 0),
  );
  return { homes, claims };
}

/** Every student's area and catchment, header first. It names each home that is in none, or in several. */
export function catchmentRows(market: Market, catchments: Catchments): string[][] {
  const [{ homes, claims }, { ids }] = [claimsOn(market, catchments), market.schools];
  const rows = market.students.ids.map((id, student) => {
    const [own, ...others] = claims[student].map((school) => ids[school]);
    return [id, own ?? '', catchments.zones![homes.zoneOf[student]]?.area ?? '', others.join(' ')];
  });
  return [['student', 'catchment', 'area', 'also in'], ...rows];
}

/** For the analyst alone. */
function rowsNamed(origin: Origin | undefined, students: number[]): Text {
  if (!origin) return '';
  const places = students.map((student) => placeIn(origin, student));
  const [{ file = '' }] = places;
  const some = places.filter((one) => one.file === file).slice(0, ROWS_NAMED);
  const rows = some.map(({ row }) => row).join(', ');
  return confidential(
    some.length < students.length ? msg('market.seeRowOthers', { file, rows }) : msg('market.seeRow', { file, rows }),
  );
}

export function catchmentWarnings(market: Market, catchments: Catchments): Warning[] {
  const [{ homes, claims }, { zones = [] }] = [claimsOn(market, catchments), catchments];
  const warnings: Warning[] = [];
  const warn = (code: string, text: Text, students: number[] = []): number =>
    warnings.push({ code, message: joined([text, students.length > 0 && rowsNamed(homes.origin, students)], ' ') });
  const none = [...claims.keys()].filter((student) => claims[student].length === 0);
  if (none.length > 0) warn('no-catchment', msg('market.thereNoCatchment', { students: pupils(none.length) }), none);
  const several = [...claims.keys()].filter((student) => claims[student].length > 1);
  if (several.length > 0) {
    const areas = [...new Set(several.flatMap((student) => homes.overlaps.get(student)!))].map((at) => zones[at].area);
    warn(
      'several-catchments',
      msg('market.thereMoreThan', { students: pupils(several.length), areas: quoteList(areas) }),
      several,
    );
  }
  if (!goesByOutline(catchments)) return warnings;
  const tangled = zones.filter((zone) => zone.polygons && crossesItself(outlineOf(zone)!)).map(({ area }) => area);
  if (tangled.length > 0) warn('broken-outline', msg('market.theseOutlinesCross', { tangled: quoteList(tangled) }));
  const { lat, lon } = market.students.coordinates!;
  const points = new Set(Array.from(lat.values, (y, student) => `${y} ${lon.values[student]}`)).size;
  if (points * CROWDED_POINT <= claims.length)
    warn('rough-homes', msg('market.homesKnownOnly', { points: decimal(points) }));
  return warnings;
}
