import * as XLSX from '@e965/xlsx';
import { Reader } from '@main/import/read/reader';
import { templateWorkbook } from '@main/import/template';
import { zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { listsById, marketOf, problemOf } from '../../support/studies';
import { filesFrom, read, valuesOf, workbook } from './support';

const SCHOOLS = [
  ['school', 'seats', 'fees'],
  ['000123', 2, 1.234],
  ['Peña', 1, 850],
];
const CHOICES = [
  ['student', 'school', 'rank'],
  ['a', 'Peña', 2],
  ['a', '000123', 1],
];
const choices = 'student,school,rank\n1,Peña,1\n';

test.each(['xlsx', 'xls', 'ods', 'xlsb', 'xlml'])(
  '%s needs no settings, and its numbers are never in doubt',
  (type) => {
    const book = workbook({ Sheet1: [['Seats for 2024'], [], ...SCHOOLS], Empty: [] }, type);
    const { schools, warnings } = marketOf({ schools: 'book', choices: 'c' }, { book, c: choices });
    expect([schools.ids, [...schools.seats], warnings]).toEqual([['000123', 'Peña'], [2, 1], []]);
    expect(valuesOf(schools, 'fees')).toEqual([1.234, 850]);
    expect(read(book).numbers).toEqual([4, 5]);
  },
);

test('a web page saved as xls keeps its text', () => {
  const page = '<html><table><tr><th>school</th><th>seats</th></tr><tr><td>007</td><td>1E5</td></tr></table></html>';
  expect(read(page).cells).toEqual([
    ['school', 'seats'],
    ['007', '1E5'],
  ]);
});

test.each(['xlsx', 'xls', 'ods'])('dates, padded codes and ticks in %s read as they are shown', (type) => {
  const row = [{ t: 'n', v: 45_109, z: 'm/d/yy' }, { t: 'n', v: 123, z: '000000' }, true];
  expect(read(workbook({ S: [['born', 'code', 'tick'], row] }, type)).cells[1]).toEqual([
    '2023-07-02',
    '000123',
    'TRUE',
  ]);
});

test('the 1904 calendar, errors, uncalculated formulas and merged cells are not misread', () => {
  const rows = [
    ['id', 'x'],
    ['a', { t: 'n', v: 1, z: 'yyyy-mm-dd' }],
    [null, { t: 'e', v: 7 }],
    ['b', { t: 'n', f: '1+1' }],
  ];
  const book = workbook({ S: rows }, 'xlsx', (one) => {
    one.Workbook = { WBProps: { date1904: true } };
    one.Sheets.S['!merges'] = [XLSX.utils.decode_range('A2:A3')];
  });
  expect(read(book).cells.slice(1)).toEqual([
    ['a', '1904-01-02'],
    ['a', '#DIV/0!'],
    ['b', '=1+1'],
  ]);
});

test('each table finds its own sheet, by its columns', () => {
  const book = workbook({
    Notes: [['About'], ['Made in May']],
    A: CHOICES,
    B: SCHOOLS,
    C: [
      ['student', 'age'],
      ['a', 9],
    ],
  });
  const market = marketOf({ students: 'book', schools: 'book', choices: 'book' }, { book });
  expect([listsById(market), valuesOf(market.students, 'age')]).toEqual([{ a: ['000123', 'Peña'] }, [9]]);
});

test('two sheets that both fit are asked about, however different their sizes', () => {
  const many = Array.from({ length: 99 }, (_, at) => [`s${at}`, 1, 1]);
  const files = { book: workbook({ 2023: [...SCHOOLS, ...many], 2024: SCHOOLS }), c: choices };
  const problem = problemOf(() => marketOf({ schools: 'book', choices: 'c' }, files));
  expect([problem.code, problem.remedy]).toEqual(['ambiguous-sheet', expect.stringContaining('"sheet"')]);
  expect(marketOf({ schools: { file: 'book', sheet: '2024' }, choices: 'c' }, files).schools.ids).toHaveLength(2);
  expect(problemOf(() => read(files.book, { sheet: '2025' })).message).toContain('"2023" and "2024"');
});

test('a problem names the sheet, the row and the column', () => {
  const book = workbook({ A: CHOICES, B: [...SCHOOLS, ['C', 'many']] });
  const { place } = problemOf(() => marketOf({ schools: 'book', choices: 'book' }, { book }));
  expect(place).toEqual({ file: 'book [B]', row: 4, column: 'seats' });
});

test('a damaged workbook and another kind of archive are refused', () => {
  const book = workbook({ S: SCHOOLS });
  expect(problemOf(() => read(book.subarray(0, book.length >> 1))).message).toContain('damaged');
  expect(problemOf(() => read(zipSync({ 'a.csv': Buffer.from(choices) }))).message).toContain('not a workbook');
});

test('a workbook that would unpack past the limit is refused before it is unpacked', () => {
  const noise = createHash('shake256', { outputLength: 500_000 }).digest();
  const book = Buffer.from(zipSync({ 'xl/workbook.xml': noise }));
  // The size that the archive's directory gives for its entry.
  book.writeUInt32LE(450e6, book.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  expect(problemOf(() => read(book))).toMatchObject({ code: 'too-large', message: expect.stringContaining('400 MB') });
});

test('the template, once filled in, imports with no settings and offers only its filled sheets', () => {
  const template = XLSX.read(templateWorkbook());
  const rows = { students: [['a', 'A', 1, 51.5, 0]], schools: [['A', 3, 51.6, 0]], choices: [['a', 'A', 1]] };
  for (const [name, added] of Object.entries(rows))
    XLSX.utils.sheet_add_aoa(template.Sheets[name], added, { origin: 'A2' });
  const book = XLSX.write(template, { type: 'buffer' });
  const market = marketOf({ students: 'book', schools: 'book', choices: 'book' }, { book });
  expect([listsById(market), [...market.students.assigned], market.warnings]).toEqual([{ a: ['A'] }, [0], []]);
  expect(new Reader(filesFrom({ book }), {}).tableSheets('book')).toEqual(['students', 'schools', 'choices']);
});
