import * as XLSX from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { codesOf, marketOf, problemOf } from '../../support/studies';
import { read, valuesOf, workbook } from './support';

/** A workbook with some of its XML rewritten, as another program would have saved it. */
function edited(book, part, change) {
  const parts = unzipSync(book);
  const [before, after] = [strFromU8(parts[part]), change(strFromU8(parts[part]))];
  expect(after).not.toBe(before);
  return zipSync({ ...parts, [part]: strToU8(after) });
}
const SHEET = 'xl/worksheets/sheet1.xml';
const pupilsOf = (book) => marketOf({ students: 'b', schools: 's' }, { b: book, s: 'school\nA' });

test.each([
  ['with rows between', 'student,age,note\na,5,new\nb,6,"\nc,7,x\nd,8,"\ne,9,y\n', 3, '2 whole rows'],
  ['on neighbouring rows', 'student;note;age\na;";5\nb;";6\nc;x;7\n', 2, '1 whole row'],
])('ditto marks %s are warned of, with the cell that swallowed rows', (_, text, row, count) => {
  const { warnings } = read(text);
  expect(codesOf({ warnings })).toEqual(['swallowed-rows']);
  expect(warnings[0].message).toContain(`f, row ${row}, column "note": this cell holds what looks like ${count}`);
});

test('an address on several lines is no swallowed row', () => {
  expect(read('student,age,address\na,5,"1 High St,\nOld Town,\nShire"\n').warnings).toEqual([]);
});

test.each(['student,school,rank\n1,a,A,1\n2,a,B,2\n', '"age" "height"\n"1" 5 110\n"2" 6 120\n'.replaceAll(' ', '\t')])(
  'a header one cell shorter than its rows is named as such',
  (text) =>
    expect(problemOf(() => read(text)).message).toMatch(/^f, row 1: The header is one cell shorter than the rows/),
);

test.each([
  ['a number', '<c r="B3"><f>1+1</f></c>'],
  ['a number with an empty value', '<c r="B3"><f>1+1</f><v></v></c>'],
  ['a text', '<c r="B3" t="str"><f>1+1</f></c>'],
])('a formula for %s that has no saved value is named, and never read as 0 or blank', (_, xml) => {
  const unsaved = (rows) => edited(workbook({ S: rows }), SHEET, (all) => all.replace(/<c r="B3".*?<\/c>/, xml));
  const book = unsaved([
    ['student', 'note'],
    ['a', 'x'],
    ['b', 'y'],
  ]);
  expect(read(book).cells[2]).toEqual(['b', '=1+1']);
  expect(pupilsOf(book).warnings.map(({ message }) => message)).toEqual([
    'b, first at row 3: "note" has a formula with no saved value in 1 cell. Open the workbook in Excel, and save it again.',
  ]);
  const seats = unsaved([
    ['school', 'seats'],
    ['A', 1],
    ['B', 2],
  ]);
  expect(problemOf(() => marketOf({ schools: 'b', students: 'p' }, { b: seats, p: 'student\na' })).message).toBe(
    'b, row 3, column "seats": The formula "=1+1" has no saved value. Open the workbook in Excel, and save it again.',
  );
});

test('a formula that came out as an empty text is blank', () => {
  const book = edited(
    workbook({
      S: [
        ['student', 'note'],
        ['a', 'x'],
        ['b', 'y'],
      ],
    }),
    SHEET,
    (all) => all.replace(/<c r="B3".*?<\/c>/, '<c r="B3" t="str"><f>IF(1,"")</f><v></v></c>'),
  );
  expect(read(book)).toMatchObject({ cells: { 2: ['b', ''] }, warnings: [] });
});

const FOUR = [
  ['student', 'age'],
  ['a', 1],
  ['b', 2],
  ['c', 3],
  ['d', 4],
];
const hide = (book) => (book.Sheets.S['!rows'] = [undefined, undefined, { hidden: true }, { hidden: true }]);
const filterOds = (xml) =>
  xml.replace(/<table:table-row(?=[^>]*>\s*<table:table-cell[^>]*><text:p>[bc]<)/g, '$& table:visibility="filter"');

test.each([
  ['xlsx', () => workbook({ S: FOUR }, 'xlsx', hide)],
  ['xlsb', () => workbook({ S: FOUR }, 'xlsb', hide)],
  ['ods', () => edited(workbook({ S: FOUR }, 'ods'), 'content.xml', filterOds)],
])('hidden rows of %s are read, and counted in a warning', (_, make) => {
  const { students, warnings } = pupilsOf(make());
  expect([students.ids, codesOf({ warnings })]).toEqual([['a', 'b', 'c', 'd'], ['hidden-rows']]);
  expect(warnings[0].message).toContain('first at row 3: 2 rows are hidden or filtered out');
});

test.each(['xlsx', 'xls', 'ods'])(
  'every cell under a merge in %s has its value, but a title and a note stay one cell',
  (type) => {
    const rows = [['Pupils'], ['id', 'x', 'y'], ['a', 7], ['b'], ['c', 1, 2], ['Source: made up']];
    const book = workbook({ S: rows }, type, ({ Sheets }) => {
      Sheets.S['!merges'] = ['A1:C1', 'B3:C4', 'A6:C6'].map(XLSX.utils.decode_range);
    });
    expect(read(book).cells.map((row) => row.join())).toEqual(['id,x,y', 'a,7,7', 'b,7,7', 'c,1,2']);
  },
);

const dated = (z, type) =>
  workbook(
    {
      S: [
        ['id', 'born'],
        ['a', { t: 'n', v: 42_277, z }],
      ],
    },
    type,
  );

test.each([27, 30, 31, 36, 57, 58])("Excel's built-in East Asian format %i is a date", (id) => {
  const book = edited(dated('m/d/yy'), 'xl/styles.xml', (xml) => xml.replace('numFmtId="14"', `numFmtId="${id}"`));
  expect(read(book).cells[1]).toEqual(['a', '2015-09-30']);
});

test.each(['yyyy"年"m"月"d"日"', '[$-411]ggge"年"m"月"d"日"', '[DBNum1][$-804]yyyy"年"m"月"d"日";@', '[$-411]ge.m.d'])(
  'the format %s is a date',
  (format) => expect(read(dated(format)).cells[1]).toEqual(['a', '2015-09-30']),
);

test('Chinese and Japanese dates are read from text too', () => {
  const { students } = pupilsOf('student,born\na,2019-05-01\nb,2019年5月1日\nc,２０１９年５月１日\nd,令和元年5月1日');
  expect(valuesOf(students, 'born')).toEqual(Array(4).fill(2019 + 120 / 365));
});

test.each(['xlsx', 'xls', 'ods'])('durations in %s are days, and not dates', (type) => {
  const days = [0.03125, 25 / 24, 2];
  const book = workbook(
    { S: [['student', 'time'], ...days.map((v, at) => [`p${at}`, { t: 'n', v, z: '[h]:mm' }])] },
    type,
  );
  expect(valuesOf(pupilsOf(book).students, 'time')).toEqual(days.map((one) => expect.closeTo(one, 9)));
});

test('a built-in East Asian format is a date in xls too', () => {
  const book = dated('m/d/yy', 'xls');
  // A record of a cell's format: its type and length, a font, and then the number of the format.
  book[book.indexOf(Buffer.from('e000140000000e00', 'hex')) + 6] = 31;
  expect(XLSX.read(book, { cellNF: true }).Sheets.S.B2.z).toBeUndefined();
  expect(read(book).cells[1]).toEqual(['a', '2015-09-30']);
});

test('negative amounts are read as accounts write them, and a grade such as 2- is named instead', () => {
  const { students, warnings } = pupilsOf('student;sum;grade\na;(1.250,50);1\nb;0,12-;2-\nc;(€5);3');
  expect([valuesOf(students, 'sum'), codesOf({ warnings })]).toEqual([[-1250.5, -0.12, -5], ['not-a-number']]);
});
