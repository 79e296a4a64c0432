import { previewTable } from '@main/import/preview';
import { expect, test } from 'vitest';
import { filesFrom } from './support';

const SCHOOLS = { schools: { file: 's', columns: { school: 'school' } } };

function guess(text, others) {
  const files = filesFrom({ f: text.replaceAll(' / ', '\n'), s: 'school\nElm\nOak\nAsh\n' });
  const { table, arrangements } = previewTable(files, { spec: { file: 'f' }, others }).guess;
  const { columns = {}, ...layout } = arrangements[table] ?? {};
  return { table, ...layout, ...Object.fromEntries(Object.entries(columns).filter(([, name]) => name)) };
}

test.each([
  [
    'Pupil ID,School name,School code,Preference / 1,Elm,9,1',
    { table: 'choices', student: 'Pupil ID', school: 'School code', rank: 'Preference' },
  ],
  [
    'Código del alumno;Colegio;Opción / 1;A;1',
    { table: 'choices', student: 'Código del alumno', school: 'Colegio', rank: 'Opción' },
  ],
  [
    'N° élève;Établissement;Vœu / 1;A;1',
    { table: 'choices', student: 'N° élève', school: 'Établissement', rank: 'Vœu' },
  ],
  [
    'École;Capacité;Latitude;Longitude / A;3;48,1;2,3',
    { table: 'schools', school: 'École', seats: 'Capacité', lat: 'Latitude', lon: 'Longitude' },
  ],
  ['ProjectID,Capacity / 1,3', { table: 'schools', school: 'ProjectID', seats: 'Capacity' }],
  [
    'estudiante,colegio asignado,sorteo / 1,A,5 / 2,A,3',
    { table: 'students', student: 'estudiante', assigned: 'colegio asignado', lottery: 'sorteo' },
  ],
  [
    'alumno,escuela,puntaje / 1,A,55 / 1,B,31',
    { table: 'priorities', student: 'alumno', school: 'escuela', priority: 'puntaje' },
  ],
  ['zone,school,km / n,A,1.5 / s,A,2', { table: 'travel', area: 'zone', school: 'school', distance: 'km' }],
  ['comuna,latitud,longitud / n,1,2', { table: 'areas', area: 'comuna', lat: 'latitud', lon: 'longitud' }],
])('by names: %s', (text, expected) => expect(guess(text)).toEqual(expected));

test('by contents, when the names say nothing', () => {
  expect(guess('v1,v2,v3 / Elm,2,k1 / Oak,1,k1 / Oak,1,k2 / Ash,2,k2 / Elm,3,k2'.replace('v1,v2,v3', 'p,q,r'))).toEqual(
    { table: 'choices', student: 'r', school: 'p', rank: 'q' },
  );
  expect(guess('x1,x2,note / Elm,Oak,a / Ash,,b', SCHOOLS)).toMatchObject({
    table: 'choices',
    ranks: ['x1', 'x2'],
    student: '#row',
  });
});

test.each([
  [
    'id,Choice 1,Pay 1,Choice 2,Pay 2 / 1,A,yes,B,no',
    { ranks: ['Choice 1', 'Choice 2'], blocks: { pay: ['Pay 1', 'Pay 2'] }, fee: 'pay', student: 'id' },
  ],
  ['alumno,Segunda opción,Primera opción / 1,A,B', { layout: 'wide', ranks: ['Primera opción', 'Segunda opción'] }],
  ['élève,1er vœu,2e vœu / 1,A,B', { layout: 'wide', ranks: ['1er vœu', '2e vœu'], student: 'élève' }],
  ['who,Elm,Oak,Ash / a,1,2,3 / b,2,1,', { layout: 'matrix', cells: { rank: '' }, student: 'student' }],
])('layouts: %s', (text, expected) => expect(guess(text, SCHOOLS)).toMatchObject({ table: 'choices', ...expected }));

test('numbered columns are a list, even beside columns that could pass for a long table', () => {
  expect(guess('pupil,school,choice 1,choice 2 / 1,101,102,103')).toMatchObject({ table: 'choices', layout: 'wide' });
  const ofSchools = {
    table: 'priorities',
    ranks: ['Pupil 1', 'Pupil 2'],
    school: 'School',
    student: 'student',
    order: 'order',
  };
  expect(guess('School,Pupil 1,Pupil 2 / A,x,y / B,y,')).toMatchObject(ofSchools);
});

test('enrolments by year are no matrix', () => {
  expect(guess('school,2021,2022,2023 / A,1,2,3 / B,4,5,6')).toEqual({ table: 'schools', school: 'school' });
});
