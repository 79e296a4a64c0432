import type { FilePreview } from '@shared/contract/data-api';
import { rolesOf, TABLE_NAMES, type Role, type TableName, type TableSpec } from '@shared/contract/data-spec';
import { readTable } from './read-tables';
import { cell, type Column, type Table } from './table';

const PREVIEW_ROWS = 5;

/** Words that name each role in English, Spanish and French, without accents, likeliest first. */
const WORDS: Record<Role, string[]> = {
  student: ['student', 'pupil', 'applicant', 'child', 'mrun', 'alumno', 'estudiante', 'postulante', 'eleve'],
  school: ['school', 'programme', 'program', 'rbd', 'colegio', 'escuela', 'ecole', 'lycee', 'etablissement'],
  assigned: ['assigned', 'placed', 'placement', 'enrolled', 'asignado', 'affectation'],
  lottery: ['lottery', 'loteria', 'sorteo', 'tirage'],
  segment: ['segment', 'segmento', 'track', 'nivel', 'niveau'],
  lat: ['lat', 'latitude', 'latitud'],
  lon: ['lon', 'lng', 'longitude', 'longitud'],
  seats: ['seats', 'capacity', 'places', 'vacantes', 'cupos', 'plazas', 'capacite'],
  selects: ['selects'],
  rank: ['rank', 'preference', 'choice', 'preferencia', 'opcion', 'rang', 'voeu'],
  fee: ['fee'],
  priority: ['priority', 'prioridad', 'priorite'],
  order: ['order', 'orden', 'ordre'],
};

function wordsOf({ name }: Column): string[] {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.split(/[^a-z0-9]+/).filter((word) => word !== '' && word !== 'id');
}

/** A column named just the word, else for the ids and ranks one whose name starts with it, as in `orden_colegio`. */
function columnFor({ columns }: Table, role: Role): Column | undefined {
  const find = (fits: (words: string[], word: string) => boolean): Column | undefined =>
    WORDS[role].flatMap((word) => columns.filter((column) => fits(wordsOf(column), word)))[0];
  const loose = ['student', 'school', 'rank', 'order', 'priority', 'seats', 'assigned'].includes(role);
  return find((words, word) => words.join() === word) ?? (loose ? find(([first], word) => first === word) : undefined);
}

function guessTable(table: Table): TableName | undefined {
  const [student, school] = [columnFor(table, 'student'), columnFor(table, 'school')];
  if (!student) return school && 'schools';
  if (!school) return 'students';
  if (columnFor(table, 'rank')) return 'choices';
  if (student.texts.length === table.rows.length) return 'students';
  return columnFor(table, 'priority') || columnFor(table, 'order') ? 'priorities' : 'pairs';
}

function guessColumns(table: Table, name: TableName): TableSpec['columns'] {
  const columns = Object.fromEntries(rolesOf(name).map((role) => [role, columnFor(table, role)?.name ?? null]));
  if (columns.order) columns.priority = null;
  return columns;
}

export function previewFile(spec: TableSpec, bytes: Uint8Array): FilePreview {
  const table = readTable(spec, bytes);
  const columns = Object.fromEntries(TABLE_NAMES.map((name) => [name, guessColumns(table, name)]));
  return {
    file: table.file,
    encoding: table.encoding,
    separator: table.separator,
    rowCount: table.rows.length,
    header: table.columns.map(({ name }) => name),
    rows: Array.from(table.rows.subarray(0, PREVIEW_ROWS), (_, row) => table.columns.map((one) => cell(one, row))),
    guess: { table: guessTable(table), columns: columns as FilePreview['guess']['columns'] },
  };
}
