import { scrub } from '@shared/document/scrub';
import { coveredHistogram, histogramChart } from '@shared/market/describe/data-charts';
import type { Privacy } from '@shared/text/privacy';
import { beforeAll, expect, test } from 'vitest';
import { blocksOf, findingsFor, withSettings } from '../../support/reports';

// 205 pupils, of whom one is filtered out. All of the first four schools' applicants get in; Closed refuses its 4.
const INTAKES = { Big: 120, Middle: 52, Small: 25, Tiny: 3, Closed: 4 };
const pupils = Object.entries(INTAKES).flatMap(([school, count]) => Array(count).fill(school));
const rows = (header, row) =>
  [header, ...[...pupils, 'Big'].map((school, at) => row(`secret${at}`, school, at))].join('\n');
const MARKET = {
  files: {
    'students.csv': rows(
      'student,name,income,in_care,assigned,lottery',
      (id, school, at) =>
        `${id},Secret Name ${at},${at === 7 ? 987654 : at < 2 ? '' : 100 + (at % 50)},${Number(at < 6)},${school === 'Closed' ? '' : at === 0 ? 'Middle' : school},${at}`,
    ),
    'schools.csv':
      'school,seats,type,lat,lon\nBig,150,a,1,1\nMiddle,60,b,1,1.1\nSmall,30,a,1.1,1\nTiny,3,c,1.1,1.1\nClosed,0,a,1.2,1',
    'choices.csv': rows('student,school,rank', (id, school) => `${id},${school},1`),
  },
  study: {
    data: {
      students: { file: 'students.csv', steps: [{ step: 'filter', keep: 'student != "secret204"' }] },
      schools: 'schools.csv',
      choices: 'choices.csv',
    },
    rules: { mechanism: 'deferred-acceptance' },
    groups: { Appeal: 'name == "Secret Name 9"' },
  },
};

let findings;
beforeAll(async () => void (findings = await findingsFor(MARKET)), 60_000);
const titled = (blocks, title) => blocks.find((block) => block.title?.startsWith(title));
const column = (blocks, title, label) => {
  const { columns, rows } = titled(blocks, title);
  return rows.map((row) => row[columns.findIndex((one) => one.label === label)]);
};

test.each(['brief', 'full', 'annex'])('the %s template holds no id, name, row or value of a pupil', (template) => {
  expect(JSON.stringify(findings)).toMatch(/secret204.*987654/);
  expect(JSON.stringify(blocksOf(findings, template))).not.toMatch(/secret|987,?654|row \d/i);
});

test('a small count is hidden, with another that the total would give it away by', () => {
  const blocks = blocksOf(findings);
  expect(column(blocks, 'Seats and cutoffs', 'Placed')).toEqual(['120', '52', '*', '*', '0']);
  expect(column(blocks, 'Seats and cutoffs', 'Spare seats')).toEqual(['30', '8', '*', '*', '0']);
  expect(column(blocks, 'Seats and cutoffs', 'Cutoff').slice(2, 4)).toEqual(['*', '*']);
  expect(column(blocks, 'Seats and cutoffs', 'First choices')).toEqual(['120', '52', '*', '*', '*']);
  expect(titled(blocks, 'Seats and cutoffs').note).toContain('fewer than 10 pupils');
  expect(column(blocks, 'Attributes', 'Missing').slice(0, 3)).toEqual(['0', '*', '0']);
  expect(column(blocks, 'Attributes', 'Values')[2]).toBe('*');
  expect(
    titled(blocks, 'Students, by “type”')
      .rows.find(([name]) => name === 'in_care')
      .slice(1),
  ).toEqual(Array(5).fill('*'));
});

test('charts, the map and sentences hide the same', () => {
  const blocks = blocksOf(findings);
  expect(titled(blocks, 'The most wanted schools').rows.map(([school]) => school)).toEqual(['Middle', 'Big']);
  expect(column(blocks, 'Students, by the choice', 'Students')).toEqual(['*', '*']);
  expect(column(blocks, 'Map of schools', 'Drawn as').filter((one) => one.startsWith('Too few'))).toHaveLength(2);
  const words = JSON.stringify(blocks.filter((block) => !block.rows));
  for (const text of ['all but a few of 204 students get a school', 'over 95.0% of students'])
    expect(words).toContain(text);
  expect(words).not.toMatch(/\b(200|203)\b|98\.0%|99\.5%|\b[1-9] (student|entr|row)/);
  expect(column(blocks, 'How the data was prepared', 'Result')).toEqual(['Fewer than 10 rows left out.']);
});

test('the threshold can be changed, and 0 hides nothing', () => {
  const placed = (threshold) => column(blocksOf(withSettings(findings, { threshold })), 'Seats and cutoffs', 'Placed');
  expect(placed(0)).toEqual(['120', '52', '25', '3', '0']);
  expect(placed(60)).toEqual(['120', '*', '*', '*', '0']);
});

test('warnings and the record cannot be left out', () => {
  const blocks = blocksOf(withSettings(findings, { sections: { full: [] } }));
  expect(blocks.filter(({ tone }) => tone === 'warning').length).toBeGreaterThanOrEqual(
    findings.profile.warnings.length,
  );
  expect(findings.profile.warnings).not.toEqual([]);
  expect(titled(blocks, 'Input files').rows).toHaveLength(3);
});

test.each([
  ['a.csv, first at row 12: a gap was closed in 3 lists, so', 'a.csv: a gap was closed in fewer than 10 lists, so'],
  [
    '1 student is placed where they miss the cutoff (a.csv, row 4, 9 and others): ',
    'Fewer than 10 students are placed where they miss the cutoff: ',
  ],
  ['1,200 of 1,203 rows matched.', 'All but a few rows matched.'],
  ['Computed for 1,995 rows; 5 left blank.', 'Computed for all but a few rows; fewer than 10 left blank.'],
  [
    '40 of 2,040 rows left out. Of those, 2 had no value to test.',
    '40 of 2,040 rows left out. Of those, fewer than 10 had no value to test.',
  ],
  ['Scenario "Year 7 students": 1,005 students, 3 terms and 6 pairs of schools.', undefined],
])('the warning "%s" is made fit to print', (text, expected) => {
  expect(scrub(text, new Privacy(10), 2000)).toBe(expected ?? text);
});

test("a histogram's thin tails join their neighbours, so that no outlier shows", () => {
  const histogram = { start: 0, width: 10, counts: [2, 30, 200, 40, 4, 0, 0, 1] };
  const rows = (threshold) =>
    histogramChart(coveredHistogram(histogram, new Privacy(threshold)), 'student').data().rows;
  expect(rows(10)).toEqual([
    ['', '20', '32'],
    ['20', '30', '200'],
    ['30', '', '45'],
  ]);
  expect(rows(0).map((row) => Number(row[2]))).toEqual(histogram.counts);
});
