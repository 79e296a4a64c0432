import { LIGHT } from '@shared/document/palette';
import { dataSections } from '@shared/market/describe/data';
import { profileOf } from '@shared/market/profile';
import { histogramOf } from '@shared/market/statistics';
import { expect, test } from 'vitest';
import { readBy } from '../../support/reading';
import { marketFrom } from '../../support/studies';

// Students 1 to 5 are at the public school, 6 to 10 at the private ones, and 11 has no place.
const rows = [...'AAAAABBBBC '].map((school, at) => `${at + 1},${school},${at + 1},60,0`);
const profile = profileOf(
  marketFrom({
    students: ['student,assigned,score,lat,lon', ...rows].join('\n'),
    schools:
      'school,seats,type,fees,lat,lon\nA,9,public,0,60,0\nB,4,private,100,61,0\nC,2,private,300,60,2\nD,1,public,0,,\n',
    choices: 'student,school,rank\n1,C,1\n2,C,1\n3,C,1\n3,A,2\n',
  }),
);
const sections = dataSections(profile);

test('students are described by the kind of school that they got, with a small group hidden', () => {
  const [students] = sections.groups;
  expect(students.columns.map(({ label }) => label)).toEqual(['Mean (s.d.)', 'All', 'public', 'private', 'No school']);
  // The standard deviation of 1 to n is the root of n(n + 1) / 12.
  expect(students.rows.slice(0, 2)).toEqual([
    ['Students', '11', '5', '5', '1'],
    ['score', '6.00 (3.32)', '3.00 (1.58)', '8.00 (1.58)', '–'],
  ]);
  expect(profile.breakdowns[0].students.rows[1].cells[2].mean).toBeCloseTo(111.19, 1);
});

test('schools are described by kind, and those that are full apart', () => {
  const schools = sections.groups.at(-1);
  expect(schools.columns.at(-1).label).toBe('Full');
  expect(schools.rows).toContainEqual(['fees', '100 (141)', '0 (0)', '200 (141)', '100']);
});

test('histograms count every value once, with a value on an edge in the bin that it starts', () => {
  expect(profile.listLengths).toEqual([8, 2, 1]);
  const { start, width, counts } = histogramOf(Float64Array.of(0, 0.3, 0.3, 0.39, 1.2), 0, 1.2);
  expect([start, width, counts]).toEqual([0, 0.1, [1, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 1]]);
});

test('the map keeps north up and one scale, marks demand, and counts schools that it cannot show', () => {
  const [map, note] = sections.map;
  const [, calm, sought] = readBy([map], 0)[0].option(LIGHT).series;
  const at = (series, dataIndex) =>
    series.renderItem({ dataIndex }, { getWidth: () => 700, getHeight: () => 420 }).shape;
  const [a, b, c] = [at(calm, 0), at(calm, 1), at(sought, 0)];
  // At this latitude two degrees east are about as far as one degree north.
  expect((c.cx - a.cx) / (a.cy - b.cy)).toBeCloseTo(1, 1);
  expect((a.r / b.r) ** 2).toBeCloseTo(9 / 4, 10);
  expect(note.text).toContain('1 school.');
});
