import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { mean, type Interval } from '../../numerics/summary';
import { shareChange, shareOf, withInterval } from '../../text/cells';
import { decimal, digitsFor, ordinal, percent, rounded, signed } from '../../text/format';
import { msg, phrase, type Text } from '../../text/message';
import type { CutoffFit, PaidSeatsDetails, PatternFit } from './result';

const CUTOFFS_CHARTED = 15;

function cutoffBlocks(cutoffs: CutoffFit[], spread: number): Block[] {
  const digits = digitsFor(spread, 2);
  const points = (value: number): Text => decimal(value, digits);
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
      one.seat === 'paid' ? msg('paidSeats.paid') : msg('paidSeats.normalSeat'),
      one.observed === undefined ? msg('paidSeats.none') : points(one.observed),
      predicted ? withInterval(predicted, points) : msg('paidSeats.none'),
      error ? signed(error.mean, digits) : '',
    ];
  });
  const schools = [...new Set(cutoffs.filter(errorOf).map(({ school }) => school))].slice(0, CUTOFFS_CHARTED);
  const series = (['normal', 'paid'] as const).map((seat) => ({
    name: seat === 'paid' ? msg('paidSeats.paidSeats') : msg('paidSeats.normalSeats'),
    values: schools.map(
      (school) => cutoffs.filter((one) => one.school === school && one.seat === seat).map(errorOf)[0],
    ),
  }));
  const chart = intervalChart(schools, series, msg('paidSeats.predictedLessObserved'), (value) =>
    signed(value, digits),
  );
  const missed = msg('paidSeats.modelMissesCutoff', {
    mean: rounded(mean(errors.map((error) => Math.abs(error.mean))), 2),
  });
  const summary = phrase`${missed}${disputed > 0 ? msg('paidSeats.wrongAboutWhether', { disputed, count: cutoffs.length }) : ''}.`;
  return [
    ...(errors.length > 0
      ? [
          paragraph(summary),
          { type: 'chart', title: msg('paidSeats.errorsPredictedCutoffs'), ...chart } satisfies Block,
        ]
      : []),
    table(
      msg('paidSeats.cutoffsObservedPredicted'),
      [
        msg('paidSeats.school'),
        msg('paidSeats.seats'),
        msg('paidSeats.observed'),
        msg('paidSeats.predicted'),
        msg('paidSeats.difference'),
      ],
      rows,
      2,
    ),
    paragraph(msg('paidSeats.noneMeansThose'), 'muted'),
  ];
}

function patternLabel({ choice, orLater, paid }: PatternFit): Text {
  if (choice === undefined) return msg('paidSeats.noneTheirChoices');
  return msg('paidSeats.choiceLaterPaying', { ordinal: ordinal(choice), ifOr: !!orLater, ifPaying: paid });
}

function patternBlocks(patterns: PatternFit[], students: number): Block[] {
  const share = shareOf(students);
  const labels = patterns.map(patternLabel);
  const observed = patterns.map((one) => share(one.observed));
  const predicted = patterns.map((one) => withInterval(one.predicted, share));
  const series = [
    { name: msg('paidSeats.observed'), values: observed },
    { name: msg('paidSeats.predicted'), values: predicted },
  ];
  const rows = patterns.map((one, at) => [
    labels[at],
    observed[at],
    predicted[at],
    shareChange(one.observed, students)(one.predicted.mean - one.observed),
  ]);
  const chart = intervalChart(labels, series, msg('paidSeats.shareStudents'), (share) => percent(share, 0));
  return [
    { type: 'chart', title: msg('paidSeats.howStudentsWere'), ...chart },
    table(
      msg('paidSeats.admissionPatterns'),
      [
        msg('paidSeats.admitted'),
        msg('paidSeats.observed'),
        msg('paidSeats.predicted'),
        msg('paidSeats.differencePoints'),
      ],
      rows,
    ),
  ];
}

/** Wang and Zhou's Tables G.2 and F.1, for this market. */
export function paidFitBlocks({ fit, beliefs }: PaidSeatsDetails, students: number): Block[] {
  if (!fit) return [];
  const blocks = [
    paragraph(msg('paidSeats.roundWasSimulated', { rounds: fit.rounds }), 'muted'),
    ...cutoffBlocks(fit.cutoffs, beliefs.spread),
    ...patternBlocks(fit.patterns, students),
    paragraph(
      msg('paidSeats.modelsFamiliesNever', { longShots: shareOf(students)(fit.longShots / students) }),
      'muted',
    ),
  ];
  return [{ type: 'details', title: msg('paidSeats.howWellDoes'), blocks }];
}
