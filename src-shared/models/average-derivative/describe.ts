import { paragraph, table, type Block } from '../../document/blocks';
import { intervalChart } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import type { Interval } from '../../numerics/summary';
import { withInterval } from '../../text/cells';
import { decimal, digitsFor, exact } from '../../text/format';
import { joined, msg, type Text } from '../../text/message';
import { CHECK_WORDS, GRADE_WORDS } from '../common/describe-identification';
import { coefficientLabel } from '../common/labels';
import type { Coefficient } from '../result';
import type { TwoSidedResult } from '../two-sided/result';
import type { AverageDerivativeResult } from './result';

const ROWS_CHARTED = 16;
const AXIS = msg('averageDerivative.worthOneMore');

const asInterval = ({ estimate, low, high }: Coefficient): Interval => ({ mean: estimate, low, high });
const short = (value: number): Text => exact(Number(value.toPrecision(3)));

function scaleNote({ averageDerivative }: AverageDerivativeResult): Text {
  const { student, school } = averageDerivative.excluded ?? {};
  const fixed = [
    student && msg('averageDerivative.families', { student: formulaInWords(student) }),
    school && msg('averageDerivative.schools', { school: formulaInWords(school) }),
  ];
  return msg('averageDerivative.scaleSetFixing', { fixed: joined(fixed, msg('averageDerivative.and')) });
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
    [{ name: msg('averageDerivative.estimate'), values: charted.map(asInterval) }],
    AXIS,
    short,
  );
  const systems = (averageDerivative.systems ?? []).map(
    ({ terms, dimensions, equations, bandwidth, neighbours, strength }) => [
      joined(terms.map(formulaInWords), ', '),
      ...[decimal(dimensions), decimal(equations), decimal(bandwidth, 2), decimal(neighbours), decimal(strength, 1)],
    ],
  );
  const checks = (identification.findings ?? []).map((one) => [
    CHECK_WORDS[one.check],
    GRADE_WORDS[one.grade],
    one.message,
  ]);
  return [
    ...(isIdentified ? [{ type: 'chart' as const, title: msg('averageDerivative.whatEachSide'), ...chart }] : []),
    table(
      msg('averageDerivative.coefficientsNotIdentified', { ifIsIdentified: isIdentified }),
      [
        msg('averageDerivative.term'),
        msg('averageDerivative.estimate'),
        msg('averageDerivative.standardError'),
        msg('averageDerivative.from'),
        msg('averageDerivative.to'),
      ],
      rows,
    ),
    paragraph(scaleNote(result), 'muted'),
    {
      type: 'details',
      title: msg('averageDerivative.howDerivativesWere'),
      blocks: [
        table(
          msg('averageDerivative.equations'),
          [
            msg('averageDerivative.terms'),
            msg('averageDerivative.dimensions'),
            msg('averageDerivative.equations'),
            msg('averageDerivative.bandwidth'),
            msg('averageDerivative.neighbours'),
            msg('averageDerivative.strength'),
          ],
          systems,
        ),
        table(
          msg('averageDerivative.identificationChecks'),
          [msg('averageDerivative.check'), msg('averageDerivative.result'), msg('averageDerivative.finding')],
          checks,
          3,
        ),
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
      ? msg('averageDerivative.assumesNoDistribution', { name: check.name, name2: fit.name })
      : msg('averageDerivative.assumesNoDistributionShocks', {
          name: check.name,
          name2: fit.name,
          count: apart.length,
          terms: decimal(pairs.length),
        });
  const doubt =
    check.identification.grade === 'identified' ? '' : msg('averageDerivative.dataThinSays', { name: check.name });
  const charted = pairs.slice(0, ROWS_CHARTED);
  const series = names.map((name, k) => ({ name, values: charted.map(({ values }) => values[k]) }));
  const cell = (value: Interval): Text => withInterval(value, (x) => decimal(x, digitsFor(value.high - value.low, 2)));
  return [
    apart.length > 0 || doubt
      ? { type: 'notice', tone: 'warning', text: joined([finding, doubt]) }
      : paragraph(finding),
    {
      type: 'chart',
      title: msg('averageDerivative.withoutNormalShocks'),
      ...intervalChart(
        charted.map(({ label }) => label),
        series,
        AXIS,
        short,
      ),
    },
    table(
      msg('averageDerivative.withoutNormalShocks2'),
      [msg('averageDerivative.term'), ...names, msg('averageDerivative.intervalsOverlap')],
      pairs.map((pair) => [
        pair.label,
        ...pair.values.map(cell),
        isApart(pair) ? msg('averageDerivative.no') : msg('averageDerivative.yes'),
      ]),
    ),
    paragraph(scaleNote(check), 'muted'),
  ];
}
