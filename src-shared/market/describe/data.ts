import { paragraph, table, type Block, type Figure } from '../../document/blocks';
import { HIDDEN, SHOW_ALL, type Privacy } from '../../document/privacy';
import { decimal, digitsFor, percent, plural, rounded } from '../../text/format';
import { SMALLEST_GROUP } from '../breakdowns';
import type {
  AttributeProfile,
  Breakdown,
  DataProfile,
  GroupTable,
  Histogram,
  Moments,
  StepRecord,
} from '../data-profile';
import type { TableName } from '../input/data-spec';
import { coveredHistogram, crowdedSites, histogramChart, schoolMap, type ShownHistogram } from './data-charts';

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

function describeValues(attribute: AttributeProfile, students: number, privacy: Privacy): string {
  const { name, owner, kind, missing, min, mean, max, levelCount, date, identifying } = attribute;
  if (kind === 'text') return plural(levelCount ?? 0, 'category', 'categories');
  if (identifying) return 'Different for each student, so not shown';
  if (min === undefined || mean === undefined || max === undefined)
    return name === 'distance' ? 'In km, from the coordinates' : 'No values';
  if (owner === 'student' && privacy.hides(kind === 'binary' ? mean * (students - missing) : 0, students - missing))
    return HIDDEN;
  // The lowest and the highest value are each some pupil's own.
  if (owner !== 'school' && kind === 'number' && privacy.small(1))
    return date ? `Dates around ${Math.floor(mean)}` : `Mean ${rounded(mean)}`;
  if (date) return `Dates from ${Math.floor(min)} to ${Math.floor(max)}`;
  const short = (value: number): string => (Number.isInteger(value) ? decimal(value) : rounded(value));
  return kind === 'binary' ? `Yes for ${percent(mean)}` : `${short(min)} to ${short(max)}, mean ${rounded(mean)}`;
}

function figures(
  { students, schools, seats, applications, repeatedChoices = 0, segments }: DataProfile,
  privacy: Privacy,
): Block {
  const figure = (label: string, count?: number, hiding = SHOW_ALL, detail?: string): Figure[] =>
    count === undefined ? [] : [{ label, value: hiding.count(count), detail }];
  const distinct =
    repeatedChoices > 0 && !privacy.hides(repeatedChoices, repeatedChoices + (applications ?? 0))
      ? `${decimal(applications ?? 0)} without repeats`
      : undefined;
  const submitted = figure(
    'Applications',
    applications && applications + (distinct ? repeatedChoices : 0),
    privacy,
    distinct,
  );
  const counts = [
    figure('Students', students, privacy),
    figure('Schools', schools),
    figure('Seats', seats),
    submitted,
    figure('Segments', segments),
  ];
  return { type: 'figures', figures: counts.flat() };
}

/** The first group is everyone, and the others divide it. */
function groupTable(title: string, counted: string, { groups, rows }: GroupTable, privacy = SHOW_ALL): Block[] {
  const [all, ...others] = groups.map(({ size }) => size);
  const unsized = [privacy.small(all), ...privacy.parts(others).map((size) => size === null)];
  const lines = rows.map(({ name, cells, counts, binary }) => {
    const [whole, ...parts] = counts.map((of, at) => ({ count: binary ? (cells[at]?.mean ?? 0) * of : 0, of }));
    const hidden = [privacy.hides(whole.count, whole.of), ...privacy.hiddenAmong(parts, whole)];
    const size = Math.max(...cells.map((one) => Math.max(Math.abs(one?.mean ?? 0), one?.sd ?? 0)));
    const digits = Math.min(digitsFor(size, size < 1 ? 2 : 3), 6);
    const text = (one: Moments | null): string =>
      one ? decimal(one.mean, digits) + (one.sd === undefined ? '' : ` (${decimal(one.sd, digits)})`) : '–';
    return [name, ...cells.map((one, at) => (hidden[0] || hidden[at] || unsized[at] ? HIDDEN : text(one)))];
  });
  const sizes = [counted, ...groups.map(({ size }, at) => (unsized[at] ? HIDDEN : decimal(size)))];
  return rows.length > 0 || groups.length > 1
    ? [table(title, ['Mean (s.d.)', ...groups.map(({ label }) => label)], [sizes, ...lines])]
    : [];
}

function breakdownBlocks({ by, basis, students, schools }: Breakdown, privacy: Privacy): Block[] {
  const whose = basis === 'assigned' ? 'the school that they got' : 'their first choice';
  const ofStudents = groupTable(
    by && basis ? `Students, by “${by}” of ${whose}` : 'Student characteristics',
    'Students',
    students,
    privacy,
  );
  const dashed = ofStudents.some((one) => one.type === 'table' && one.rows.some((row) => row.includes('–')));
  // A mean intake and its spread, over a few schools, give away each one's.
  const rows = schools.rows.filter(({ tally }) => !(tally && privacy.small(1)));
  return [
    ...ofStudents,
    ...(dashed
      ? [paragraph(`A dash marks a group in which fewer than ${SMALLEST_GROUP} students have a value.`, 'muted')]
      : []),
    ...groupTable(by ? `Schools, by “${by}”` : 'School attributes', 'Schools', { ...schools, rows }),
  ];
}

function mapBlocks({ sites = [], schools }: DataProfile, privacy: Privacy): Block[] {
  if (sites.length === 0) return [];
  const unplaced = schools - sites.reduce((sum, site) => sum + site.schools, 0);
  const note =
    `A circle stands for the schools at one spot, and its area for their ${sites[0].seats === undefined ? 'number' : 'seats'}.` +
    (unplaced > 0 ? ` Not shown, for want of coordinates: ${plural(unplaced, 'school')}.` : '');
  const crowd = crowdedSites(sites);
  const closer: Block[] = crowd
    ? [{ type: 'chart', title: 'The most crowded part, closer', ...schoolMap(crowd, privacy) }]
    : [];
  return [
    { type: 'chart', title: 'Map of schools', ...schoolMap(sites, privacy) },
    paragraph(note, 'muted'),
    ...closer,
  ];
}

function histograms({ listLengths, attributes }: DataProfile, privacy: Privacy): Block[] {
  const covered = (histogram: Histogram): ShownHistogram => coveredHistogram(histogram, privacy);
  const lengths = listLengths && histogramChart(covered({ start: 0, width: 1, counts: listLengths }), 'student');
  const charts = attributes.flatMap(({ name, owner, histogram, date }): Block[] =>
    histogram
      ? [
          {
            type: 'chart',
            title: `${owner[0].toUpperCase()}${owner.slice(1)}s by ${name}`,
            ...histogramChart(owner === 'school' ? histogram : covered(histogram), owner, date),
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

export function preparationBlocks(steps: StepRecord[]): Block[] {
  const rows = steps.map((one) => [TABLE_TITLES[one.table], one.step, one.outcome]);
  return rows.length > 0 ? [table('How the data was prepared', ['Table', 'Step', 'Result'], rows, 3)] : [];
}

/** The market's profile, in parts that the window lays out and the report prints in turn. It names no pupil. */
export function dataSections(
  profile: DataProfile,
  privacy = SHOW_ALL,
): Record<'overview' | 'map' | 'histograms' | 'groups' | 'attributes', Block[]> {
  const attributes = profile.attributes
    .filter(({ name }) => name !== 'school')
    .map((one) => [
      one.name,
      OWNERS[one.owner],
      describeValues(one, profile.students, privacy),
      one.owner === 'school'
        ? decimal(one.missing)
        : privacy.count(one.missing, one.owner === 'student' ? profile.students : undefined),
    ]);
  const [first, ...others] = profile.breakdowns ?? [];
  return {
    overview: [figures(profile, privacy), ...preparationBlocks(profile.preparation ?? [])],
    map: mapBlocks(profile, privacy),
    histograms: histograms(profile, privacy),
    groups: [
      ...(first ? breakdownBlocks(first, privacy) : []),
      ...others.map((one): Block => ({
        type: 'details',
        title: `By “${one.by}”`,
        blocks: breakdownBlocks(one, privacy),
      })),
    ],
    attributes:
      attributes.length > 0
        ? [table('Attributes', ['Attribute', 'Describes', 'Values', 'Missing'], attributes, 3)]
        : [],
  };
}
