import { paragraph, table, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { blurred, fromCount } from '../../document/blur';
import { fanChart } from '../../document/fan-chart';
import { mapChart, type Place, type Spot } from '../../market/describe/map-chart';
import { withName } from '../../market/names';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn } from '../../text/cells';
import { decimal, percent, signed } from '../../text/format';
import { distinct, msg, type Text } from '../../text/message';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { countRange, emptyRange, largest } from '../years/counts';
import type { Score } from '../years/scores';
import { applicantsFinding, assumptionsOf, LIKELY_SHORT, shortageFindings, shortFrom, yearList } from './findings';
import type { AreaForecast, ForecastResult, YearForecast } from './result';

/** Of schools, and of areas, in a report. The window and results.json have them all. */
const MOST_LISTED = 12;
const CHARTED = 3;

const METHOD = msg('forecast.forecastsEachDraw');

/** Even the name or the middle of an area would show where a few pupils live. */
const areaName = ({ area, applicants }: AreaForecast): Text => restingOn(applicants.mean, area);

function yearsChart(
  result: ForecastResult,
  title: Text,
  fans: [Text, (year: YearForecast) => Text][],
  seats?: number,
): Block {
  const drawn = fans.map(([name, of]) => ({ name, values: result.years.map(of) }));
  const level = seats === undefined ? undefined : { name: msg('forecast.seats'), value: seats };
  return {
    type: 'chart',
    title,
    ...fanChart(
      result.years.map(({ year }) => String(year)),
      drawn,
      msg('forecast.year'),
      level,
    ),
  };
}

function applicantsChart(result: ForecastResult): Block {
  return yearsChart(
    result,
    msg('forecast.applicantsSeats'),
    [
      [msg('forecast.applicants'), ({ applicants }) => countRange(applicants)],
      [msg('forecast.placed'), ({ intake }) => countRange(intake)],
    ],
    result.years[0].seats,
  );
}

function shortageMap(
  { sites = [], centres = [] }: ForecastResult,
  { year, schools, areas = [] }: YearForecast,
): Block[] {
  const [bySchool, byArea] = [
    new Map(schools.map((one) => [one.school, one])),
    new Map(areas.map((one) => [one.area, one])),
  ];
  const spare = sites.map(({ school, ...centre }) => {
    const { name, seats, firstChoices } = bySchool.get(school)!;
    return {
      name: withName(school, name),
      centre,
      figure: fromCount(firstChoices.mean, (count) => signed(seats - count, 0)),
    };
  });
  const unplaced = centres.map(({ area, ...centre }) => ({
    name: areaName(byArea.get(area)!),
    centre,
    figure: pupils(byArea.get(area)!.unplaced.mean),
  }));
  const map = (title: Text, legend: Text, places: Place[], marks: Spot[]): Block[] =>
    places.length > 1 ? [{ type: 'chart', title, ...mapChart(places, marks, legend) }] : [];
  return [
    ...map(msg('forecast.whereSeatsRun', { year }), msg('forecast.seatsLessFirst'), spare, []),
    ...map(msg('forecast.whereUnplacedLive', { year }), msg('forecast.unplacedPupilsSmall'), unplaced, sites),
  ];
}

function yearTables({ year, schools, areas, enrolled }: YearForecast, most: number): Block[] {
  const counts = (...all: Interval[]): Text[] => all.map((count) => countRange(count));
  const bySchool = largest(schools, most, ({ firstChoices, seats }) =>
    Math.abs(blurred(firstChoices.mean) - seats),
  ).map((one) => [
    withName(one.school, one.name),
    decimal(one.seats),
    ...counts(one.firstChoices, one.intake, ...(one.enrolled ? [one.enrolled] : [])),
    emptyRange(one.seats, one.intake),
    restingOn(one.seats, percent(one.chanceShort, 0)),
  ]);
  const byArea = largest(areas ?? [], most, ({ unplaced }) => blurred(unplaced.mean)).map((one) => [
    areaName(one),
    ...counts(one.applicants, one.gotFirst, one.placed, one.unplaced),
  ]);
  return [
    table(
      msg('forecast.schools', { year }),
      [
        msg('forecast.school'),
        msg('forecast.seats'),
        msg('forecast.firstChoices'),
        msg('forecast.intake'),
        ...(enrolled ? [msg('forecast.enrolled')] : []),
        msg('forecast.emptySeats'),
        msg('forecast.chanceMoreFirst'),
      ],
      bySchool,
    ),
    ...(areas
      ? [
          table(
            msg('forecast.areas', { year }),
            [
              msg('forecast.area'),
              msg('forecast.applicants'),
              msg('forecast.getTheirFirst'),
              msg('forecast.placed'),
              msg('forecast.unplaced'),
            ],
            byArea,
          ),
        ]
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
      years.length === result.years.length ? msg('forecast.everyYear') : yearList(years),
      decimal(last.schools[school].seats),
      countRange(last.schools[school].firstChoices),
    ];
  });
  return [
    table(
      msg('forecast.schoolsLikelyMore'),
      [
        msg('forecast.school'),
        msg('forecast.when'),
        msg('forecast.seats'),
        msg('forecast.firstChoices2', { year: last.year }),
      ],
      rows,
      2,
    ),
    ...short.slice(0, most < Infinity ? 1 : CHARTED).map((school) =>
      yearsChart(
        result,
        msg('forecast.firstChoicesIntake', { nameOf: nameOf(school) }),
        [
          [msg('forecast.firstChoices'), ({ schools }) => countRange(schools[school].firstChoices)],
          [msg('forecast.intake'), ({ schools }) => countRange(schools[school].intake)],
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
  return fans.length > 1 ? [yearsChart(result, msg('forecast.areasWhoseApplicants'), fans)] : [];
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
      msg('forecast.howWayForecasting'),
      [
        msg('forecast.forecast'),
        msg('forecast.meanMissSchool'),
        msg('forecast.withinInterval'),
        msg('forecast.intervalScore'),
      ],
      [row(msg('forecast.drift'), rolledBack.model), row(msg('forecast.yearBeforesShares'), rolledBack.naive)],
    ),
    paragraph(msg('forecast.eachTheseYears', { yearList: yearList(rolledBack.years) }), 'muted'),
  ];
}

function enrolmentBlocks({ years }: ForecastResult): Block[] {
  const rows = years.flatMap(({ year, intake, enrolled, lost }) =>
    enrolled && lost ? [[String(year), ...[intake, enrolled, lost].map((count) => countRange(count))]] : [],
  );
  if (rows.length === 0) return [];
  const columns = [msg('forecast.year'), msg('forecast.placed'), msg('forecast.enrolled'), msg('forecast.lost')];
  return [table(msg('scenario.offersEnrolment'), columns, rows), paragraph(msg('forecast.declineAsToday'), 'muted')];
}

function seatsTable({ seats }: ForecastResult): Block[] {
  if (!seats?.schools.length) return [];
  return [
    table(
      msg('forecast.whereAddSeats', { year: seats.year }),
      [msg('forecast.school'), msg('forecast.moreSeats')],
      seats.schools.map((one) => [withName(one.school, one.name), decimal(one.seats)]),
    ),
    paragraph(msg('forecast.searchLooksFewest'), 'muted'),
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
    yearsChart(result, msg('forecast.pupilsNoPlace'), [
      [msg('forecast.unplaced'), ({ unplaced }) => countRange(unplaced)],
      [msg('forecast.emptySeats'), ({ seats, intake }) => emptyRange(seats, intake)],
    ]),
    table(
      msg('forecast.yearIntervals'),
      [
        msg('forecast.year'),
        msg('forecast.applicants'),
        msg('forecast.getTheirFirst'),
        msg('forecast.placed'),
        msg('forecast.unplaced'),
        msg('forecast.emptySeats'),
      ],
      totals,
    ),
    ...enrolmentBlocks(result),
    ...seatsTable(result),
    ...crowdedSchools(result, most),
    ...areasChart(result),
    ...shortageMap(result, years.find(({ year }) => year === result.seats?.year) ?? last),
    ...(most < Infinity ? [last] : years).map((one): Block => ({
      type: 'details',
      title:
        last.schools.length > most
          ? msg('forecast.schoolsFurthestFrom', { year: one.year })
          : msg('forecast.schoolsAreas', { year: one.year }),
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
      title: msg('forecast.forecast2', { name: one.result.name }),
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
