import { encodingsFor } from '@main/import/read/encoding';
import { checkFileSize, LIMITS } from '@shared/market/input/limits';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { listsById, marketFrom, problemOf } from '../../support/studies';
import { attempt, read, valuesOf } from './support';

const CELLS = [
  ['school', 'seats'],
  ['École Noël', '12'],
  ['Peña, La', '7'],
];
const CLEAN = 'school,seats\nÉcole Noël,12\n"Peña, La",7\n';

describe('an ordinary file reads as a clean one does', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      'decomposed accents': CLEAN.normalize('NFD'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16be'),
      semicolons: 'school;seats\nÉcole Noël;12\nPeña, La;7\n',
      'pasted cells': 'school\tseats\r\nÉcole Noël\t12\r\nPeña, La\t7\r\n',
      "Excel's separator line": 'sep=|\nschool|seats\nÉcole Noël|12\nPeña, La|7\n',
      'a title': `Seats for 2024\n\n${CLEAN}`,
      'a padded title': `Seats for 2024,\n,\n${CLEAN}`,
      'a note as wide as the table': `Exported,3 May\n\n${CLEAN}`,
      'empty rows': CLEAN.replaceAll('\n', '\n\n,\n'),
      'empty columns': CLEAN.replaceAll('\n', ',,\n'),
      'padded cells': ' school , seats\nÉcole Noël\u00a0, 12\n"Peña, La", "7"\n',
      'guarded cells': CLEAN.replace('12', '="12"'),
    }),
  )('%s', (_, content) => {
    expect(read(content)).toMatchObject({ cells: CELLS, warnings: [] });
  });

  test('a total, a source line and a repeated header are skipped, and said to be', () => {
    const { cells, warnings } = read(`${CLEAN.replace('\n"', '\nschool,seats\n"')}Total,19\n\nSource: the register\n`);
    expect(cells).toEqual(CELLS);
    expect(warnings.map(({ code }) => code)).toEqual(['repeated-header', 'footer']);
    expect(read(`${CLEAN}Total,19\n`, { footerRows: 0 }).cells.at(-1)).toEqual(['Total', '19']);
  });

  test('a last student with an empty list is no footer', () => {
    expect(read('student,first\nAnn A,x\nBen B,\n').cells).toHaveLength(3);
  });
});

test('each guess is reported, and a setting overrules it', () => {
  const content = 'Title\n\na;b;c\n1,5;31/12/2020;x\n\n2;01/02/2020;y\n';
  expect(read(content)).toMatchObject({
    numbers: [4, 6],
    reading: { encoding: 'utf-8', separator: ';', decimal: ',', dates: 'day-first', headerRow: 3, emptyRows: 1 },
  });
  expect(read(content, { headerRow: 4 }).cells[0]).toEqual(['1,5', '31/12/2020', 'x']);
  expect(read('1,A\n2,B\n', { headerRow: 0 }).cells).toEqual([
    ['column 1', 'column 2'],
    ['1', 'A'],
    ['2', 'B'],
  ]);
  expect(read('a b\n1 2\n', { separator: ' ' }).cells[1]).toEqual(['1', '2']);
});

test('headers match whatever their case, and repeated ones are told apart', () => {
  expect(listsById(marketFrom({ choices: 'STUDENT,School , Rank\n1,A,1\n' }))).toEqual({ 1: ['A'] });
  expect(read('id,School,School\n1,A,B\n').cells[0]).toEqual(['id', 'School (1)', 'School (2)']);
  expect(problemOf(() => marketFrom({ schools: 'school,school\nA,B\n' })).code).toBe('missing-column');
});

describe('encodings', () => {
  test('one broken byte in a UTF-8 file is named, and garbles nothing else', () => {
    const asked = attempt({
      students: 'student\n1\n',
      schools: Buffer.concat([Buffer.from(`${CLEAN}Caf`), Buffer.of(0xe9), Buffer.from(',1')]),
    });
    expect(asked.found).toEqual([['mixed-encoding', 'schools.csv', 4, undefined]]);
    expect(asked.fix('Read it as UTF-8').market.schools.ids[0]).toBe('École Noël');
  });

  test('GB18030 is recognised', () => {
    expect(read(iconv.encode('school,seats\n北京四中,3\n人大附中,2\n', 'gb18030')).cells[2][0]).toBe('人大附中');
  });

  test.each([
    ['windows-1250', 'Třebíč'],
    ['windows-1251', 'Школа'],
    ['macintosh', 'Peña'],
  ])('of several that fit, %s wins when its ids match another table', (encoding, id) => {
    const schools = iconv.encode(`school,seats\n${id},1\n`, encoding);
    expect(marketFrom({ schools, choices: `student,school,rank\n1,${id},1\n` }).schools.ids).toEqual([id]);
  });
});

describe('numbers', () => {
  const column = (content, settings) => attempt({ students: content, schools: 'school\nA\n' }, { students: settings });
  test.each([
    ['student;x\n1;1,5\n2;1.234,5\n', [1.5, 1234.5]],
    ['student,x\n1,"1,234"\n2,7\n', [1234, 7]],
    ['student,x\n1,1.234\n2,7\n', [1.234, 7]],
    ['student;x;y\n1;1.234;0,5\n2;7;1\n', [1234, 7]],
    ['student;x\n1;1 234,5\n2;−3\n', [1234.5, -3]],
    ['student,x\n1,"$1,200.50"\n2,7%\n', [1200.5, 0.07]],
    ['student,x\n1,１２．５\n2,0\n', [12.5, 0]],
    ['student,x\n1,1E3\n2,NA\n', [1000, null]],
  ])('%j', (content, values) => {
    const { market, found } = column(content);
    expect([valuesOf(market.students, 'x'), found]).toEqual([values, []]);
  });

  test.each([';', '\t'])('a column that reads two ways is asked about, with %j between cells', (separator) => {
    const asked = column('student;x\n1;850\n2;1.234\n'.replaceAll(';', separator));
    expect(asked.found).toEqual([['ambiguous-number', 'students.csv', 3, 'x']]);
    expect(asked.market.warnings[0].message).toContain('"decimal"');
    expect(valuesOf(asked.fix('It means 1234').market.students, 'x')).toEqual([850, 1234]);
    expect(valuesOf(asked.fix('It means 1.234').market.students, 'x')).toEqual([850, 1.234]);
  });

  test('ambiguous seats stop the import', () => {
    expect(problemOf(() => marketFrom({ schools: 'school;seats\nA;1.000\n' })).code).toBe('ambiguous-number');
  });

  test('one 3a is named, and the column stays numeric', () => {
    const stray = column('student,x\n1,3\n2,3a\n3,5\n');
    expect(stray.found).toEqual([['not-a-number', 'students.csv', 3, 'x']]);
    expect(stray.market.warnings[0].message).toContain('row 3, column "x": "3a" is not a number');
    expect(stray.market.students.attributes[0].kind).toBe('number');
    const mended = stray.fix('Treat as missing');
    expect([valuesOf(mended.market.students, 'x'), mended.found]).toEqual([[3, null, 5], []]);
    expect(valuesOf(stray.fix('Read the column as categories').market.students, 'x')).toEqual(['3', '3a', '5']);
  });

  // 2 July is day 183 of 365, and noon on it is the middle of the year.
  test.each([
    '2023-07-02 12:00',
    '2023-07-02T14:00:00+02:00',
    '2 Jul 2023 12:00 PM',
    'July 2, 2023 12:00',
    '2 de julio de 2023 12:00',
    '2 juillet 2023 12:00',
  ])('the date %s', (date) =>
    expect(valuesOf(column(`student;x\n1;${date}\n`).market.students, 'x')).toEqual([2023.5]),
  );

  test('a day past the twelfth settles the order of a date, and otherwise it is asked about', () => {
    const born = ({ market }) => valuesOf(market.students, 'x')[0];
    expect(born(column('student,x\n1,01/02/2023\n2,13/02/2023\n'))).toBeCloseTo(2023 + 31 / 365, 10);
    expect(born(column('student,x\n1,01/02/2023\n2,02/13/2023\n'))).toBeCloseTo(2023 + 1 / 365, 10);
    const asked = column('student,x\n1,01/02/2023\n');
    expect(asked.found).toEqual([['ambiguous-date', 'students.csv', 2, 'x']]);
    expect(born(asked.fix('Month first'))).toBeCloseTo(2023 + 1 / 365, 10);
    expect(column('student,x\n1,2023-02-28\n2,2023-02-30\n').found).toEqual([['not-a-date', 'students.csv', 3, 'x']]);
  });
});

test('a category spelt two ways is pointed out, and can be made one', () => {
  const result = attempt({ students: 'student\n1\n', schools: 'school,type\nA,Public\nB,private\nC,public.\n' });
  expect(result.found).toEqual([['respelt-category', 'schools.csv', 4, 'type']]);
  expect(valuesOf(result.fix('Spell them alike').market.schools, 'type')).toEqual(['Public', 'private', 'Public']);
});

test('a file of several pieces keeps quoted line ends, accents and row numbers across the joins', () => {
  const rows = Array.from({ length: 40_000 }, (_, at) => [`${at}`, `ñandú ${'é'.repeat(at % 40)}\n"line" ${at}`]);
  const text = ['a,b', ...rows.map(([a, b]) => `${a},"${b.replaceAll('"', '""')}"`)]
    .join('\n')
    .replaceAll('\n', '\r\n');
  expect(Buffer.byteLength(text)).toBeGreaterThan(2 ** 21);
  const { cells, numbers } = read(text);
  expect(cells.slice(1).join()).toBe(rows.join());
  expect(numbers.at(-1)).toBe(40_001);
});

test.each([
  ['', undefined, 'empty'],
  ['a,b\n', undefined, 'no rows'],
  ['a,b\n1,2\n3,4,5\n6,7\n', 3, '3 cells and the header has 2'],
  ['a,b\n1,2\n"3,4\n5,6\n', 3, 'quotation mark'],
  ['%PDF-1.7', undefined, 'PDF'],
  [`a,b\n${'1,2\n'.repeat(50)}\0\x01`, 52, 'not a table of text'],
  [`${'a,'.repeat(LIMITS.columns)}a\n1`, undefined, 'more than 16,384 columns'],
])('a broken file is refused with its row (%#)', (content, row, words) => {
  const problem = problemOf(() => read(content));
  expect(problem.place).toMatchObject({ file: 'f' });
  expect([problem.place.row, problem.message]).toEqual([row, expect.stringContaining(words)]);
});

test('the limit on file size is exact', () => {
  checkFileSize('f', LIMITS.fileBytes);
  expect(problemOf(() => checkFileSize('f', LIMITS.fileBytes + 1)).message).toContain('the limit is 500 MB');
});

test.each([
  [
    'gb18030',
    `student,name\n${Array.from({ length: 300 }, (_, i) => `${i},${['张伟', '王芳', '李娜'][i % 3]}`).join('\n')}`,
  ],
  ['utf-16le', 'student,school\n1,A\n'],
])('a table in %s is recognised, where chardet, which expects prose, guesses wrong', (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  expect(encodingsFor(bytes)[0]).toBe(encoding);
  expect(chardet.detect(bytes).toLowerCase()).not.toBe(encoding);
});
