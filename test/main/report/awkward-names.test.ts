import * as XLSX from '@e965/xlsx';
import { spreadsheetCsv } from '@main/report/csv';
import { renderTable } from '@main/report/excel';
import { fileNameFor } from '@main/store/project-folder';
import { table } from '@shared/document/blocks';
import { setLocale } from '@shared/text/locale';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { pdfText, runStudy } from '../../support/cli';
import { readBy } from '../../support/reading';

const rendered = (columns, rows) => readBy([table('', columns, rows)], 0)[0];

test('a table called History gets a sheet of another name', async () => {
  const book = XLSX.read(await renderTable('History', rendered(['Year'], [['2024']])));
  expect([book.SheetNames, book.Sheets['History table'].A1.v]).toEqual([['History table'], 'History']);
});

test.each(['विद्यालय प्रवेश', 'การรับนักเรียน'])('a file named after %s keeps its combining marks', (title) => {
  expect(fileNameFor(title)).toBe(title);
});

test('Excel shows names that its library or its own escapes could swallow', async () => {
  const names = ['__proto__', 'constructor', 'a_x0041_b'];
  const { Sheets } = XLSX.read(
    await renderTable(
      'T',
      rendered(
        ['School'],
        names.map((name) => [name]),
      ),
    ),
  );
  expect(['A3', 'A4', 'A5'].map((cell) => Sheets.T[cell].v)).toEqual(names);
});

test.each([
  ['de-CH', 'A;1.5'],
  ['it-CH', 'A;1.5'],
  ['de-DE', 'A;1,5'],
  ['es-MX', 'A,1.5'],
])("a CSV saved in %s has that locale's separator and decimal mark", (tag, line) => {
  onTestFinished(() => setLocale('en-GB'));
  setLocale(tag);
  expect(spreadsheetCsv([['A', 1.5]])).toBe(`\ufeff${line}\r\n`);
});

test('a school and a group called __proto__ are ordinary names, in results and every report', async () => {
  const pupils = Array.from({ length: 60 }, (_, at) => at);
  const files = {
    'p.csv': `student,lottery,poor\n${pupils.map((at) => `p${at},${at},${at % 2}`).join('\n')}`,
    's.csv': 'school,seats\n__proto__,20\nB,60',
    'c.csv': `student,school,rank\n${pupils.map((at) => `p${at},__proto__,1\np${at},B,2`).join('\n')}`,
  };
  const study = {
    data: { students: 'p.csv', schools: 's.csv', choices: 'c.csv' },
    rules: { mechanism: 'deferred-acceptance' },
    groups: { ['__proto__']: 'poor == 1' },
    scenarios: [
      { name: 'Larger', seats: { ['__proto__']: 40 } },
      { name: 'First', prioritise: '__proto__' },
    ],
  };
  const run = await runStudy({ study, files }, ['--report', 'pdf,docx,xlsx,html']);
  expect(run.status, run.stderr).toBe(0);
  const winners = run
    .results()
    .scenarios.map(({ groups }) => new Map(Object.entries(groups)).get('__proto__').winners.mean);
  expect(winners).toEqual([expect.closeTo(1 / 3, 9), expect.closeTo(1 / 3, 9)]);
  const zipped = (name) =>
    Object.values(unzipSync(run.output(name)))
      .map((part) => strFromU8(part))
      .join();
  const reports = [
    await pdfText(run.output('report.pdf')),
    zipped('report.docx'),
    zipped('report.xlsx'),
    String(run.output('report.html')),
  ];
  for (const text of reports) {
    expect(text).toContain('__proto__: 33.3%');
    expect(text.includes('[object Object]')).toBe(false);
  }
});
