import type { TableName } from '../contract/data-spec';
import type { AttributeProfile, Breakdown, DataProfile, GroupTable, Moments } from '../contract/profile';
import { SMALLEST_GROUP } from '../market/breakdowns';
import { paragraph, table, type Block, type Figure } from './blocks';
import { crowdedSites, histogramChart, schoolMap } from './data-charts';
import { decimal, digitsFor, percent, plural, rounded } from './format';

const OWNERS = { student: 'Student', school: 'School', pair: 'Student and school' };
const MOST_HISTOGRAMS = 8;

export const TABLE_TITLES: Record<TableName, string> = {
  students: 'Students',
  schools: 'Schools',
  choices: 'Choices',
  priorities: 'Priorities',
  pairs: 'Pairs',
  survey: 'Survey',
  areas: 'Area centres',
  travel: 'Travel',
};

function describeValues({ name, kind, min, mean, max, levelCount, date, identifying }: AttributeProfile): string {
  if (kind === 'text') return plural(levelCount ?? 0, 'category', 'categories');
  if (identifying) return 'Different for each student, so not shown';
  if (min === undefined || mean === undefined || max === undefined)
    return name === 'distance' ? 'In km, from the coordinates' : 'No values';
  if (date) return `Dates from ${Math.floor(min)} to ${Math.floor(max)}`;
  const short = (value: number): string => (Number.isInteger(value) ? decimal(value) : rounded(value));
  return kind === 'binary' ? `Yes for ${percent(mean)}` : `${short(min)} to ${short(max)}, mean ${rounded(mean)}`;
}

function figures({ students, schools, seats, applications, repeatedChoices = 0, segments }: DataProfile): Block {
  const figure = (label: string, count?: number, detail?: string): Figure[] =>
    count === undefined ? [] : [{ label, value: decimal(count), detail }];
  const distinct = repeatedChoices > 0 ? `${decimal(applications ?? 0)} without repeats` : undefined;
  const submitted = figure('Applications', applications && applications + repeatedChoices, distinct);
  const counts = [
    figure('Students', students),
    figure('Schools', schools),
    figure('Seats', seats),
    submitted,
    figure('Segments', segments),
  ];
  return { type: 'figures', figures: counts.flat() };
}

function groupTable(title: string, counted: string, { groups, rows }: GroupTable): Block[] {
  const lines = rows.map(({ name, cells }) => {
    const size = Math.max(...cells.map((one) => Math.max(Math.abs(one?.mean ?? 0), one?.sd ?? 0)));
    const digits = Math.min(digitsFor(size, size < 1 ? 2 : 3), 6);
    const text = (one: Moments | null): string =>
      one ? decimal(one.mean, digits) + (one.sd === undefined ? '' : ` (${decimal(one.sd, digits)})`) : '–';
    return [name, ...cells.map(text)];
  });
  const sizes = [counted, ...groups.map(({ size }) => decimal(size))];
  return rows.length > 0 || groups.length > 1
    ? [table(title, ['Mean (s.d.)', ...groups.map(({ label }) => label)], [sizes, ...lines])]
    : [];
}

function breakdownBlocks({ by, basis, students, schools }: Breakdown): Block[] {
  const whose = basis === 'assigned' ? 'the school that they got' : 'their first choice';
  const hidden = students.rows.some(({ cells }) => cells.includes(null));
  return [
    ...groupTable(by && basis ? `Students, by “${by}” of ${whose}` : 'Student characteristics', 'Students', students),
    ...(hidden
      ? [paragraph(`A dash marks a group in which fewer than ${SMALLEST_GROUP} students have a value.`, 'muted')]
      : []),
    ...groupTable(by ? `Schools, by “${by}”` : 'School attributes', 'Schools', schools),
  ];
}

function mapBlocks({ sites = [], schools }: DataProfile): Block[] {
  if (sites.length === 0) return [];
  const unplaced = schools - sites.reduce((sum, site) => sum + site.schools, 0);
  const note =
    `A circle stands for the schools at one spot, and its area for their ${sites[0].seats === undefined ? 'number' : 'seats'}.` +
    (unplaced > 0 ? ` Not shown, for want of coordinates: ${plural(unplaced, 'school')}.` : '');
  const crowd = crowdedSites(sites);
  const closer: Block[] = crowd ? [{ type: 'chart', title: 'The most crowded part, closer', ...schoolMap(crowd) }] : [];
  return [{ type: 'chart', title: 'Map of schools', ...schoolMap(sites) }, paragraph(note, 'muted'), ...closer];
}

function histograms({ listLengths, attributes }: DataProfile): Block[] {
  const lengths = listLengths && histogramChart({ start: 0, width: 1, counts: listLengths }, 'student');
  const charts = attributes.flatMap(({ name, owner, histogram, date }): Block[] =>
    histogram
      ? [
          {
            type: 'chart',
            title: `${owner[0].toUpperCase()}${owner.slice(1)}s by ${name}`,
            ...histogramChart(histogram, owner, date),
          },
        ]
      : [],
  );
  const more = charts.length - MOST_HISTOGRAMS;
  return [
    ...(lengths ? [{ type: 'chart' as const, title: 'Students by the length of their list', ...lengths }] : []),
    ...charts.slice(0, MOST_HISTOGRAMS),
    ...(more > 0 ? [paragraph(`Not drawn: ${plural(more, 'more attribute')}.`, 'muted')] : []),
  ];
}

/** The market's profile, in parts that the window lays out and the report prints in turn. It names no pupil. */
export function dataSections(
  profile: DataProfile,
): Record<'overview' | 'map' | 'histograms' | 'groups' | 'attributes', Block[]> {
  const steps = (profile.preparation ?? []).map((one) => [TABLE_TITLES[one.table], one.step, one.outcome]);
  const attributes = profile.attributes
    .filter(({ name }) => name !== 'school')
    .map((one) => [one.name, OWNERS[one.owner], describeValues(one), decimal(one.missing)]);
  const [first, ...others] = profile.breakdowns ?? [];
  return {
    overview: [
      figures(profile),
      ...(steps.length > 0 ? [table('How the data was prepared', ['Table', 'Step', 'Result'], steps, 3)] : []),
    ],
    map: mapBlocks(profile),
    histograms: histograms(profile),
    groups: [
      ...(first ? breakdownBlocks(first) : []),
      ...others.map((one): Block => ({ type: 'details', title: `By “${one.by}”`, blocks: breakdownBlocks(one) })),
    ],
    attributes:
      attributes.length > 0
        ? [table('Attributes', ['Attribute', 'Describes', 'Values', 'Missing'], attributes, 3)]
        : [],
  };
}

export function dataBlocks(profile: DataProfile): Block[] {
  return Object.values(dataSections(profile)).flat();
}
