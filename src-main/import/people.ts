import type { Fix } from '@shared/market/input/data-problems';
import {
  UNPLACED,
  type Attribute,
  type Coordinates,
  type NumberAttribute,
  type Schools,
  type Students,
  type TextAttribute,
} from '@shared/market/market';
import { pupils } from '@shared/text/cells';
import { msg } from '@shared/text/message';
import type { Ids } from './ids';
import type { MappedTable } from './mapped-table';
import { together } from './problems';
import { mendFix } from './strays';
import { cell, isBlank, type Column } from './table';

const MAX_SEATS = 100_000_000;

function checkDegrees(table: MappedTable, { lat, lon }: Coordinates, role: 'lat' | 'lon', limit: number): void {
  const [column, { values }] = [table.required(role), role === 'lat' ? lat : lon];
  table.refuse(
    'bad-coordinate',
    table.where((row) => Math.abs(values[row]) > limit),
    column,
    (row) => [
      msg('import.beyondDegrees', { cell: cell(column, row), limit }),
      msg('import.giveCoordinatesDecimal'),
      ...(mustBeSwapped(lat.values[row], lon.values[row]) ? [mendFix(table, 'swapped')] : []),
    ],
  );
}

function mustBeSwapped(lat: number, lon: number): boolean {
  return Math.abs(lat) > 90 && Math.abs(lat) <= 360 && Math.abs(lon) <= 90;
}

export function readCoordinates(table: MappedTable): Coordinates | undefined {
  if (!table.optional('lat') && !table.optional('lon') && table.name !== 'areas') return undefined;
  const [lat, lon] = together(
    () => table.numbers(table.required('lat'), 'lat'),
    () => table.numbers(table.required('lon'), 'lon'),
  );
  if (table.spec.mend?.includes('swapped')) {
    const rows = table.where((row) => mustBeSwapped(lat.values[row], lon.values[row]));
    for (const row of rows) [lat.values[row], lon.values[row]] = [lon.values[row], lat.values[row]];
    if (rows.length > 0)
      table.record(msg('import.swapLatitudesBeyond'), msg('import.rowRowsChanged', { rows: pupils(rows.length) }));
  }
  together(
    () => checkDegrees(table, { lat, lon }, 'lat', 90),
    () => checkDegrees(table, { lat, lon }, 'lon', 360),
  );
  return { lat, lon };
}

export function readSegment(table: MappedTable | undefined): TextAttribute | undefined {
  const column = table?.optional('segment');
  return column && table?.text(column, 'segment');
}

/** A role's attribute goes by the role's name, which a column without a role then has to give up. */
function attributesOf(table: MappedTable, ...fromRoles: (Attribute | undefined)[]): Attribute[] {
  const named = fromRoles.filter((attribute) => attribute !== undefined);
  const clashes = ({ name }: Attribute): boolean => named.some((other) => other.name === name);
  return [...named, ...table.attributes().map((one) => (clashes(one) ? { ...one, name: `${one.name} (file)` } : one))];
}

export function readStudents(table: MappedTable | undefined, students: Ids, schools: Ids): Students {
  if (!table) return { ids: students.ids, attributes: [] };
  const [school, number] = [table.optional('assigned'), table.optional('lottery')];
  const [assigned, lottery, coordinates] = together(
    () => school && schools.lookUp(table, school, true).map((index) => Math.max(index, UNPLACED)),
    () => number && table.numbers(number).values,
    () => readCoordinates(table),
  );
  const attributes = attributesOf(table, readSegment(table));
  return {
    ids: students.ids,
    attributes,
    namedBy: table.namedBy,
    assigned,
    assignedOrigin: school && table.origin(school),
    lottery,
    coordinates,
  };
}

function noSeats(column: Column, row: number): Fix {
  const step = { step: 'recode', column: column.name, values: { [cell(column, row)]: 0 } } as const;
  return { label: msg('import.countBlankNo'), step };
}

function readSeats(table: MappedTable): NumberAttribute | undefined {
  const column = table.optional('seats');
  if (!column) return undefined;
  const seats = table.numbers(column, 'seats');
  const bad = (count: number): boolean => !Number.isInteger(count) || count < 0 || count > MAX_SEATS;
  table.refuse(
    'bad-seats',
    table.where((row) => bad(seats.values[row])),
    column,
    (row) => [
      msg('import.notNumberSeats', { cell: cell(column, row) }),
      msg('import.writeWholeNumber'),
      ...(isBlank(cell(column, row)) ? [noSeats(column, row)] : []),
    ],
  );
  return seats;
}

function readSelects(table: MappedTable): NumberAttribute | undefined {
  const column = table.optional('selects');
  return column && { kind: 'number', name: 'selects', values: table.answers(column, 1), origin: table.origin(column) };
}

/** Without a schools table, call this once every table has been looked up, since those supply the ids. */
export function readSchools(table: MappedTable | undefined, { ids }: Ids): Schools {
  const everySchool = new Uint8Array(ids.length).fill(1);
  if (!table) return { ids, attributes: [], selects: everySchool };
  const [seats, selects, coordinates] = together(
    () => readSeats(table),
    () => readSelects(table),
    () => readCoordinates(table),
  );
  return {
    ids,
    attributes: attributesOf(table, seats, selects, readSegment(table)),
    namedBy: table.namedBy,
    seats: seats && Int32Array.from(seats.values),
    selects: selects ? Uint8Array.from(selects.values) : everySchool,
    coordinates,
  };
}
