import { paragraph, table, tableData, type Block } from '../../../document/blocks';
import { baseOption, intervalChart, valueAxis } from '../../../document/charts';
import type { Privacy } from '../../../document/privacy';
import type { Interval } from '../../../numerics/summary';
import { decimal, percent, plural, signed, withInterval } from '../../../text/format';
import { LEVEL, type ModelChecks, type ModelTest, type SimulatedFit, type Skipping } from '../check-results';

const CUTOFFS_CHARTED = 12;

/** Warnings that would only repeat a test's advice beside it. */
export const SAID_BY_TESTS = ['strategic-lists', 'stability-rejected', 'rejected-model'];

function pValue(p: number): string {
  return p < 0.001 ? `below ${decimal(0.001, 3)}` : decimal(p, 3);
}

/** A test as advice, with its figures after. */
export function testAdvice({ name, statistic, p, df, pairs }: ModelTest): string {
  const figures = `statistic ${decimal(statistic, 1)}, p ${pValue(p)}`;
  if (name === 'hausman') {
    const advice =
      p < LEVEL
        ? 'Lists look strategic: use the stability model. Lists and placements point to different preferences, as when families skip schools out of reach.'
        : 'Lists look truthful: there is no clear sign that they and the placements point to different preferences.';
    return `${advice} (Hausman test: ${figures}, ${plural(df ?? 0, 'degree')} of freedom.)`;
  }
  const advice =
    p < LEVEL
      ? 'Placements look unstable, or a term is missing: no preferences fit both them and the order of the lists.'
      : 'Placements look stable: they agree with the order of the lists.';
  return `${advice} (Test of stability on ${plural(pairs ?? 0, 'pair')} of schools: ${figures}.)`;
}

function skippingChart(schools: Skipping[]): Block {
  return {
    type: 'chart',
    title: 'Who lists the most selective schools',
    height: 300,
    data: () =>
      tableData(
        ['School', 'Percentile points from the cutoff', 'Share who list it'],
        schools.flatMap(({ school, bins }) =>
          bins.map(({ position, share }) => [school, signed(position, 1), percent(share, 0)]),
        ),
      ),
    option: (palette) => ({
      ...baseOption(palette, true),
      xAxis: valueAxis(palette, "The student's priority, in percentile points from the cutoff (0)", (x) =>
        signed(x, 0),
      ),
      yAxis: {
        ...valueAxis(palette, '', (share) => percent(share, 0)),
        min: 0,
        max: 1,
        position: 'left',
        axisLine: { show: true },
      },
      series: schools.map(({ school, bins }) => ({
        type: 'line',
        name: school,
        symbolSize: 6,
        data: bins.map(({ position, share }) => [position, share]),
        tooltip: {
          formatter: ({ dataIndex }) =>
            `${school}: ${percent(bins[dataIndex].share, 0)} of ${bins[dataIndex].students}`,
        },
      })),
    }),
  };
}

function skippingBlocks(schools: Skipping[], privacy: Privacy): Block[] {
  // Where every student lists every school, there is nothing to see.
  if (schools.every(({ bins }) => bins.every(({ share }) => share === 1))) return [];
  const rows = schools.flatMap(({ school, students, regression }) => {
    if (!regression) return [];
    const slopes = [regression.below, regression.above, regression.jump].map(
      ({ estimate, se }) => `${signed(estimate, 2)} (${decimal(se, 2)})`,
    );
    return [[school, privacy.count(students), ...slopes, pValue(regression.p)]];
  });
  const labels = ['School', 'Students', 'Slope below', 'Slope above', 'Jump at cutoff', 'p, all three'];
  const drawn = schools.map((one) => ({
    ...one,
    bins: one.bins.filter(({ share, students }) => !privacy.hides(share * students, students)),
  }));
  const thinned = drawn.some(({ bins }, at) => bins.length < schools[at].bins.length);
  return [
    ...(drawn.some(({ bins }) => bins.length > 0) ? [skippingChart(drawn)] : []),
    ...(thinned ? [paragraph('Points that would give away a small count are not drawn.', 'muted')] : []),
    paragraph(
      'A line that climbs towards the cutoff and then levels off shows families leaving out a school that they cannot reach.',
      'muted',
    ),
    ...(rows.length > 0
      ? [
          table('Listing against distance from the cutoff', labels, rows),
          paragraph(
            "Percentage points of students who list the school, for each percentile point, holding the model's terms fixed. Standard errors are in brackets.",
            'muted',
          ),
        ]
      : []),
  ];
}

function simulatedBlocks({ draws, placements, placementsByChance, cutoffs }: SimulatedFit, privacy: Privacy): Block[] {
  const open = cutoffs.filter(({ observed, students }) => !students || !privacy.hides(observed * students, students));
  const sorted = open.toSorted((a, b) => b.observed - a.observed);
  const shown = sorted.slice(0, CUTOFFS_CHARTED);
  const exactly = (value: number): Interval => ({ mean: value, low: value, high: value });
  const series = [
    { name: 'Observed', values: shown.map(({ observed }) => exactly(observed)) },
    { name: 'Predicted', values: shown.map(({ predicted }) => predicted) },
  ];
  const chart = intervalChart(
    shown.map(({ school }) => school),
    series,
    'Share of students who miss the cutoff',
    (share) => percent(share, 0),
  );
  const rows = sorted.map(({ school, observed, predicted }) => [
    school,
    percent(observed),
    withInterval(predicted, percent),
  ]);
  return [
    paragraph(
      `In ${plural(draws, 'simulated round')}, the model puts ${withInterval(placements, percent)} of students at their ` +
        `actual school, against ${percent(placementsByChance)} if tastes were pure chance.`,
    ),
    ...(rows.length > 0
      ? [
          { type: 'chart', title: 'Cutoffs, observed and predicted', ...chart } as const,
          table('Cutoffs', ['School', 'Observed', 'Predicted'], rows),
        ]
      : []),
    ...(open.length < cutoffs.length
      ? [paragraph(`Left out, to hide a small count: ${plural(cutoffs.length - open.length, 'cutoff')}.`, 'muted')]
      : []),
  ];
}

function fitBlocks({ orderings, heldOut, simulated }: ModelChecks, privacy: Privacy): Block[] {
  const sentences = [
    orderings &&
      `The model gives a student's first choice a ${percent(orderings.firstOverSecond)} chance of beating their second, against 50% ` +
        `by chance. It gives their whole order ${percent(orderings.wholeOrder)}, against ${percent(orderings.wholeOrderByChance)}.`,
    heldOut &&
      `Refitted without ${privacy.people(heldOut.students)}, it typically gives what those students picked a ${percent(heldOut.heldOut)} ` +
        `chance. That is ${percent(heldOut.fitted)} for the students that it saw, and ${percent(heldOut.byChance)} by chance.`,
  ];
  return [
    ...sentences.flatMap((text) => (text ? paragraph(text) : [])),
    ...(simulated ? simulatedBlocks(simulated, privacy) : []),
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
export function evidenceBlocks(checks: ModelChecks | undefined, privacy: Privacy): Block[] {
  if (!checks) return [];
  const parts: [string, Block[]][] = [
    ['Do families skip schools out of reach?', skippingBlocks(checks.skipping ?? [], privacy)],
    [
      'How well does the model fit?',
      [...fitBlocks(checks, privacy), ...checks.skipped.map((text) => paragraph(text, 'muted'))],
    ],
  ];
  return parts.flatMap(([title, blocks]) => (blocks.length > 0 ? { type: 'details', title, blocks } : []));
}
