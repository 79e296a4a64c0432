import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { intervalChart, shortPercent } from '../../document/charts';
import { coefficientLabel } from '../../models/common/labels';
import { restingOn, type Format } from '../../text/cells';
import { decimal, digitsFor, percent } from '../../text/format';
import { msg, type Text } from '../../text/message';
import { groupLabel, UNITS } from '../scenario/describe/words';
import type { DryRunResult, Recovery } from './result';

const ROWS_CHARTED = 14;
const GRADES: Record<Recovery['grade'], Text> = {
  recovered: msg('dryRun.recovered'),
  vague: msg('dryRun.signLeftOpen'),
  doubtful: msg('dryRun.intervalsMayMiss'),
  off: msg('dryRun.intervalsMiss'),
};
const COLUMNS = [
  msg('dryRun.result'),
  msg('dryRun.truth'),
  msg('dryRun.meanEstimate'),
  msg('dryRun.typicalError'),
  msg('dryRun.markets'),
  msg('dryRun.intervalHoldsTruth'),
  msg('dryRun.signClear'),
];

function row(label: Text, one: Recovery, format: Format = (value) => decimal(value, digitsFor(one.error, 2))): Text[] {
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
  const series = [{ name: msg('dryRun.error'), values: shown.map(({ value }) => value) }];
  const chart = intervalChart(
    shown.map(({ label }) => label),
    series,
    msg('dryRun.errorShareTrue'),
    shortPercent,
  );
  const left = coefficients.length - relative.length;
  return [
    { type: 'chart', title: msg('dryRun.meanErrorStandard'), ...chart },
    ...(left > 0 ? [paragraph(msg('dryRun.notDrawnCoefficient', { coefficients: decimal(left) }), 'muted')] : []),
  ];
}

function policyBlocks({ scenario, unit, effects }: NonNullable<DryRunResult['policy']>): Block[] {
  const rows = effects.map((one) => {
    const group = groupLabel(one.group);
    const labels = {
      winners: msg('dryRun.winners', { group }),
      losers: msg('dryRun.losers', { group }),
      welfare: msg('dryRun.meanGain', { group, short: UNITS[unit].short }),
    };
    return row(labels[one.measure], one, (value) =>
      restingOn(one.students, one.measure === 'welfare' ? decimal(value, digitsFor(one.error, 2)) : percent(value)),
    );
  });
  return rows.length > 0
    ? [table(msg('dryRun.recoveryEffects', { scenario }), [msg('dryRun.effect'), ...COLUMNS], rows, 2)]
    : [];
}

export function dryRunBlocks(result: DryRunResult): Block[] {
  const { verdict, coefficients, policy, basis, given, setting, warnings } = result;
  const isWarned = [...coefficients, ...(policy?.effects ?? [])].some(({ grade }) => grade === 'off');
  const source = basis === 'estimates' ? msg('dryRun.modelsEstimatesFrom') : msg('dryRun.bestFit');
  const rows = coefficients.map((one) => row(coefficientLabel(one), one));
  return [
    ...(isWarned ? [] : [paragraph(verdict, 'lead')]),
    ...warningBlocks(warnings),
    paragraph(
      msg('dryRun.theseMarketsSynthetic', {
        source,
        given: given > 0 ? msg('dryRun.valueValuesSet', { values: decimal(given) }) : '',
        setting,
      }),
    ),
    ...errorChart(coefficients),
    ...(rows.length > 0 ? [table(msg('dryRun.recoveryCoefficients'), [msg('dryRun.term'), ...COLUMNS], rows, 2)] : []),
    ...(policy ? policyBlocks(policy) : []),
    paragraph(msg('dryRun.typicalErrorRoot'), 'muted'),
  ];
}
