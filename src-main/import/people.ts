import type { Attribute, Coordinates, Schools, Students, TextAttribute } from '@shared/market/market';
import type { Ids } from './ids';
import type { MappedTable } from './mapped-table';
import { cell } from './table';

const YES = ['yes', 'y', 'true', '1', '1.0', 'si', 'sí', 'oui', ''];
const NO = ['no', 'n', 'false', '0', '0.0', 'non'];
const MAX_SEATS = 100_000_000;

function readCoordinates(table: MappedTable): Coordinates | undefined {
  if (!table.optional('lat') && !table.optional('lon')) return undefined;
  const [lat, lon] = (['lat', 'lon'] as const).map((role) => {
    const column = table.required(role);
    const limit = role === 'lat' ? 90 : 360;
    const attribute = table.numbers(column, role);
    const row = attribute.values.findIndex((degrees) => Math.abs(degrees) > limit);
    if (row < 0) return attribute;
    const remedy = 'Give coordinates in decimal degrees, and check that latitude and longitude are not swapped.';
    throw table.error('bad-coordinate', row, column, `"${cell(column, row)}" is beyond ${limit} degrees.`, remedy);
  });
  return { lat, lon };
}

export function readSegment(table: MappedTable | undefined): TextAttribute | undefined {
  const column = table?.optional('segment');
  return column && table?.text(column, 'segment');
}

function attributesOf(table: MappedTable, ...fromRoles: (Attribute | undefined)[]): Attribute[] {
  return [...fromRoles.filter((attribute) => attribute !== undefined), ...table.attributes()];
}

export function readStudents(table: MappedTable | undefined, students: Ids, schools: Ids): Students {
  if (!table) return { ids: students.ids, attributes: [] };
  const [assigned, lottery] = [table.optional('assigned'), table.optional('lottery')];
  return {
    ids: students.ids,
    attributes: attributesOf(table, readSegment(table)),
    assigned: assigned && schools.lookUp(table, assigned, true),
    assignedOrigin: assigned && table.origin(assigned),
    lottery: lottery && table.numbers(lottery).values,
    coordinates: readCoordinates(table),
  };
}

function readSeats(table: MappedTable): (Attribute & { kind: 'number' }) | undefined {
  const column = table.optional('seats');
  if (!column) return undefined;
  const seats = table.numbers(column, 'seats');
  const row = seats.values.findIndex((count) => !Number.isInteger(count) || count < 0 || count > MAX_SEATS);
  if (row < 0) return seats;
  const cause = `"${cell(column, row)}" is not a number of seats.`;
  throw table.error('bad-seats', row, column, cause, 'Write a whole number, with 0 for a school that has none.');
}

function readSelects(table: MappedTable): (Attribute & { kind: 'number' }) | undefined {
  const column = table.optional('selects');
  if (!column) return undefined;
  const values = Float64Array.from(column.codes, (code, row) => {
    const text = column.texts[code].toLowerCase();
    if (YES.includes(text) || NO.includes(text)) return Number(YES.includes(text));
    throw table.error('bad-value', row, column, `"${column.texts[code]}" is not yes or no.`, 'Write yes or no.');
  });
  return { kind: 'number', name: 'selects', values, origin: table.origin(column) };
}

/** Call this once every table has been looked up, since without a schools table those supply the ids. */
export function readSchools(table: MappedTable | undefined, { ids }: Ids): Schools {
  const everySchool = new Uint8Array(ids.length).fill(1);
  if (!table) return { ids, attributes: [], selects: everySchool };
  const [seats, selects] = [readSeats(table), readSelects(table)];
  return {
    ids,
    attributes: attributesOf(table, seats, selects, readSegment(table)),
    seats: seats && Int32Array.from(seats.values),
    selects: selects ? Uint8Array.from(selects.values) : everySchool,
    coordinates: readCoordinates(table),
  };
}
