import { paragraph, table, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { intervalChart, type IntervalSeries } from '../../document/charts';
import { HIDDEN, SHOW_ALL, type Privacy } from '../../document/privacy';
import { EVERYONE } from '../../market/input/outcomes-spec';
import { withName } from '../../market/names';
import type { Interval } from '../../numerics/summary';
import { decimal, percent, withInterval } from '../../text/format';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { countRange, drawnRange, largest } from '../years/counts';
import type { BacktestMeasure, BacktestResult, Predicted } from './result';

/** Of schools, in a report. The window and results.json have them all. */
const MOST_LISTED = 12;
const CHARTED = 12;

const MEASURE_LABELS: Record<BacktestMeasure, string> = { firstChoices: 'First choices', intake: 'Intake' };
const NAIVE =
  "The naive forecast gives each school its share of first choices in the fitted round. Its places come from resampling that round's families with their lists.";
const METHOD =
  'Backtests. Each pupil to be predicted takes the class of taste and the shocks of a fitted family with a similar home and attributes, drawn given ' +
  "that family's list. The rest of their utility is worked out for their own home and schools, and the round is run. Intervals cover the luck of " +
  'who was in each round, the estimates and the lottery, and between years the default drift in popularity.';

function verdict({ better, model, name }: BacktestResult): string {
  if (better === 'model') return `In the backtest “${name}”, the model “${model}” did better than the naive forecast.`;
  if (better === 'naive') return `In the backtest “${name}”, the naive forecast did better than the model “${model}”.`;
  return `In the backtest “${name}”, the model “${model}” did about as well as the naive forecast.`;
}

/** Errors are means over all schools, and say nothing of any one pupil. */
function misses({ error: { firstChoices, intake } }: BacktestResult): string {
  const [ours, theirs] = [(firstChoices ?? intake).model, (firstChoices ?? intake).naive].map((error) =>
    decimal(error, 1),
  );
  return firstChoices
    ? `The model missed a school's first choices by ${ours} on average, and the naive forecast by ${theirs}.`
    : `The model missed a school's intake by ${ours} on average, and the naive forecast by ${theirs}.`;
}

function finding(result: BacktestResult): string {
  return result.converged === false
    ? `The backtest “${result.name}” has no verdict, because its model did not converge.`
    : [verdict(result), misses(result)].join(' ');
}

/** For beside the scenarios and forecasts of the model. */
export function verdictNotice(result: BacktestResult): Block {
  return {
    type: 'notice',
    tone: result.better === 'naive' || result.converged === false ? 'warning' : 'info',
    text: finding(result),
  };
}

function setting({ round, holdOut = 0, placesFrom }: BacktestResult): string {
  return [
    round === undefined
      ? `The model was fitted without ${percent(holdOut, 0)} of the pupils, and then predicted their choices and places.`
      : `The model predicted the round “${round}” from its pupils, seats and rules, without its lists.`,
    placesFrom === 'register'
      ? 'Actual places are those in the data.'
      : 'Actual places come from replaying the real lists.',
  ].join(' ');
}

const predictedCells = (one: Predicted, privacy: Privacy): string[] => [
  privacy.count(one.actual),
  countRange(one, privacy),
  privacy.count(one.naive),
];

function groupTable({ groups }: BacktestResult, privacy: Privacy): Block {
  const rows = groups.flatMap(({ group, students, gotFirst, unplaced, travel }) => {
    const name = group === EVERYONE ? 'All students' : group;
    const km = (value: number): string => decimal(value, 2);
    const journeys =
      travel &&
      (privacy.small(students - unplaced.actual)
        ? [HIDDEN, HIDDEN, HIDDEN]
        : [km(travel.actual), withInterval(travel, km), km(travel.naive)]);
    const lines: [string, Predicted | undefined, string[] | undefined][] = [
      ['Got their first choice', gotFirst, gotFirst && predictedCells(gotFirst, privacy)],
      ['Unplaced', unplaced, predictedCells(unplaced, privacy)],
      ['Distance to school, km', travel, journeys],
    ];
    return lines.flatMap(([label, one, cells]) =>
      one && cells ? [[name, label, ...cells, one.low <= one.actual && one.actual <= one.high ? 'Yes' : 'No']] : [],
    );
  });
  return table(
    'By group',
    ['Group', 'Figure', 'Actual', 'Model (95% interval)', 'Naive', 'Within the interval'],
    rows,
    2,
  );
}

export function backtestBlocks(result: BacktestResult, privacy = SHOW_ALL, most = Infinity): Block[] {
  const { error, coverage, schools } = result;
  const measures = (['firstChoices', 'intake'] as const).filter((measure) => error[measure]);
  const [lead] = measures;
  const gap =
    (measure: BacktestMeasure) =>
    (school: (typeof schools)[number]): number => {
      const { actual, mean, naive } = school[measure]!;
      return Math.max(Math.abs(mean - actual), Math.abs(naive - actual));
    };
  const charted = largest(schools, CHARTED, gap(lead));
  const point = (count: number): Interval => ({ mean: count, low: count, high: count });
  const series = (name: string, of: (one: Predicted) => Interval): IntervalSeries => ({
    name,
    values: charted.map((school) => drawnRange(of(school[lead]!), privacy)),
  });
  const bySchool = (measure: BacktestMeasure): Block =>
    table(
      measure === 'intake' ? 'Intake by school' : 'First choices by school',
      ['School', 'Actual', 'Model (95% interval)', 'Naive'],
      largest(schools, most, gap(measure)).map((one) => [
        withName(one.school, one.name),
        ...predictedCells(one[measure]!, privacy),
      ]),
    );
  return [
    paragraph(finding(result), 'lead'),
    ...warningBlocks(result.warnings),
    paragraph([setting(result), NAIVE].join(' ')),
    table(
      'How far each forecast was from what happened',
      ['By school', "Model's mean miss", 'Naive mean miss', "Within the model's interval", 'Within the naive interval'],
      measures.map((measure) => [
        MEASURE_LABELS[measure],
        decimal(error[measure]!.model, 1),
        decimal(error[measure]!.naive, 1),
        percent(coverage[measure]!.model, 0),
        percent(coverage[measure]!.naive, 0),
      ]),
    ),
    groupTable(result, privacy),
    {
      type: 'chart',
      title: 'The schools that either forecast missed most',
      ...intervalChart(
        charted.map(({ school, name }) => withName(school, name)),
        [
          series('Model', (one) => one),
          series('Naive', ({ naive }) => point(naive)),
          series('Actual', ({ actual }) => point(actual)),
        ],
        MEASURE_LABELS[lead],
        decimal,
      ),
    },
    {
      type: 'details',
      title: schools.length > most ? 'The schools with the largest misses' : 'Every school',
      blocks: measures.map(bySchool),
    },
  ];
}

export function backtestParts(found: Finding<BacktestResult>[], { privacy, room, study }: ReportView): Part[] {
  const verdicts = (some: typeof found): Block[] =>
    some.flatMap((one) => [verdictNotice(one.result), ...staleness(one)]);
  const relied = found.filter(({ result }) => study.scenarios.some(({ model }) => model === result.model));
  return [
    { section: 'summary', blocks: verdicts(found) },
    {
      section: 'policies',
      blocks: room ? [] : underHeading('How the models behind these scenarios did when tested', verdicts(relied)),
    },
    ...found.map((one): Part => ({
      section: 'preferences',
      title: `Backtest: ${one.result.name}`,
      background: true,
      blocks: room ? [] : [...staleness(one), ...backtestBlocks(one.result, privacy, MOST_LISTED)],
    })),
    { section: 'methods', blocks: [paragraph(METHOD)] },
  ];
}
