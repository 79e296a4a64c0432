import { paragraph, table, type Block } from '../../document/blocks';
import { confidential, pupils, restingOn, shareOf, withSpread, type Format } from '../../text/cells';
import { decimal, digitsFor, exact, percent, rounded } from '../../text/format';
import { msg, type Text } from '../../text/message';
import { SMALLEST_GROUP } from '../breakdowns';
import type { AttributeProfile, Breakdown, DataProfile, GroupTable, Moments, StepRecord } from '../data-profile';
import type { TableName } from '../input/data-spec';
import { coveredHistogram, crowdedSites, histogramChart, schoolMap } from './data-charts';

const OWNERS = { student: msg('market.student'), school: msg('market.school'), pair: msg('market.studentSchool') };
const MOST_HISTOGRAMS = 8;

export const TABLE_TITLES: Record<TableName, Text> = {
  students: msg('market.students'),
  schools: msg('market.schools'),
  choices: msg('market.choices'),
  priorities: msg('market.priorities'),
  pairs: msg('market.pairs'),
  survey: msg('market.survey'),
  areas: msg('market.areaCentres'),
  travel: msg('market.travel'),
};

function describeValues(attribute: AttributeProfile, students: number): Text {
  const { name, owner, kind, missing, min, mean, max, levelCount, date, identifying } = attribute;
  // A column with too many values to list may have one for each pupil.
  const categories = (owner !== 'school' && attribute.levels?.length === 0 ? pupils : decimal)(levelCount ?? 0);
  if (kind === 'text') return msg('market.categoryCategories', { categories: categories });
  if (identifying) return msg('market.differentEachStudent');
  if (min === undefined || mean === undefined || max === undefined)
    return name === 'distance' ? msg('market.kmFromCoordinates') : msg('market.noValues');
  const known = students - missing;
  if (kind === 'binary')
    return msg('market.yes', { owner: owner === 'student' ? shareOf(known)(mean) : percent(mean) });
  const short = (value: number): Text => (Number.isInteger(value) ? decimal(value) : rounded(value));
  const range = date
    ? msg('market.datesFrom', { min: exact(Math.floor(min)), max: exact(Math.floor(max)) })
    : msg('market.mean2', { short: short(min), short2: short(max), mean: rounded(mean) });
  if (owner === 'school') return range;
  // The lowest and the highest value are each some pupil's own.
  const middle = date
    ? msg('market.datesAround', { mean: exact(Math.floor(mean)) })
    : msg('market.mean3', { mean: rounded(mean) });
  return confidential(range, restingOn(owner === 'student' ? known : students, middle));
}

function figures({ students, schools, seats, applications, repeatedChoices = 0, segments }: DataProfile): Block {
  const figure = (label: Text, count: number | undefined, format: Format, detail?: Text) =>
    count === undefined ? [] : [{ label, value: format(count), detail }];
  const once =
    repeatedChoices > 0 ? msg('market.withoutRepeats', { applications: pupils(applications ?? 0) }) : undefined;
  const counts = [
    figure(msg('market.students'), students, pupils),
    figure(msg('market.schools'), schools, decimal),
    figure(msg('market.seats'), seats, decimal),
    figure(msg('market.applications'), applications && applications + repeatedChoices, pupils, once),
    figure(msg('market.segments'), segments, decimal),
  ];
  return { type: 'figures', figures: counts.flat() };
}

/** The first group is everyone, and the others divide it. */
function groupTable(title: Text, counted: 'student' | 'school', { groups, rows }: GroupTable): Block[] {
  const lines = rows.map(({ name, cells, counts, binary, tally }) => {
    const size = Math.max(...cells.map((one) => Math.max(Math.abs(one?.mean ?? 0), one?.sd ?? 0)));
    const digits = Math.min(digitsFor(size, size < 1 ? 2 : 3), 6);
    const yeses = cells.slice(1).map((one, at) => (one?.mean ?? 0) * counts[at + 1]);
    const cell = (one: Moments | null, at: number): Text => {
      if (!one) return '–';
      const mean = decimal(one.mean, digits);
      const both = one.sd === undefined ? mean : withSpread(mean, decimal(one.sd, digits));
      // A mean intake and its spread, over a few schools, give away each one's.
      if (counted === 'school') return tally ? restingOn(1, both) : both;
      if (!binary) return restingOn(counts[at], both);
      return confidential(both, shareOf(counts[at], 1, at === 0 ? yeses : undefined)(one.mean));
    };
    return [name, ...cells.map(cell)];
  });
  const parts = groups.slice(1).map(({ size }) => size);
  const sizes =
    counted === 'school'
      ? [msg('market.schools'), ...groups.map(({ size }) => decimal(size))]
      : [
          msg('market.students'),
          ...groups.map(({ size }, at) => (at === 0 ? { ...pupils(size), parts } : pupils(size))),
        ];
  return rows.length > 0 || groups.length > 1
    ? [table(title, [msg('market.meanSD'), ...groups.map(({ label }) => label)], [sizes, ...lines])]
    : [];
}

function breakdownBlocks({ by, basis, students, schools }: Breakdown): Block[] {
  const whose = basis === 'assigned' ? msg('market.schoolTheyGot') : msg('market.theirFirstChoice');
  const ofStudents = groupTable(
    by && basis ? msg('market.students2', { by, whose }) : msg('market.studentCharacteristics'),
    'student',
    students,
  );
  const dashed = students.rows.some(({ cells }) => cells.includes(null));
  return [
    ...ofStudents,
    ...(dashed ? [paragraph(msg('market.dashMarksGroup', { smallestGroup: SMALLEST_GROUP }), 'muted')] : []),
    ...groupTable(by ? msg('market.schools2', { by }) : msg('market.schoolAttributes'), 'school', schools),
  ];
}

function mapBlocks({ sites = [], schools }: DataProfile): Block[] {
  if (sites.length === 0) return [];
  const unplaced = schools - sites.reduce((sum, site) => sum + site.schools, 0);
  const note = msg('market.circleStandsSchools', {
    ifNumber: sites[0].seats === undefined,
    unplaced: unplaced > 0 ? msg('market.notShownWant', { schools: decimal(unplaced) }) : '',
  });
  const crowd = crowdedSites(sites);
  const closer: Block[] = crowd ? [{ type: 'chart', title: msg('market.mostCrowdedPart'), ...schoolMap(crowd) }] : [];
  return [{ type: 'chart', title: msg('market.mapSchools'), ...schoolMap(sites) }, paragraph(note, 'muted'), ...closer];
}

function histograms({ listLengths, attributes }: DataProfile): Block[] {
  const lengths = listLengths && histogramChart({ start: 0, width: 1, counts: listLengths }, 'student');
  const charts = attributes.flatMap(({ name, owner, histogram, date }): Block[] => {
    if (!histogram) return [];
    const title =
      owner === 'student'
        ? msg('market.students3', { name })
        : owner === 'school'
          ? msg('market.schools3', { name })
          : msg('market.pairs2', { name });
    const bars = owner === 'school' ? histogram : coveredHistogram(histogram);
    return [{ type: 'chart', title, ...histogramChart(bars, owner, date) }];
  });
  const more = charts.length - MOST_HISTOGRAMS;
  return [
    ...(lengths ? [{ type: 'chart' as const, title: msg('market.studentsLengthTheir'), ...lengths }] : []),
    ...charts.slice(0, MOST_HISTOGRAMS),
    ...(more > 0 ? [paragraph(msg('market.notDrawnMore', { count: decimal(more) }), 'muted')] : []),
  ];
}

export function preparationBlocks(steps: StepRecord[]): Block[] {
  const rows = steps.map((one) => [TABLE_TITLES[one.table], one.step, one.outcome]);
  return rows.length > 0
    ? [table(msg('market.howDataWas'), [msg('market.table'), msg('market.step'), msg('market.result')], rows, 3)]
    : [];
}

/** The market's profile, in parts that the window lays out and the report prints in turn. It names no pupil. */
export function dataSections(
  profile: DataProfile,
): Record<'overview' | 'map' | 'histograms' | 'groups' | 'attributes', Block[]> {
  const attributes = profile.attributes
    .filter(({ name }) => name !== 'school')
    .map((one) => [
      one.name,
      OWNERS[one.owner],
      describeValues(one, profile.students),
      one.owner === 'school' ? decimal(one.missing) : pupils(one.missing),
    ]);
  const [first, ...others] = profile.breakdowns ?? [];
  return {
    overview: [figures(profile), ...preparationBlocks(profile.preparation ?? [])],
    map: mapBlocks(profile),
    histograms: histograms(profile),
    groups: [
      ...(first ? breakdownBlocks(first) : []),
      ...others.map((one): Block => ({
        type: 'details',
        title: msg('market.by', { by: one.by }),
        blocks: breakdownBlocks(one),
      })),
    ],
    attributes:
      attributes.length > 0
        ? [
            table(
              msg('market.attributes'),
              [msg('market.attribute2'), msg('market.describes'), msg('market.values2'), msg('market.missing')],
              attributes,
              3,
            ),
          ]
        : [],
  };
}
