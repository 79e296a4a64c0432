import { InputError } from '../../text/errors';
import { msg, type Text } from '../../text/message';
import type { Attribute, Coordinates, Market, Origin } from '../market';
import { folded } from '../names';
import { contains, outlineOf } from './geometry';
import { schoolsOfZones } from './matches';
import { CATCHMENT, type Catchments, type Zone } from './spec';

/** Where each student lives. */
export interface Homes {
  /** The first area that holds the home, or -1. */
  zoneOf: Int32Array;
  /** By student: all the areas, where several do. */
  overlaps: Map<number, number[]>;
  /** The cells that say where students live. */
  origin?: Origin;
}

/** Today's outlines, and a scenario's. */
const KEPT = 3;
const located = new WeakMap<Float64Array, Map<string, Homes>>();

function lacking({ file }: Catchments, cause: Text, remedy: Text): InputError {
  return new InputError({ code: 'missing-data', place: { file, key: 'catchments' }, cause, remedy });
}

function byOutline({ lat, lon }: Coordinates, zones: Zone[]): Homes {
  const [kept, key] = [located.get(lat.values) ?? new Map<string, Homes>(), zones.map((one) => one.polygons).join(' ')];
  const known = kept.get(key);
  if (known) return known;
  const [outlines, overlaps] = [zones.map(outlineOf), new Map<number, number[]>()];
  const zoneOf = Int32Array.from(lat.values, (y, student) => {
    const found: number[] = [];
    outlines.forEach((outline, zone) => outline && contains(outline, lon.values[student], y) && found.push(zone));
    if (found.length > 1) overlaps.set(student, found);
    return found[0] ?? -1;
  });
  const homes = { zoneOf, overlaps, origin: lat.origin };
  located.set(lat.values, new Map([...kept].slice(1 - KEPT)).set(key, homes));
  return homes;
}

function byColumn({ students }: Market, catchments: Catchments, zones: Zone[]): Homes {
  const { by = 'area' } = catchments;
  const column = students.attributes.find(({ name }) => name.toLowerCase() === by.toLowerCase());
  if (!column) throw lacking(catchments, msg('market.theseCatchmentsGo', { by }), msg('market.sayWhichTheir'));
  // Codes that are digits are read as numbers, and lose their leading zeros.
  const keyOf = (area: string): string => (column.kind === 'number' ? String(Number(area)) : folded(area));
  const index = new Map(zones.map(({ area }, zone) => [keyOf(area), zone]));
  index.delete('NaN');
  const exact = new Map(zones.map(({ area }, zone) => [area, zone]));
  const ofLevel = column.kind === 'text' ? column.levels.map((one) => exact.get(one) ?? index.get(keyOf(one))) : [];
  const zoneOf =
    column.kind === 'text'
      ? column.codes.map((code) => ofLevel[code] ?? -1)
      : Int32Array.from(column.values, (value) => index.get(String(value)) ?? -1);
  return { zoneOf, overlaps: new Map(), origin: column.origin };
}

export function goesByOutline({ zones = [], by }: Catchments): boolean {
  return by === undefined && zones.some(({ polygons }) => polygons);
}

export function homesIn(market: Market, catchments: Catchments): Homes {
  const [{ zones = [] }, { coordinates }] = [catchments, market.students];
  if (goesByOutline(catchments) && !coordinates)
    throw lacking(catchments, msg('market.outlinesNeedKnow'), msg('market.giveStudentsLatitude'));
  const homes = goesByOutline(catchments) ? byOutline(coordinates!, zones) : byColumn(market, catchments, zones);
  if (homes.zoneOf.some((zone) => zone >= 0)) return homes;
  throw lacking(catchments, msg('market.noStudentLives'), msg('market.checkTheyDistrict'));
}

const isCatchment = ({ name }: Attribute): boolean => name.toLowerCase() === CATCHMENT;

/**
 * The market whose students have a `catchment`. With `null`, as when a scenario ends them, nobody has one. A school that
 * merges hands its catchment to its `successor`.
 */
export function withCatchments(
  market: Market,
  catchments: Catchments | null | undefined,
  successor?: Int32Array,
): Market {
  const { students, schools } = market;
  const replaced = students.attributes.some((one) => isCatchment(one) && one.origin);
  if (catchments === undefined || (!catchments && replaced)) return market;
  const schoolOf = catchments && schoolsOfZones(market, catchments).map((school) => successor?.[school] ?? school);
  const codes = catchments
    ? homesIn(market, catchments).zoneOf.map((zone) => schoolOf![zone] ?? -1)
    : new Int32Array(students.ids.length).fill(-1);
  const attribute: Attribute = { kind: 'text', name: CATCHMENT, levels: schools.ids, codes };
  const attributes = [...students.attributes.filter((one) => !isCatchment(one)), attribute];
  const message = msg('market.studentsColumnCatchment');
  const warnings = replaced ? [...market.warnings, { code: 'catchment-column', message }] : market.warnings;
  return { ...market, students: { ...students, attributes }, warnings };
}
