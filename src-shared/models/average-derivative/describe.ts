import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import type { Interval } from '../../numerics/summary';
import { decimal, digitsFor, exact, plural, withInterval } from '../../text/format';
import { CHECK_WORDS, GRADE_WORDS } from '../common/describe-identification';
import { coefficientLabel } from '../common/labels';
import type { Coefficient } from '../result';
import type { TwoSidedResult } from '../two-sided/result';
import type { AverageDerivativeResult } from './result';

const ROWS_CHARTED = 16;
const AXIS = "Worth of one more unit, in units of that side's shifter";

const asInterval = ({ estimate, low, high }: Coefficient): Interval => ({ mean: estimate, low, high });
const short = (value: number): string => exact(Number(value.toPrecision(3)));

function scaleNote({ averageDerivative }: AverageDerivativeResult): string {
  const { student, school } = averageDerivative.excluded ?? {};
  const fixed = [
    student && `“${formulaInWords(student)}” at −1 for families`,
    school && `“${formulaInWords(school)}” at 1 for schools`,
  ];
  return `The scale is set by fixing ${fixed.filter(Boolean).join(', and ')}.`;
}

export function derivativeBlocks(result: AverageDerivativeResult): Block[] {
  const { coefficients, identification, averageDerivative } = result;
  const isIdentified = identification.grade !== 'not-identified';
  const rows = coefficients.map((one) => [
    coefficientLabel(one),
    ...[one.estimate, one.se, one.low, one.high].map((value) => decimal(value, digitsFor(one.se, 2))),
  ]);
  const charted = coefficients.slice(0, ROWS_CHARTED);
  const chart = intervalChart(
    charted.map(coefficientLabel),
    [{ name: 'Estimate', values: charted.map(asInterval) }],
    AXIS,
    short,
  );
  const systems = (averageDerivative.systems ?? []).map(
    ({ terms, dimensions, equations, bandwidth, neighbours, strength }) => [
      terms.map(formulaInWords).join(', '),
      ...[decimal(dimensions), decimal(equations), decimal(bandwidth, 2), decimal(neighbours), decimal(strength, 1)],
    ],
  );
  const checks = (identification.findings ?? []).map((one) => [
    CHECK_WORDS[one.check],
    GRADE_WORDS[one.grade],
    one.message,
  ]);
  return [
    ...(isIdentified ? [{ type: 'chart' as const, title: 'What each side values, with 95% intervals', ...chart }] : []),
    table(
      `Coefficients${isIdentified ? '' : ' (not identified)'}`,
      ['Term', 'Estimate', 'Standard error', '95% from', '95% to'],
      rows,
    ),
    paragraph(scaleNote(result), 'muted'),
    {
      type: 'details',
      title: 'How the derivatives were taken',
      blocks: [
        table('Equations', ['Terms', 'Dimensions', 'Equations', 'Bandwidth', 'Neighbours', 'Strength'], systems),
        table('Identification checks', ['Check', 'Result', 'Finding'], checks, 3),
      ],
    },
  ];
}

/** Beside a two-sided model that has its shifters, on its own scale. */
export function besideTwoSided(check: AverageDerivativeResult, fit: TwoSidedResult): Block[] {
  const excluded = check.averageDerivative.excluded ?? {};
  const pairs = check.coefficients.flatMap((own) => {
    const ratio = fit.twoSided?.ratios?.find(
      ({ side, term, level, per }) =>
        side === own.side && term === own.term && level === own.level && per === excluded[side],
    );
    return ratio ? [{ label: coefficientLabel(own), values: [ratio, asInterval(own)] }] : [];
  });
  if (pairs.length === 0) return [];
  const isApart = ({ values: [a, b] }: (typeof pairs)[number]): boolean => a.high < b.low || b.high < a.low;
  const apart = pairs.filter(isApart);
  const names = [fit.name, check.name];
  const finding =
    apart.length === 0
      ? `“${check.name}” assumes no distribution for the shocks, and does not contradict “${fit.name}”: their intervals overlap for every term.`
      : `“${check.name}” assumes no distribution for the shocks, and disagrees with “${fit.name}” on ${apart.length} of ${plural(pairs.length, 'term')}. Normal shocks may not suit this market.`;
  const doubt =
    check.identification.grade === 'identified' ? '' : ` The data is thin for “${check.name}”, so this says little.`;
  const charted = pairs.slice(0, ROWS_CHARTED);
  const series = names.map((name, k) => ({ name, values: charted.map(({ values }) => values[k]) }));
  const cell = (value: Interval): string =>
    withInterval(value, (x) => decimal(x, digitsFor(value.high - value.low, 2)));
  return [
    apart.length > 0 || doubt ? { type: 'notice', tone: 'warning', text: finding + doubt } : paragraph(finding),
    {
      type: 'chart',
      title: 'With and without normal shocks, with 95% intervals',
      ...intervalChart(
        charted.map(({ label }) => label),
        series,
        AXIS,
        short,
      ),
    },
    table(
      'With and without normal shocks',
      ['Term', ...names, 'Intervals overlap'],
      pairs.map((pair) => [pair.label, ...pair.values.map(cell), isApart(pair) ? 'No' : 'Yes']),
    ),
    paragraph(scaleNote(check), 'muted'),
  ];
}
