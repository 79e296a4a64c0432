import { paragraph, table, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { blurred } from '../../document/blur';
import { intervalChart, shortNumber, type IntervalSeries } from '../../document/charts';
import { EVERYONE } from '../../market/input/outcomes-spec';
import { withName } from '../../market/names';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn, withInterval } from '../../text/cells';
import { decimal, percent } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { countRange, largest } from '../years/counts';
import type { BacktestMeasure, BacktestResult, Predicted } from './result';

/** Of schools, in a report. The window and results.json have them all. */
const MOST_LISTED = 12;
const CHARTED = 12;

const MEASURE_LABELS: Record<BacktestMeasure, Text> = {
  firstChoices: msg('backtest.firstChoices'),
  intake: msg('backtest.intake'),
};
const NAIVE = msg('backtest.naiveForecastGives');
const METHOD = msg('backtest.backtestsEachPupil');

function verdict({ better, model, name }: BacktestResult): Text {
  if (better === 'model') return msg('backtest.backtestModelDid', { name, model });
  if (better === 'naive') return msg('backtest.backtestNaiveForecast', { name, model });
  return msg('backtest.backtestModelDidAbout', { name, model });
}

/** Errors are means over all schools, and say nothing of any one pupil. */
function misses({ error: { firstChoices, intake } }: BacktestResult): Text {
  const [ours, theirs] = [(firstChoices ?? intake).model, (firstChoices ?? intake).naive].map((error) =>
    decimal(error, 1),
  );
  return firstChoices
    ? msg('backtest.modelMissedSchools', { ours, theirs })
    : msg('backtest.modelMissedSchoolsIntake', { ours, theirs });
}

function finding(result: BacktestResult): Text {
  return result.converged === false
    ? msg('backtest.backtestNoVerdict', { name: result.name })
    : joined([verdict(result), misses(result)], ' ');
}

/** For beside the scenarios and forecasts of the model. */
export function verdictNotice(result: BacktestResult): Block {
  return {
    type: 'notice',
    tone: result.better === 'naive' || result.converged === false ? 'warning' : 'info',
    text: finding(result),
  };
}

function setting({ round, holdOut = 0, placesFrom }: BacktestResult): Text {
  return joined(
    [
      round === undefined
        ? msg('backtest.modelWasFitted', { holdOut: percent(holdOut, 0) })
        : msg('backtest.modelPredictedRound', { round }),
      placesFrom === 'register' ? msg('backtest.actualPlacesThose') : msg('backtest.actualPlacesCome'),
    ],
    ' ',
  );
}

const predictedCells = (one: Predicted): Text[] => [pupils(one.actual), countRange(one), pupils(one.naive)];

function groupTable({ groups }: BacktestResult): Block {
  const rows = groups.flatMap(({ group, students, gotFirst, unplaced, travel }) => {
    const name = group === EVERYONE ? msg('backtest.allStudents') : group;
    const covered = ({ low, actual, high }: Predicted): Text =>
      low <= actual && actual <= high ? msg('backtest.yes') : msg('backtest.no');
    const counts = (label: Text, one: Predicted): Text[] => [
      name,
      label,
      ...predictedCells(one),
      restingOn([one.actual, one.low, one.high], covered(one)),
    ];
    const km = (value: number): Text => decimal(value, 2);
    const journeys = (one: Predicted): Text[] =>
      [km(one.actual), withInterval(one, km), km(one.naive), covered(one)].map((cell) =>
        restingOn(students - unplaced.actual, cell),
      );
    return [
      ...(gotFirst ? [counts(msg('backtest.gotTheirFirst'), gotFirst)] : []),
      counts(msg('backtest.unplaced'), unplaced),
      ...(travel ? [[name, msg('backtest.distanceSchoolKm'), ...journeys(travel)]] : []),
    ];
  });
  return table(
    msg('backtest.group'),
    [
      msg('backtest.group2'),
      msg('backtest.figure'),
      msg('backtest.actual'),
      msg('backtest.modelInterval'),
      msg('backtest.naive'),
      msg('backtest.withinInterval'),
    ],
    rows,
    2,
  );
}

export function backtestBlocks(result: BacktestResult, most = Infinity): Block[] {
  const { error, coverage, schools } = result;
  const measures = (['firstChoices', 'intake'] as const).filter((measure) => error[measure]);
  const [lead] = measures;
  const gap =
    (measure: BacktestMeasure) =>
    (school: (typeof schools)[number]): number => {
      const { actual, mean, naive } = school[measure]!;
      return Math.max(...[mean, naive].map((count) => Math.abs(blurred(count) - blurred(actual))));
    };
  const charted = largest(schools, CHARTED, gap(lead));
  const point = (count: number): Interval => ({ mean: count, low: count, high: count });
  const series = (name: Text, of: (one: Predicted) => Interval): IntervalSeries => ({
    name,
    values: charted.map((school) => countRange(of(school[lead]!))),
  });
  const bySchool = (measure: BacktestMeasure): Block =>
    table(
      measure === 'intake' ? msg('backtest.intakeSchool') : msg('backtest.firstChoicesSchool'),
      [msg('backtest.school'), msg('backtest.actual'), msg('backtest.modelInterval'), msg('backtest.naive')],
      largest(schools, most, gap(measure)).map((one) => [
        withName(one.school, one.name),
        ...predictedCells(one[measure]!),
      ]),
    );
  return [
    paragraph(finding(result), 'lead'),
    ...warningBlocks(result.warnings),
    paragraph(joined([setting(result), NAIVE], ' ')),
    table(
      msg('backtest.howFarEach'),
      [
        msg('backtest.school2'),
        msg('backtest.modelsMeanMiss'),
        msg('backtest.naiveMeanMiss'),
        msg('backtest.withinModelsInterval'),
        msg('backtest.withinNaiveInterval'),
      ],
      measures.map((measure) => [
        MEASURE_LABELS[measure],
        decimal(error[measure]!.model, 1),
        decimal(error[measure]!.naive, 1),
        percent(coverage[measure]!.model, 0),
        percent(coverage[measure]!.naive, 0),
      ]),
    ),
    groupTable(result),
    {
      type: 'chart',
      title: msg('backtest.schoolsEitherForecast'),
      ...intervalChart(
        charted.map(({ school, name }) => withName(school, name)),
        [
          series(msg('backtest.model'), (one) => one),
          series(msg('backtest.naive'), ({ naive }) => point(naive)),
          series(msg('backtest.actual'), ({ actual }) => point(actual)),
        ],
        MEASURE_LABELS[lead],
        shortNumber,
      ),
    },
    {
      type: 'details',
      title: schools.length > most ? msg('backtest.schoolsLargestMisses') : msg('backtest.everySchool'),
      blocks: measures.map(bySchool),
    },
  ];
}

export function backtestParts(found: Finding<BacktestResult>[], { room, study }: ReportView): Part[] {
  const verdicts = (some: typeof found): Block[] =>
    some.flatMap((one) => [verdictNotice(one.result), ...staleness(one)]);
  const relied = found.filter(({ result }) => study.scenarios.some(({ model }) => model === result.model));
  return [
    { section: 'summary', blocks: verdicts(found) },
    {
      section: 'policies',
      blocks: room ? [] : underHeading(msg('backtest.howModelsBehind'), verdicts(relied)),
    },
    ...found.map((one): Part => ({
      section: 'preferences',
      title: msg('backtest.backtest', { name: one.result.name }),
      background: true,
      blocks: room ? [] : [...staleness(one), ...backtestBlocks(one.result, MOST_LISTED)],
    })),
    { section: 'methods', blocks: [paragraph(METHOD)] },
  ];
}
