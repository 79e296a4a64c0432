import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { SHOW_ALL, type Privacy } from '../../document/privacy';
import { coefficientLabel } from '../../models/common/labels';
import { decimal, digitsFor, percent, plural } from '../../text/format';
import { groupLabel, UNITS } from '../scenario/describe/words';
import type { DryRunResult, Recovery } from './result';

const ROWS_CHARTED = 14;
const GRADES: Record<Recovery['grade'], string> = {
  recovered: 'Recovered',
  vague: 'Sign left open',
  doubtful: 'Intervals may miss',
  off: 'Intervals miss',
};
const COLUMNS = [
  'Result',
  'Truth',
  'Mean estimate',
  'Typical error',
  'Markets',
  'Interval holds the truth',
  'Sign is clear',
];

function row(
  label: string,
  one: Recovery,
  format = (value: number): string => decimal(value, digitsFor(one.error, 2)),
): string[] {
  const { grade, truth, estimate, error, markets, covered, signed } = one;
  return [
    label,
    GRADES[grade],
    ...[truth, estimate, error].map((x) => format(x)),
    ...[markets, covered, signed].map((n) => decimal(n)),
  ];
}

/** Coefficients come in different units, so each is drawn against its own true size. */
function errorChart(coefficients: DryRunResult['coefficients']): Block[] {
  const relative = coefficients
    .filter(({ truth, error }) => Math.abs(truth) > error)
    .map((one) => {
      const bias = (one.estimate - one.truth) / one.truth;
      const spread = Math.sqrt(Math.max(0, (one.error / one.truth) ** 2 - bias ** 2));
      return {
        label: coefficientLabel(one),
        size: Math.hypot(bias, spread),
        value: { mean: bias, low: bias - spread, high: bias + spread },
      };
    });
  const shown = relative.toSorted((a, b) => b.size - a.size).slice(0, ROWS_CHARTED);
  if (shown.length === 0) return [];
  const series = [{ name: 'Error', values: shown.map(({ value }) => value) }];
  const chart = intervalChart(
    shown.map(({ label }) => label),
    series,
    'Error, as a share of the true value',
    (share) => `${decimal(100 * share)}%`,
  );
  const left = coefficients.length - relative.length;
  return [
    { type: 'chart', title: 'Mean error and its standard deviation, largest first', ...chart },
    ...(left > 0
      ? [paragraph(`Not drawn: ${plural(left, 'coefficient')} whose typical error exceeds the true value.`, 'muted')]
      : []),
  ];
}

function policyBlocks({ scenario, unit, effects }: NonNullable<DryRunResult['policy']>, privacy: Privacy): Block[] {
  const names = { winners: 'winners', losers: 'losers', welfare: `mean gain in ${UNITS[unit].short}` };
  const rows = effects
    .filter(({ students }) => !privacy.small(students))
    .map((one) =>
      row(`${groupLabel(one.group)}: ${names[one.measure]}`, one, one.measure === 'welfare' ? undefined : percent),
    );
  return rows.length > 0 ? [table(`Recovery of the effects of “${scenario}”`, ['Effect', ...COLUMNS], rows, 2)] : [];
}

export function dryRunBlocks(result: DryRunResult, privacy = SHOW_ALL): Block[] {
  const { verdict, coefficients, policy, basis, given, setting, warnings } = result;
  const isWarned = warnings.some(({ message }) => message.endsWith(verdict));
  const source = basis === 'estimates' ? "the model's estimates from" : 'the best fit to';
  const rows = coefficients.map((one) => row(coefficientLabel(one), one));
  return [
    ...(isWarned ? [] : [paragraph(verdict, 'lead')]),
    ...warningBlocks(warnings),
    paragraph(
      "These markets are synthetic. They have this project's students, schools and seats, and known preferences: " +
        `${source} the real data${given > 0 ? `, with ${plural(given, 'value')} set by hand` : ''}. ${setting}`,
    ),
    ...errorChart(coefficients),
    ...(rows.length > 0 ? [table('Recovery of the coefficients', ['Term', ...COLUMNS], rows, 2)] : []),
    ...(policy ? policyBlocks(policy, privacy) : []),
    paragraph(
      'The typical error is the root-mean-square. The last two columns count markets, by their 95% intervals. A dry run ' +
        'shows what this much data can reveal if the model is right. It cannot show that the model is right.',
      'muted',
    ),
  ];
}
