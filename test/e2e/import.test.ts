import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { valuesOf, workbook } from '../main/import/support';
import { pdfText } from '../support/cli';
import { marketOf } from '../support/studies';
import { openWizard } from './import-support';

const pupils = (...rows) => [
  ['Pupils of year 6'],
  [],
  ['Pupil ID', 'Zone', 'Income', 'Maths', 'Year', 'Assigned school'],
  ...rows,
];
const BOOK = {
  Pupils: pupils(
    ['p1', 'north', '0-100', 10, 6, 'Elm'],
    ['p2', 'north', '100-200', null, 6, 'Elm'],
    ['p3', 'north', '200 or more', 30, 6, 'Oak'],
    ['p4', 'south', '0-100', 70, 6, 'Oak'],
    ['p5', 'south', '0-100', 50, 5, 'Oak'],
    ['p6', 'south', null, 90, 6, 'Oak'],
  ),
  Sites: [
    ['School', 'Roll 2022', 'Roll 2023', 'Latitude', 'Longitude'],
    ['Elm', 3, 5, 51.5, 0],
    ['Oak', 1, null, 51.6, 0.1],
  ],
};
const TEXTS = {
  'pasted-1.tsv': 'Pupil\tFirst choice\tSecond choice\np1\tElm\tOak\np2\tElm\t\n',
  'late.csv': 'Pupil;First choice;Second choice\np3;Oak;Pine\np4;Oak;Elm\n',
  'zones.csv': 'zone;latitude;longitude\nnorth;51,7;0,0\nsouth;51,4;0,05\n',
};

test('a workbook, pasted cells and a late file are prepared by pointing, and the steps rerun on a new file', async () => {
  const app = await openWizard();
  const { page } = app;
  expect(XLSX.read(await app.save('Save a blank template')).SheetNames).toContain('choices');
  await app.add(['2024.ods', workbook(BOOK, 'ods')], ['zones.csv', TEXTS['zones.csv']]);
  await app.button('Paste cells').click();
  await page.getByLabel('Pasted cells').fill(TEXTS['pasted-1.tsv']);
  await app.button('Use these cells').click();
  await app.add(['late.csv', TEXTS['late.csv']]);
  await app.button('Stack it below').click();

  const [students, schools] = [app.card('2024.ods [Pupils]'), app.card('2024.ods [Sites]')];
  await app.shows('header on row 3', students);
  await app.shows('semicolons, decimal commas', app.card('zones.csv'));
  await app.step(students, 'Filter rows', { Attribute: ['Year'], Test: ['is'], Value: '6' }, async (dialog) => {
    await dialog.getByLabel('Value').blur();
    await app.shows('Holds for 5 of 6 rows.', dialog);
  });
  await app.step(students, 'Leave out missing values', { 'Rows that lack': ['Income'] });
  await app.step(students, 'Bands to midpoints', { Column: ['Income'] });
  await app.shows('The band "200 or more" has no upper end.', students);
  await app.button('Edit step 3', students).click();
  await page.getByLabel('The highest band ends at').fill('400');
  await app.button('Save step').click();
  await app.step(students, 'Fill in missing values', { Column: ['Maths'], 'Similar rows have the same': ['Zone'] });
  await app.step(students, 'Percentiles', { Column: ['Maths'], 'New column': 'Standing' });
  const ratio = { 'New column': 'Ratio', Column: ['Income'], Operation: ['divided by'], 'Another column': ['Maths'] };
  await app.step(students, 'Compute a column', ratio, () => app.screenshot('import-compute', false));
  await app.step(schools, 'Merge duplicate rows', {
    'Rows with the same': ['School'],
    'Columns to combine': ['Roll 2022'],
  });
  await app.step(schools, 'Seats from past enrolments', { Enrolments: ['Roll 2022', 'Roll 2023'], 'At least': '2' });
  await app.step(schools, 'Average of its students', { 'Student attribute': ['Maths'], 'New column': 'Intake' });
  await app.screenshot('import-steps');

  await app.button('Confirm and import').click();
  await app.shows('late.csv, row 2, column "Second choice": The school "Pine" is not in 2024.ods [Sites].');
  await app.screenshot('import-problems', false);
  await app.statusIs('Data', 'Empty');
  await app.confirm('Leave out such rows, and count them');
  await app.screenshot('import-profile');

  const market = marketOf(await app.savedData(), { ...TEXTS, '2024.ods': workbook(BOOK, 'ods') });
  expect(['Income', 'Maths', 'Standing', 'Ratio'].map((name) => valuesOf(market.students, name))).toEqual([
    [50, 150, 300, 50],
    [10, 20, 30, 70],
    [0.125, 0.375, 0.625, 0.875],
    [5, 7.5, 10, 50 / 70],
  ]);
  expect([[...market.schools.seats], valuesOf(market.schools, 'Intake')]).toEqual([
    [5, 2],
    [15, 50],
  ]);
  expect([[...market.lists.schools], [...market.students.coordinates.lat.values]]).toEqual([
    [0, 1, 0, 1, 1, 0],
    [51.7, 51.7, 51.7, 51.4],
  ]);
  const report = await pdfText(await app.save('Save PDF'));
  for (const text of ['How the data was prepared', 'Map of schools', 'Fewer than 10 rows left out'])
    expect(report).toContain(text);
  expect(report).not.toMatch(/\bp\d\b/);

  await app.goTo('Data');
  await app.button('Change files or columns').click();
  const next = { ...BOOK, Pupils: [...BOOK.Pupils, ['p7', 'south', '0-100', null, 6, 'Elm']] };
  await students
    .locator('input[type=file]')
    .setInputFiles({ name: '2025.xlsx', mimeType: 'application/octet-stream', buffer: workbook(next) });
  await app.card('2025.xlsx [Sites]').waitFor();
  await app.confirm();
  await app.shows('2 of 5 values filled in.');
  await app.quit();
});

test('a long table scrolls to its end by keyboard, and a question about a number is answered with one click', async () => {
  const app = await openWizard();
  // More rows than fit in the tallest element that the grid makes.
  const rows = Array.from({ length: 250_000 }, (_, at) => `s${at + 1};1.${100 + (at % 900)}`);
  await app.add(['pupils.csv', `student;income\n${rows.join('\n')}`], ['schools.csv', 'school,seats\nA,1\n']);
  await app.confirm();
  await app.shows('"1.100" could have a decimal mark or a thousands separator.');
  await app.button('It means 1100').click();
  await app.shows('1,100 to 1,999');
  await app.button('Students').click();
  await app.page.getByRole('group', { name: 'Scroll Prepared rows' }).press('End');
  await app.page.getByRole('cell', { name: 's250000', exact: true }).waitFor();
  expect(await app.page.getByRole('table', { name: 'Prepared rows' }).getByRole('row').count()).toBe(15);
  await app.quit();
});
