import { paragraph, table, tableData, type Block, type Chart } from '../../document/blocks';
import { baseOption, categoryAxis, valueAxis } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { quoteList } from '../../text/errors';
import { decimal, digitsFor, percent } from '../../text/format';
import {
  RANK_STRENGTH,
  WEAK_INSTRUMENTS,
  type CheckName,
  type Direction,
  type FirstStage,
  type Grade,
  type Identification,
  type RankCondition,
} from './identification-result';
import { coefficientLabel } from './labels';

export const GRADE_WORDS: Record<Grade, string> = { identified: 'Passed', weak: 'Weak', 'not-identified': 'Failed' };

export const CHECK_WORDS: Record<CheckName, string> = {
  terms: 'Terms',
  shifters: 'Shifters',
  variation: 'Variation',
  vacancies: 'Vacancies',
  reach: 'Reach',
  instruments: 'Instruments',
  rank: 'Rank condition',
  dimensions: 'Dimensions',
};

export const GRADE_VERDICTS: Record<Grade, string> = {
  identified: 'The data can tell what families value from what schools value.',
  weak: 'The data can tell what families value from what schools value, but only weakly in places.',
  'not-identified': 'Not identified: the data cannot answer all that this model asks.',
};

const DIRECTIONS_CHARTED = 10;

const valued = (side: Direction['side']): string => `what ${side === 'student' ? 'families' : 'schools'} value`;

export function directionsInWords(directions: Direction[]): string {
  const sides = [...new Set(directions.map(({ side }) => side))];
  return sides
    .map((side) => {
      const levels = directions.flatMap((one) => (one.side === side && one.level) || []);
      return levels.length > 0 ? `${valued(side)} at ${quoteList(levels, 4)}` : valued(side);
    })
    .join(' and ');
}

export function weakestInWords(weakest: RankCondition['weakest']): string {
  const [up, down] = [1, -1].map((sign) => directionsInWords(weakest.filter(({ weight }) => weight * sign > 0)));
  return down ? `${up}, as against ${down}` : up;
}

/** Bars on a scale that is the square root of strength, so that the line for "weak" stays in sight. */
function gauge({ strength, directions }: RankCondition): Chart {
  const rows = [
    { name: 'Weakest combination', strength },
    ...directions
      .toSorted((a, b) => a.strength - b.strength)
      .slice(0, DIRECTIONS_CHARTED)
      .map(({ side, level, strength }) => ({
        name: `${side === 'student' ? 'Families' : 'Schools'}${level === undefined ? '' : `: ${level}`}`,
        strength,
      })),
  ];
  const top = Math.max(3, Math.ceil(Math.sqrt(Math.max(...rows.map((row) => row.strength))) + 0.3));
  return {
    height: 90 + 28 * rows.length,
    data: () =>
      tableData(
        ['Direction', 'Strength'],
        rows.map((row) => [row.name, decimal(row.strength, 1)]),
      ),
    option: (palette) => ({
      ...baseOption(palette, false),
      tooltip: { show: false },
      xAxis: {
        ...valueAxis(palette, 'Strength, in standard errors', (root) => decimal(root ** 2)),
        min: 0,
        max: top,
        minInterval: 1,
      },
      yAxis: {
        ...categoryAxis(
          palette,
          rows.map(({ name }) => name),
        ),
        inverse: true,
      },
      series: [
        {
          type: 'bar',
          barMaxWidth: 16,
          data: rows.map((row, at) => ({ value: Math.sqrt(row.strength), itemStyle: { opacity: at === 0 ? 1 : 0.4 } })),
          label: {
            show: true,
            position: 'right',
            opacity: 1,
            color: palette.text,
            formatter: ({ dataIndex }) => decimal(rows[dataIndex].strength, 1),
          },
          markLine: {
            silent: true,
            symbol: 'none',
            lineStyle: { color: palette.muted, type: 'dashed' },
            label: { position: 'start', color: palette.muted, formatter: 'Weak below this' },
            data: [{ xAxis: Math.sqrt(RANK_STRENGTH.weak) }],
          },
        },
      ],
    }),
  };
}

function rankBlocks(rank: RankCondition): Block[] {
  return [
    { type: 'chart', title: 'Strength of the rank condition', ...gauge(rank) },
    paragraph(
      `The weakest direction is ${weakestInWords(rank.weakest)}. Strength is how far a typical change in the ` +
        'shifters, the things that only one side cares about, moves the enrolment.',
    ),
  ];
}

export function firstStageBlocks(stages: FirstStage[] = []): Block[] {
  if (stages.length === 0) return [];
  const rows = stages.flatMap(({ variable, f, partialR2, instruments }) =>
    instruments.map(({ term, estimate, se }, at) => [
      formulaInWords(variable),
      formulaInWords(term),
      ...[estimate, se].map((value) => decimal(value, digitsFor(se, 2))),
      ...(at === 0 ? [decimal(f, 1), percent(partialR2)] : ['', '']),
    ]),
  );
  return [
    table('First stage', ['Variable', 'Instrument', 'Estimate', 'Standard error', 'F', 'Partial R²'], rows, 2),
    paragraph(
      `An F under ${WEAK_INSTRUMENTS} is weak. Both sides get each variable's residual as a term, and the model's ` +
        "intervals include the first stage's uncertainty.",
      'muted',
    ),
  ];
}

function priorBlocks(nearPrior: Identification['nearPrior'] = []): Block[] {
  const rows = nearPrior.map((one) => [coefficientLabel(one), percent(one.ratio, 0)]);
  const labels = ['Coefficient', "Spread, as a share of the prior's"];
  return rows.length > 0 ? [table('Coefficients that the data says little about (†)', labels, rows)] : [];
}

export function identificationBlocks({ grade, findings, rank, firstStages, nearPrior }: Identification): Block[] {
  const rows = findings.map((one) => [
    CHECK_WORDS[one.check],
    GRADE_WORDS[one.grade],
    [one.message, one.remedy].join(' ').trim(),
  ]);
  return [
    { type: 'heading', text: 'Whether the data can answer the question' },
    paragraph(GRADE_VERDICTS[grade]),
    ...(rank ? rankBlocks(rank) : []),
    table('Identification checks', ['Check', 'Result', 'Finding'], rows, 3),
    ...firstStageBlocks(firstStages),
    ...priorBlocks(nearPrior),
  ];
}
