import { KM_PER_DEGREE } from '@shared/market/distance';
import type { Fix } from '@shared/market/input/data-problems';
import type { StrayKind } from '@shared/market/input/data-spec';
import type { Coordinates } from '@shared/market/market';
import { roughKm, samplePoints, territoryOf, type Territory } from '@shared/market/territory';
import { pupils } from '@shared/text/cells';
import { decimal } from '@shared/text/format';
import { msg, phrase, type Text } from '@shared/text/message';
import type { MappedTable } from './mapped-table';
import { cell } from './table';

/** A table of homes, areas or schools, with the coordinates that were read from it. */
export interface Located {
  table: MappedTable;
  coordinates: Coordinates;
}

/** Nothing within this many km of the centre is far, nor within this many times the usual distance from it. */
const [NEAR_KM, NEAR_TIMES] = [50, 10];
/** In degrees: about 50 km. */
const CELL = 0.5;

const KINDS: Record<StrayKind, { fault: Text; remedy: Text; fix: Text; done: Text }> = {
  swapped: {
    fault: msg('import.latitudeLongitudeLook'),
    remedy: msg('import.swapThemBack'),
    fix: msg('import.swapThemBack'),
    done: msg('import.swapBackLatitudes'),
  },
  zero: {
    fault: msg('import.coordinatesWhichLie'),
    remedy: msg('import.correctThemCount'),
    fix: msg('import.countMissing'),
    done: msg('import.countCoordinatesMissing'),
  },
  far: {
    fault: msg('import.coordinatesFarFrom'),
    remedy: msg('import.checkThemTheir'),
    fix: msg('import.countFarPlaces'),
    done: msg('import.countCoordinatesFar'),
  },
};

const reachOf = ({ radius }: Territory): number => Math.max(NEAR_KM, NEAR_TIMES * radius);

export function mendFix({ spec }: MappedTable, kind: StrayKind): Fix {
  return { label: KINDS[kind].fix, settings: { mend: [...(spec.mend ?? []), kind] } };
}

/** Whether a point has one of some others close by, as a remote village has its own school. */
function accompaniedBy(others: Located[]): (lat: number, lon: number) => boolean {
  const keyOf = (lat: number, lon: number): number => Math.round(lat / CELL) * 4096 + Math.round(lon / CELL);
  let cells: Set<number> | undefined;
  return (lat, lon) => {
    if (!cells) {
      cells = new Set();
      for (const { coordinates } of others)
        coordinates.lat.values.forEach((north, at) => cells?.add(keyOf(north, coordinates.lon.values[at])));
    }
    const steps = [-CELL, 0, CELL];
    return (
      others.length === 0 || steps.some((north) => steps.some((east) => cells?.has(keyOf(lat + north, lon + east))))
    );
  };
}

function kindsOfStray({ lat, lon }: Coordinates, centre: Territory, others: Located[]): Map<number, StrayKind> {
  const [reach, accompanied, found] = [reachOf(centre), accompaniedBy(others), new Map<number, StrayKind>()];
  lat.values.forEach((north, row) => {
    const east = lon.values[row];
    // Nearly every row ends here, which spares a country's homes the trigonometry.
    if (north !== 0 && (Math.abs(north - centre.lat) + Math.abs(east - centre.lon)) * KM_PER_DEGREE < reach) return;
    const km = roughKm(centre, north, east);
    if (north === 0 && east === 0 && km > NEAR_KM) found.set(row, 'zero');
    else if (!(km > reach)) return;
    else if (roughKm(centre, east, north) < Math.min(reach, km / 3)) found.set(row, 'swapped');
    else if (!accompanied(north, east)) found.set(row, 'far');
  });
  return found;
}

function checkRows({ table, coordinates }: Located, centre: Territory, others: Located[]): void {
  const [lat, lon] = [coordinates.lat.values, coordinates.lon.values];
  const kind = table.name === 'students' ? 'student' : table.name === 'schools' ? 'school' : 'area';
  const found = kindsOfStray(coordinates, centre, others);
  for (const [fault, rows] of Map.groupBy([...found.keys()], (row) => found.get(row) as StrayKind)) {
    const words = KINDS[fault];
    if (table.spec.mend?.includes(fault)) {
      for (const row of rows) {
        [lat[row], lon[row]] = fault === 'swapped' ? [lon[row], lat[row]] : [NaN, NaN];
        found.delete(row);
      }
      table.record(words.done, msg('import.rowRowsChanged', { rows: pupils(rows.length) }));
      continue;
    }
    const remedy = msg('import.studyMendTable', { remedy: words.remedy, fault });
    const text = msg('import.distancesMeasuredFrom', { count: pupils(rows.length), kind, fault: words.fault, remedy });
    table.warn(`${fault}-coordinates`, rows, table.required('lat'), text, (row) => [
      msg('import.someKmFrom', {
        kind,
        cell: cell(table.required(kind), row),
        lat: lat[row],
        lon: lon[row],
        roughKm: decimal(roughKm(centre, lat[row], lon[row])),
      }),
      remedy,
      mendFix(table, fault),
    ]);
  }
  if (found.size > 0) coordinates.strays = Int32Array.from(found.keys());
}

/** When every home lies where the schools would if swapped, nothing tells which of the two tables is wrong. */
function warnOfSwappedColumns(sides: Located[]): void {
  const text = msg('import.homesLieFar');
  sides.forEach(({ table, coordinates }, at) => {
    const [lat, lon] = [table.required('lat'), table.required('lon')];
    const row = coordinates.lat.values.findIndex((value) => !Number.isNaN(value));
    if (at === 0) table.warnings.push({ code: 'swapped-coordinates', message: phrase`${table.table.file}: ${text}` });
    const columns = { ...table.spec.columns, lat: lon.name, lon: lat.name };
    table.remarks.push(
      ...table.problems('swapped-coordinates', [row], lat, () => [
        msg('import.tablesLatitudeHere', { cell: cell(lat, row), cell2: cell(lon, row) }),
        msg('import.ifWrongWay'),
        { label: msg('import.swapColumns', { name: table.name }), settings: { columns } },
      ]),
    );
  });
}

/** Warns of coordinates that are swapped, 0, 0 or far from the rest, and mends the kinds that the study says to. */
export function checkStrays(homes: Located[], schools: Located[]): void {
  const [ofHomes, ofSchools] = [homes, schools].map((side) =>
    side.flatMap(({ coordinates }) => samplePoints(coordinates)),
  );
  const [a, b] = [territoryOf(ofHomes), territoryOf(ofSchools)];
  if (a && b) {
    const [reach, km] = [Math.max(reachOf(a), reachOf(b)), roughKm(a, b.lat, b.lon)];
    const mended = [...homes, ...schools].some(({ table }) => table.spec.mend?.includes('swapped'));
    if (!mended && km > reach && roughKm(a, b.lon, b.lat) < Math.min(reach, km / 3))
      return warnOfSwappedColumns([homes[0], schools[0]]);
  }
  const centre = territoryOf([...ofHomes, ...ofSchools]);
  if (!centre) return;
  for (const one of schools) checkRows(one, centre, homes);
  for (const one of homes) checkRows(one, centre, schools);
}
