import { paragraph, table, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { blurred, fromCount } from '../../document/blur';
import { fanChart } from '../../document/fan-chart';
import { mapChart, type Spot } from '../../market/describe/map-chart';
import { withName } from '../../market/names';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn } from '../../text/cells';
import { decimal, percent, signed } from '../../text/format';
import { distinct, type Text } from '../../text/message';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { countRange, emptyRange, largest } from '../years/counts';
import type { Score } from '../years/scores';
import { applicantsFinding, assumptionsOf, LIKELY_SHORT, shortageFindings, shortFrom, yearList } from './findings';
import type { AreaForecast, ForecastResult, YearForecast } from './result';

/** Of schools, and of areas, in a report. The window and results.json have them all. */
const MOST_LISTED = 12;
const CHARTED = 3;

const METHOD =
  "Forecasts. Each draw takes the sizes of the cohorts, resamples families within each area, moves schools' popularity, lists by the model's " +
  "utilities and runs the round. Popularity follows a local-level model of the log of each school's share of first choices, with counting " +
  'noise. Intervals run from the 2.5th to the 97.5th percentile of the draws.';

/** Even the name or the middle of an area would show where a few pupils live. */
const areaName = ({ area, applicants }: AreaForecast): Text => restingOn(applicants.mean, area);

function yearsChart(
  result: ForecastResult,
  title: Text,
  fans: [Text, (year: YearForecast) => Text][],
  seats?: number,
): Block {
  const drawn = fans.map(([name, of]) => ({ name, values: result.years.map(of) }));
  const level = seats === undefined ? undefined : { name: 'Seats', value: seats };
  return {
    type: 'chart',
    title,
    ...fanChart(
      result.years.map(({ year }) => String(year)),
      drawn,
      'Year',
      level,
    ),
  };
}

function applicantsChart(result: ForecastResult): Block {
  return yearsChart(
    result,
    'Applicants and seats',
    [
      ['Applicants', ({ applicants }) => countRange(applicants)],
      ['Placed', ({ intake }) => countRange(intake)],
    ],
    result.years[0].seats,
  );
}

function shortageMap({ sites = [], centres = [] }: ForecastResult, { year, schools, areas = [] }: YearForecast): Block[] {
  const [bySchool, byArea] = [new Map(schools.map((one) => [one.school, one])), new Map(areas.map((one) => [one.area, one]))];
  const spare = sites.map(({ school, ...centre }) => {
    const { name, seats, firstChoices } = bySchool.get(school)!;
    return { name: withName(school, name), centre, figure: fromCount(firstChoices.mean, (count) => signed(seats - count, 0)) };
  });
  const unplaced = centres.map(({ area, ...centre }) => ({ name: areaName(byArea.get(area)!), centre, figure: pupils(byArea.get(area)!.unplaced.mean) }));
  const map = (title: Text, legend: Text, places: typeof spare, marks: Spot[]): Block[] =>
    places.length > 1 ? [{ type: 'chart', title, ...mapChart(places, marks, legend) }] : [];
  return [
    ...map(`Where seats run short in ${year}`, 'Seats less first choices', spare, []),
    ...map(`Where the unplaced live in ${year}`, 'Unplaced pupils. Small dots are schools.', unplaced, sites),
  ];
}

function yearTables({ year, schools, areas }: YearForecast, most: number): Block[] {
  const counts = (...all: Interval[]): Text[] => all.map((count) => countRange(count));
  const bySchool = largest(schools, most, ({ firstChoices, seats }) => Math.abs(blurred(firstChoices.mean) - seats)).map(
    (one) => [
      withName(one.school, one.name),
      decimal(one.seats),
      ...counts(one.firstChoices, one.intake),
      emptyRange(one.seats, one.intake),
      restingOn(one.seats, percent(one.chanceShort, 0)),
    ],
  );
  const byArea = largest(areas ?? [], most, ({ unplaced }) => blurred(unplaced.mean)).map((one) => [
    areaName(one),
    ...counts(one.applicants, one.gotFirst, one.placed, one.unplaced),
  ]);
  return [
    table(
      `Schools in ${year}`,
      ['School', 'Seats', 'First choices', 'Intake', 'Empty seats', 'Chance of more first choices than seats'],
      bySchool,
    ),
    ...(areas
      ? [table(`Areas in ${year}`, ['Area', 'Applicants', 'Get their first choice', 'Placed', 'Unplaced'], byArea)]
      : []),
  ];
}

function crowdedSchools(result: ForecastResult, most: number): Block[] {
  const last = result.years.at(-1)!;
  const excess = (school: number): number =>
    Math.max(...result.years.map(({ schools }) => schools[school].firstChoices.mean - schools[school].seats));
  const short = [...last.schools.keys()]
    .filter((school) => shortFrom(result, school))
    .sort((a, b) => excess(b) - excess(a));
  if (short.length === 0) return [];
  const nameOf = (school: number): Text => withName(last.schools[school].school, last.schools[school].name);
  const rows = short.slice(0, most).map((school) => {
    const years = result.years
      .filter(({ schools }) => schools[school].chanceShort >= LIKELY_SHORT)
      .map(({ year }) => year);
    return [
      nameOf(school),
      years.length === result.years.length ? 'Every year' : yearList(years),
      decimal(last.schools[school].seats),
      countRange(last.schools[school].firstChoices),
    ];
  });
  return [
    table(
      'Schools that are likely to have more first choices than seats',
      ['School', 'When', 'Seats', `First choices in ${last.year}`],
      rows,
      2,
    ),
    ...short.slice(0, most < Infinity ? 1 : CHARTED).map((school) =>
      yearsChart(
        result,
        `First choices and intake at ${nameOf(school)}`,
        [
          ['First choices', ({ schools }) => countRange(schools[school].firstChoices)],
          ['Intake', ({ schools }) => countRange(schools[school].intake)],
        ],
        last.schools[school].seats,
      ),
    ),
  ];
}

function areasChart(result: ForecastResult): Block[] {
  const [first = [], last = []] = [result.years[0].areas, result.years.at(-1)!.areas];
  const moved = largest([...last.keys()], CHARTED + 1, (area) =>
    Math.abs(last[area].applicants.mean - first[area].applicants.mean),
  );
  const fans = moved.map((area): [Text, (year: YearForecast) => Text] => [
    areaName(last[area]),
    ({ areas }) => countRange(areas![area].applicants),
  ]);
  return fans.length > 1 ? [yearsChart(result, 'Areas whose applicants change most', fans)] : [];
}

function rolledBackBlocks({ rolledBack }: ForecastResult): Block[] {
  if (!rolledBack) return [];
  const row = (label: Text, { error, coverage, intervalScore }: Score): Text[] => [
    label,
    decimal(error, 1),
    percent(coverage, 0),
    decimal(intervalScore, 1),
  ];
  return [
    table(
      'How this way of forecasting first choices did in past years',
      ['Forecast', 'Mean miss a school', 'Within the 95% interval', 'Interval score'],
      [row('With drift', rolledBack.model), row("The year before's shares", rolledBack.naive)],
    ),
    paragraph(
      `Each of these years was predicted from earlier ones alone, given its total: ${yearList(rolledBack.years)}. The interval score adds an interval's width to a penalty for missing, and lower is better.`,
      'muted',
    ),
  ];
}

function seatsTable({ seats }: ForecastResult): Block[] {
  if (!seats?.schools.length) return [];
  return [
    table(
      `Where to add seats for ${seats.year}`,
      ['School', 'More seats'],
      seats.schools.map((one) => [withName(one.school, one.name), decimal(one.seats)]),
    ),
    paragraph(
      'The search looks for the fewest unplaced pupils, and then the most first choices. All other figures are without these seats.',
      'muted',
    ),
  ];
}

export function forecastBlocks(result: ForecastResult, most = Infinity): Block[] {
  const { years } = result;
  const last = years.at(-1)!;
  const totals = years.map((one) => [
    String(one.year),
    ...[one.applicants, one.gotFirst, one.intake, one.unplaced].map((count) => countRange(count)),
    emptyRange(one.seats, one.intake),
  ]);
  return [
    paragraph(applicantsFinding(result), 'lead'),
    { type: 'list', items: shortageFindings(result) },
    ...warningBlocks(result.warnings),
    applicantsChart(result),
    yearsChart(result, 'Pupils with no place, and empty seats', [
      ['Unplaced', ({ unplaced }) => countRange(unplaced)],
      ['Empty seats', ({ seats, intake }) => emptyRange(seats, intake)],
    ]),
    table(
      'Year by year, with 95% intervals',
      ['Year', 'Applicants', 'Get their first choice', 'Placed', 'Unplaced', 'Empty seats'],
      totals,
    ),
    ...seatsTable(result),
    ...crowdedSchools(result, most),
    ...areasChart(result),
    ...shortageMap(result, years.find(({ year }) => year === result.seats?.year) ?? last),
    ...(most < Infinity ? [last] : years).map((one): Block => ({
      type: 'details',
      title:
        last.schools.length > most
          ? `The schools furthest from their seats, and the areas with the most unplaced, in ${one.year}`
          : `Schools and areas in ${one.year}`,
      blocks: yearTables(one, most),
    })),
    ...rolledBackBlocks(result),
    { type: 'list', items: assumptionsOf(result) },
  ];
}

export function forecastParts(found: Finding<ForecastResult>[], { room }: ReportView): Part[] {
  const summary = (one: Finding<ForecastResult>): Block[] =>
    underHeading(one.result.name, [
      ...staleness(one),
      paragraph(applicantsFinding(one.result), 'lead'),
      { type: 'list', items: shortageFindings(one.result).slice(0, room?.findingsEach) },
    ]);
  return [
    { section: 'summary', blocks: found.flatMap(summary) },
    ...found.map((one, at): Part => ({
      section: 'policies',
      title: `Forecast: ${one.result.name}`,
      blocks: !room
        ? [...staleness(one), ...forecastBlocks(one.result, MOST_LISTED)]
        : at < room.charts
          ? [applicantsChart(one.result)]
          : [],
    })),
    {
      section: 'assumptions',
      blocks: [{ type: 'list', items: distinct(found.flatMap(({ result }) => assumptionsOf(result))) }],
    },
    { section: 'methods', blocks: [paragraph(METHOD)] },
  ];
}
