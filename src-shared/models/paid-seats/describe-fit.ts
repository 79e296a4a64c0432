import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { HIDDEN, shown, type Privacy } from '../../document/privacy';
import { mean, type Interval } from '../../numerics/summary';
import { decimal, digitsFor, ordinal, percent, rounded, signed, withInterval } from '../../text/format';
import type { CutoffFit, PaidSeatsDetails, PatternFit } from './result';

const CUTOFFS_CHARTED = 15;

function cutoffBlocks(cutoffs: CutoffFit[], spread: number): Block[] {
  const digits = digitsFor(spread, 2);
  const points = (value: number): string => decimal(value, digits);
  // A cutoff that only a minority of rounds have is not the model's prediction.
  const expected = ({ predicted, filled }: CutoffFit): Interval | undefined => (filled >= 0.5 ? predicted : undefined);
  const errorOf = (one: CutoffFit): Interval | undefined => {
    const [predicted, { observed }] = [expected(one), one];
    if (!predicted || observed === undefined) return undefined;
    return { mean: predicted.mean - observed, low: predicted.low - observed, high: predicted.high - observed };
  };
  const errors = cutoffs.flatMap((one) => errorOf(one) ?? []);
  const disputed = cutoffs.filter((one) => !expected(one) !== (one.observed === undefined)).length;
  const rows = cutoffs.map((one) => {
    const [predicted, error] = [expected(one), errorOf(one)];
    return [
      one.school,
      one.seat === 'paid' ? 'Paid' : 'Normal',
      one.observed === undefined ? 'None' : points(one.observed),
      predicted ? withInterval(predicted, points) : 'None',
      error ? signed(error.mean, digits) : '',
    ];
  });
  const schools = [...new Set(cutoffs.filter(errorOf).map(({ school }) => school))].slice(0, CUTOFFS_CHARTED);
  const series = (['normal', 'paid'] as const).map((seat) => ({
    name: seat === 'paid' ? 'Paid seats' : 'Normal seats',
    values: schools.map(
      (school) => cutoffs.filter((one) => one.school === school && one.seat === seat).map(errorOf)[0],
    ),
  }));
  const chart = intervalChart(schools, series, 'Predicted less observed cutoff, in points', (value) =>
    signed(value, digits),
  );
  const missed = `The model misses a cutoff by ${rounded(mean(errors.map((error) => Math.abs(error.mean))), 2)} points on average`;
  const summary = `${missed}${disputed > 0 ? `, and for ${disputed} of ${cutoffs.length} it is wrong about whether the seats fill` : ''}.`;
  return [
    ...(errors.length > 0
      ? [paragraph(summary), { type: 'chart', title: 'Errors in predicted cutoffs', ...chart } satisfies Block]
      : []),
    table('Cutoffs, observed and predicted', ['School', 'Seats', 'Observed', 'Predicted', 'Difference'], rows, 2),
    paragraph('“None” means that those seats did not run out.', 'muted'),
  ];
}

function patternLabel({ choice, orLater, paid }: PatternFit): string {
  if (choice === undefined) return 'None of their choices';
  return `${ordinal(choice)} choice${orLater ? ' or later' : ''}, ${paid ? 'paying extra' : 'basic fee'}`;
}

function patternBlocks(patterns: PatternFit[], students: number, privacy: Privacy): Block[] {
  const counts = privacy.parts(patterns.map(({ observed }) => Math.round(observed * students)));
  const observed = patterns.map((one, at) => (counts[at] === null ? null : one.observed));
  const predicted = patterns.map((one, at) =>
    counts[at] === null || privacy.hides(one.predicted.mean * students, students) ? null : one.predicted,
  );
  const labels = patterns.map(patternLabel);
  const series = [
    {
      name: 'Observed',
      values: observed.map((share) => (share === null ? null : { mean: share, low: share, high: share })),
    },
    { name: 'Predicted', values: predicted },
  ];
  const rows = labels.map((label, at) => {
    const [seen, expected] = [observed[at], predicted[at]];
    const difference = seen === null || !expected ? HIDDEN : signed(100 * (expected.mean - seen), 1);
    return [label, shown(seen, percent), shown(expected, (one) => withInterval(one, percent)), difference];
  });
  const chart = intervalChart(labels, series, 'Share of students', (share) => percent(share, 0));
  return [
    { type: 'chart', title: 'How students were admitted, observed and predicted', ...chart },
    table('Admission patterns', ['Admitted to', 'Observed', 'Predicted', 'Difference, points'], rows),
  ];
}

/** Wang and Zhou's Tables G.2 and F.1, for this market. */
export function paidFitBlocks({ fit, beliefs }: PaidSeatsDetails, students: number, privacy: Privacy): Block[] {
  if (!fit) return [];
  const blocks = [
    paragraph(
      `The round was simulated ${fit.rounds} times, with fresh tastes, and each family sending its best form. Brackets hold 95% of those rounds. ` +
        'The model was fitted to this same round, so a good fit is not proof that it would predict another.',
      'muted',
    ),
    ...cutoffBlocks(fit.cutoffs, beliefs.spread),
    ...patternBlocks(fit.patterns, students, privacy),
    paragraph(
      `The model's families never spend a choice on a school at which they have no chance. Here ${privacy.shareInWords(fit.longShots / students, students)} of students did, ` +
        'and such a choice is not counted as a place on their list. If many did, families may have been less sure of the cutoffs than is assumed.',
      'muted',
    ),
  ];
  return [{ type: 'details', title: 'How well does the model fit?', blocks }];
}
