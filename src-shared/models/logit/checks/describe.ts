import { paragraph, table, tableData, type Block } from '../../../document/blocks';
import { blurred } from '../../../document/blur';
import { baseOption, intervalChart, valueAxis } from '../../../document/charts';
import { pupils, shareOf, withInterval, withSpread } from '../../../text/cells';
import { decimal, percent, signed } from '../../../text/format';
import { msg, type Text } from '../../../text/message';
import { LEVEL, type ModelChecks, type ModelTest, type SimulatedFit, type Skipping } from '../check-results';

const CUTOFFS_CHARTED = 12;

/** Warnings that would only repeat a test's advice beside it. */
export const SAID_BY_TESTS = ['strategic-lists', 'stability-rejected', 'rejected-model'];

function pValue(p: number): Text {
  return p < 0.001 ? msg('logit.below', { text: decimal(0.001, 3) }) : decimal(p, 3);
}

/** A test as advice, with its figures after. */
export function testAdvice({ name, statistic, p, df, pairs }: ModelTest): Text {
  const figures = msg('logit.statisticP', { statistic: decimal(statistic, 1), pValue: pValue(p) });
  if (name === 'hausman') {
    const advice = p < LEVEL ? msg('logit.listsLookStrategicUse') : msg('logit.listsLookTruthful');
    return msg('logit.hausmanTestDegree', { advice, figures, degrees: decimal(df ?? 0) });
  }
  const advice = p < LEVEL ? msg('logit.placementsLookUnstable') : msg('logit.placementsLookStable');
  return msg('logit.testStabilityPair', { advice, pairs: decimal(pairs ?? 0), figures });
}

function skippingChart(schools: Skipping[]): Block {
  const cell = ({ share, students }: Skipping['bins'][number]): Text => shareOf(students, 0)(share);
  return {
    type: 'chart',
    title: msg('logit.whoListsMost'),
    height: 300,
    data: () =>
      tableData(
        [msg('logit.school'), msg('logit.percentilePointsFrom'), msg('logit.shareWhoList')],
        schools.flatMap(({ school, bins }) => bins.map((bin) => [school, signed(bin.position, 1), cell(bin)])),
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, true),
      xAxis: valueAxis(palette, printer, msg('logit.studentsPriorityPercentile'), (x) => signed(x, 0)),
      yAxis: {
        ...valueAxis(palette, printer, '', (share) => percent(share, 0)),
        min: 0,
        max: 1,
        position: 'left',
        axisLine: { show: true },
      },
      series: schools.map(({ school, bins }) => ({
        type: 'line',
        name: school,
        symbolSize: 6,
        data: bins.map((bin) => [bin.position, printer.value(cell(bin))]),
        connectNulls: true,
        tooltip: {
          formatter: ({ dataIndex }) =>
            printer.say(
              msg('logit.of', { school, cell: cell(bins[dataIndex]), students: pupils(bins[dataIndex].students) }),
            ),
        },
      })),
    }),
  };
}

function skippingBlocks(schools: Skipping[]): Block[] {
  // Where every student lists every school, there is nothing to see.
  if (schools.every(({ bins }) => bins.every(({ share }) => share === 1))) return [];
  const rows = schools.flatMap(({ school, students, regression }) => {
    if (!regression) return [];
    const slopes = [regression.below, regression.above, regression.jump].map(({ estimate, se }) =>
      withSpread(signed(estimate, 2), decimal(se, 2)),
    );
    return [[school, pupils(students), ...slopes, pValue(regression.p)]];
  });
  const labels = [
    msg('logit.school'),
    msg('logit.students'),
    msg('logit.slopeBelow'),
    msg('logit.slopeAbove'),
    msg('logit.jumpCutoff'),
    msg('logit.pAllThree'),
  ];
  return [
    ...(schools.some(({ bins }) => bins.length > 0) ? [skippingChart(schools)] : []),
    paragraph(msg('logit.lineClimbsTowards'), 'muted'),
    ...(rows.length > 0
      ? [
          table(msg('logit.listingAgainstDistance'), labels, rows),
          paragraph(msg('logit.percentagePointsStudents'), 'muted'),
        ]
      : []),
  ];
}

function simulatedBlocks({ draws, placements, placementsByChance, cutoffs }: SimulatedFit, everyone: number): Block[] {
  const sorted = cutoffs
    .map(({ school, observed, predicted, students = everyone }) => ({
      school,
      size: blurred(observed * students) / blurred(students),
      observed: shareOf(students)(observed),
      predicted: withInterval(predicted, shareOf(students)),
    }))
    .sort((a, b) => b.size - a.size);
  const shown = sorted.slice(0, CUTOFFS_CHARTED);
  const series = [
    { name: msg('logit.observed'), values: shown.map(({ observed }) => observed) },
    { name: msg('logit.predicted'), values: shown.map(({ predicted }) => predicted) },
  ];
  const chart = intervalChart(
    shown.map(({ school }) => school),
    series,
    msg('logit.shareStudentsWho'),
    (share) => percent(share, 0),
  );
  const rows = sorted.map(({ school, observed, predicted }) => [school, observed, predicted]);
  return [
    paragraph(
      msg('logit.simulatedRoundRounds', {
        count: decimal(draws),
        placements: withInterval(placements, shareOf(everyone)),
        placementsByChance: shareOf(everyone)(placementsByChance),
      }),
    ),
    ...(rows.length > 0
      ? [
          { type: 'chart', title: msg('logit.cutoffsObservedPredicted'), ...chart } as const,
          table(msg('logit.cutoffs'), [msg('logit.school'), msg('logit.observed'), msg('logit.predicted')], rows),
        ]
      : []),
  ];
}

function fitBlocks({ orderings, heldOut, simulated }: ModelChecks, students: number): Block[] {
  const sentences = [
    orderings &&
      msg('logit.modelGivesStudents', {
        firstOverSecond: percent(orderings.firstOverSecond),
        wholeOrder: percent(orderings.wholeOrder),
        wholeOrderByChance: percent(orderings.wholeOrderByChance),
      }),
    heldOut &&
      msg('logit.refittedWithoutStudent', {
        students: pupils(heldOut.students),
        heldOut: percent(heldOut.heldOut),
        fitted: percent(heldOut.fitted),
        byChance: percent(heldOut.byChance),
      }),
  ];
  return [
    ...sentences.flatMap((text) => (text ? paragraph(text) : [])),
    ...(simulated ? simulatedBlocks(simulated, students) : []),
  ];
}

/** The tests' advice, which goes above a model's estimates. */
export function testBlocks(checks: ModelChecks | undefined): Block[] {
  return (checks?.tests ?? []).map((test) => ({
    type: 'notice',
    tone: test.p < LEVEL ? 'warning' : 'info',
    text: testAdvice(test),
  }));
}

/** The evidence and the fit, which go below them. */
export function evidenceBlocks(checks: ModelChecks | undefined, students: number): Block[] {
  if (!checks) return [];
  const parts: [Text, Block[]][] = [
    [msg('logit.doFamiliesSkip'), skippingBlocks(checks.skipping ?? [])],
    [
      msg('logit.howWellDoes'),
      [...fitBlocks(checks, students), ...checks.skipped.map((text) => paragraph(text, 'muted'))],
    ],
  ];
  return parts.flatMap(([title, blocks]) => (blocks.length > 0 ? { type: 'details', title, blocks } : []));
}
