import { paragraph, table, underHeading, warningBlocks, type Block } from '../../document/blocks';
import { blurred } from '../../document/blur';
import { intervalChart, shortNumber, type IntervalSeries } from '../../document/charts';
import { EVERYONE } from '../../market/input/outcomes-spec';
import { withName } from '../../market/names';
import type { Interval } from '../../numerics/summary';
import { pupils, restingOn, withInterval } from '../../text/cells';
import { decimal, percent } from '../../text/format';
import { joined, type Text } from '../../text/message';
import { staleness, type Finding, type Part, type ReportView } from '../analysis';
import { countRange, largest } from '../years/counts';
import type { BacktestMeasure, BacktestResult, Predicted } from './result';

/** Of schools, in a report. The window and results.json have them all. */
const MOST_LISTED = 12;
const CHARTED = 12;

const MEASURE_LABELS: Record<BacktestMeasure, Text> = { firstChoices: 'First choices', intake: 'Intake' };
const NAIVE =
  "The naive forecast gives each school its share of first choices in the fitted round. Its places come from resampling that round's families with their lists.";
const METHOD =
  'Backtests. Each pupil to be predicted takes the class of taste and the shocks of a fitted family with a similar home and attributes, drawn given ' +
  "that family's list. The rest of their utility is worked out for their own home and schools, and the round is run. Intervals cover the luck of " +
  'who was in each round, the estimates and the lottery, and between years the default drift in popularity.';

function verdict({ better, model, name }: BacktestResult): Text {
  if (better === 'model') return `In the backtest “${name}”, the model “${model}” did better than the naive forecast.`;
  if (better === 'naive') return `In the backtest “${name}”, the naive forecast did better than the model “${model}”.`;
  return `In the backtest “${name}”, the model “${model}” did about as well as the naive forecast.`;
}

/** Errors are means over all schools, and say nothing of any one pupil. */
function misses({ error: { firstChoices, intake } }: BacktestResult): Text {
  const [ours, theirs] = [(firstChoices ?? intake).model, (firstChoices ?? intake).naive].map((error) =>
    decimal(error, 1),
  );
  return firstChoices
    ? `The model missed a school's first choices by ${ours} on average, and the naive forecast by ${theirs}.`
    : `The model missed a school's intake by ${ours} on average, and the naive forecast by ${theirs}.`;
}

function finding(result: BacktestResult): Text {
  return result.converged === false
    ? `The backtest “${result.name}” has no verdict, because its model did not converge.`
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
  return joined([
    round === undefined
      ? `The model was fitted without ${percent(holdOut, 0)} of the pupils, and then predicted their choices and places.`
      : `The model predicted the round “${round}” from its pupils, seats and rules, without its lists.`,
    placesFrom === 'register'
      ? 'Actual places are those in the data.'
      : 'Actual places come from replaying the real lists.',
  ], ' ');
}

const predictedCells = (one: Predicted): Text[] => [
  pupils(one.actual),
  countRange(one),
  pupils(one.naive),
];

function groupTable({ groups }: BacktestResult): Block {
  const rows = groups.flatMap(({ group, students, gotFirst, unplaced, travel }) => {
    const name = group === EVERYONE ? 'All students' : group;
    const covered = ({ low, actual, high }: Predicted): Text => (low <= actual && actual <= high ? 'Yes' : 'No');
    const counts = (label: Text, one: Predicted): Text[] => [name, label, ...predictedCells(one), restingOn([one.actual, one.low, one.high], covered(one))];
    const km = (value: number): Text => decimal(value, 2);
    const journeys = (one: Predicted): Text[] =>
      [km(one.actual), withInterval(one, km), km(one.naive), covered(one)].map((cell) => restingOn(students - unplaced.actual, cell));
    return [
      ...(gotFirst ? [counts('Got their first choice', gotFirst)] : []),
      counts('Unplaced', unplaced),
      ...(travel ? [[name, 'Distance to school, km', ...journeys(travel)]] : []),
    ];
  });
  return table(
    'By group',
    ['Group', 'Figure', 'Actual', 'Model (95% interval)', 'Naive', 'Within the interval'],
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
    paragraph(joined([setting(result), NAIVE], ' ')),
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
    groupTable(result),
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
        shortNumber,
      ),
    },
    {
      type: 'details',
      title: schools.length > most ? 'The schools with the largest misses' : 'Every school',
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
      blocks: room ? [] : underHeading('How the models behind these scenarios did when tested', verdicts(relied)),
    },
    ...found.map((one): Part => ({
      section: 'preferences',
      title: `Backtest: ${one.result.name}`,
      background: true,
      blocks: room ? [] : [...staleness(one), ...backtestBlocks(one.result, MOST_LISTED)],
    })),
    { section: 'methods', blocks: [paragraph(METHOD)] },
  ];
}
