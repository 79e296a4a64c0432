import { syntheticCountry } from '../support/country';
import { Random } from '@shared/numerics/random';
import { expect, test } from 'vitest';
import { workbook } from '../main/import/support';
import { measureStudy } from '../support/measure';

const ROWS = 2_000_000;

/** The whole command, from its start to a report that describes the data. */
async function measure(label, data, files) {
  const { status, stderr, seconds, megabytes } = await measureStudy({ study: { data }, files });
  const size = Object.values(files).reduce((sum, content) => sum + Buffer.byteLength(content), 0) / 1e6;
  console.log(`${label} (${size.toFixed(0)} MB): ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
  expect(status, stderr).toBe(0);
  return { seconds, megabytes };
}

function expectWithinBudget({ seconds, megabytes }) {
  expect(seconds).toBeLessThan(15);
  expect(megabytes).toBeLessThan(1000);
}

test('2 million choices, with their 400,000 students and 10,000 schools, in 15 s and 1 GB', async () => {
  const { files } = syntheticCountry(ROWS / 5, 10_000);
  const data = { students: 'students.csv', schools: 'schools.csv', choices: 'choices.csv' };
  expectWithinBudget(
    await measure('Choices', data, Object.fromEntries(Object.values(data).map((name) => [name, files[name]]))),
  );
});

test('2 million students with a quoted id, text and decimal commas, in 15 s and 1 GB', async () => {
  const random = new Random(1, 'bench');
  const comma = (value, digits) => value.toFixed(digits).replace('.', ',');
  const row = (_, at) =>
    [
      `"P${1e8 + at}"`,
      `Región ${random.integer(16)}`,
      random.integer(2),
      comma(1000 * random.uniform(), 1),
      comma(-33 - random.uniform(), 5),
      comma(-70 - random.uniform(), 5),
    ].join(';');
  const students = `student;region;female;score;lat;lon\r\n${Array.from({ length: ROWS }, row).join('\r\n')}`;
  expectWithinBudget(
    await measure('Students', { students: 'p.csv', schools: 's.csv' }, { 'p.csv': students, 's.csv': 'school\nA\n' }),
  );
});

test('a workbook of 200,000 lists of five', async () => {
  const ranks = ['c1', 'c2', 'c3', 'c4', 'c5'];
  const rows = Array.from({ length: 200_000 }, (_, at) => [
    `P${at}`,
    ...ranks.map((_, k) => `S${(at + 7 * k) % 5000}`),
  ]);
  await measure(
    'Workbook',
    { choices: { file: 'b.xlsx', layout: 'wide', ranks } },
    { 'b.xlsx': workbook({ S: [['student', ...ranks], ...rows] }) },
  );
});
