import type { Coordinates, Market, NumberAttribute, Travel } from '@shared/market/market';
import { pupils } from '@shared/text/cells';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { reordered, sparseRows } from './choice-sets';
import { Ids } from './ids';
import type { MappedTable } from './mapped-table';
import type { Located } from './strays';

function withAreas(students: MappedTable | undefined, user: MappedTable): MappedTable {
  if (students) return students;
  const cause = msg('import.tableNeedsKnow', { name: user.name });
  const remedy = msg('import.addStudentsTable');
  throw new InputError({ code: 'missing-data', place: { file: user.table.file }, cause, remedy });
}

/** Students with no coordinates of their own live at the centre of their area. */
export function homesAtCentres(
  { table: areas, coordinates: centres }: Located,
  studentTable: MappedTable | undefined,
  market: Market,
): Coordinates {
  const students = withAreas(studentTable, areas);
  const areaOf = new Ids('area', areas).lookUp(students, students.required('area'), true);
  const own = market.students.coordinates;
  const placed = (row: number): boolean =>
    own !== undefined && !Number.isNaN(own.lat.values[row] + own.lon.values[row]);
  const [lat, lon] = (['lat', 'lon'] as const).map((axis): NumberAttribute => {
    const { values } = reordered(centres[axis], areaOf);
    const origin = students.origin(students.required('area'));
    return {
      kind: 'number',
      name: axis,
      origin,
      values: values.map((x, row) => (own && placed(row) ? own[axis].values[row] : x)),
    };
  });
  const centred = students.where((row) => !placed(row) && !Number.isNaN(lat.values[row] + lon.values[row])).length;
  const outcome = msg('import.studentStudents', { centred: pupils(centred), students: pupils(students.length) });
  students.record(msg('import.measureDistanceFrom'), outcome);
  const [ownStrays, strayAreas] = [new Set(own?.strays), new Set(centres.strays)];
  const strays = students.where((row) => (placed(row) ? ownStrays.has(row) : strayAreas.has(areaOf[row])));
  return { lat, lon, ...(strays.length > 0 && { strays }) };
}

/** Unlike a pairs table, a travel table leaves each student's choice of schools as it is. */
export function readTravel(table: MappedTable, studentTable: MappedTable | undefined, schoolIds: Ids): Travel {
  const students = withAreas(studentTable, table);
  const areas = new Ids('area');
  const column = students.required('area');
  const areaOf = areas.lookUp(students, column, true);
  const rows = {
    table,
    students: areas.lookUp(table, table.required('area')),
    schools: schoolIds.lookUp(table, table.required('school')),
  };
  const travel = sparseRows(rows, areas.ids.length);
  const unserved = students.where((row) => !(travel.offsets[areaOf[row] + 1] > travel.offsets[areaOf[row]]));
  const text = msg('import.noJourneysFrom', { file: table.table.file, students: pupils(unserved.length) });
  students.warn('missing-travel', unserved, column, text, () => [
    msg('import.noJourneyStarts'),
    msg('import.addRowsTravel'),
  ]);
  return { ...travel, file: table.table.file, areas: areas.ids, areaOf };
}
