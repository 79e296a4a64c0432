import { paragraph, table, tableData, type Block, type Chart } from '../../document/blocks';
import { baseOption, categoryAxis, valueAxis } from '../../document/charts';
import { formulaInWords } from '../../market/describe/term-words';
import { quoteList } from '../../text/errors';
import { decimal, digitsFor, percent } from '../../text/format';
import { joined, listed, msg, phrase, type Text } from '../../text/message';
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

export const GRADE_WORDS: Record<Grade, Text> = {
  identified: msg('models.passed'),
  weak: msg('models.weak'),
  'not-identified': msg('models.failed'),
};

export const CHECK_WORDS: Record<CheckName, Text> = {
  terms: msg('models.terms'),
  shifters: msg('models.shifters'),
  variation: msg('models.variation'),
  vacancies: msg('models.vacancies'),
  reach: msg('models.reach'),
  instruments: msg('models.instruments'),
  rank: msg('models.rankCondition'),
  dimensions: msg('models.dimensions'),
};

export const GRADE_VERDICTS: Record<Grade, Text> = {
  identified: msg('models.dataCanTell'),
  weak: msg('models.dataCanTellWhat'),
  'not-identified': msg('models.notIdentifiedData'),
};

const DIRECTIONS_CHARTED = 10;

const valued = (side: Direction['side']): Text => msg('models.whatFamiliesSchools', { ifFamilies: side === 'student' });

export function directionsInWords(directions: Direction[]): Text {
  const sides = [...new Set(directions.map(({ side }) => side))];
  return listed(
    sides.map((side) => {
      const levels = directions.flatMap((one) => (one.side === side && one.level) || []);
      return levels.length > 0
        ? msg('models.at', { valued: valued(side), levels: quoteList(levels, 4) })
        : valued(side);
    }),
  );
}

export function weakestInWords(weakest: RankCondition['weakest']): Text {
  const [up, down] = [1, -1].map((sign) => directionsInWords(weakest.filter(({ weight }) => weight * sign > 0)));
  return down ? msg('models.against', { up, down }) : up;
}

/** Bars on a scale that is the square root of strength, so that the line for "weak" stays in sight. */
function gauge({ strength, directions }: RankCondition): Chart {
  const rows = [
    { name: msg('models.weakestCombination'), strength },
    ...directions
      .toSorted((a, b) => a.strength - b.strength)
      .slice(0, DIRECTIONS_CHARTED)
      .map(({ side, level, strength }) => ({
        name: phrase`${side === 'student' ? msg('models.families') : msg('models.schools')}${level === undefined ? '' : `: ${level}`}`,
        strength,
      })),
  ];
  const top = Math.max(3, Math.ceil(Math.sqrt(Math.max(...rows.map((row) => row.strength))) + 0.3));
  return {
    height: 90 + 28 * rows.length,
    data: () =>
      tableData(
        [msg('models.direction'), msg('models.strength')],
        rows.map((row) => [row.name, decimal(row.strength, 1)]),
      ),
    option: (palette, printer) => ({
      ...baseOption(palette, false),
      tooltip: { show: false },
      xAxis: {
        ...valueAxis(palette, printer, msg('models.strengthStandardErrors'), (root) => decimal(root ** 2)),
        min: 0,
        max: top,
        minInterval: 1,
      },
      yAxis: {
        ...categoryAxis(
          palette,
          printer,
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
            formatter: ({ dataIndex }) => printer.say(decimal(rows[dataIndex].strength, 1)),
          },
          markLine: {
            silent: true,
            symbol: 'none',
            lineStyle: { color: palette.muted, type: 'dashed' },
            label: { position: 'start', color: palette.muted, formatter: printer.say(msg('models.weakBelow')) },
            data: [{ xAxis: Math.sqrt(RANK_STRENGTH.weak) }],
          },
        },
      ],
    }),
  };
}

function rankBlocks(rank: RankCondition): Block[] {
  return [
    { type: 'chart', title: msg('models.strengthRankCondition'), ...gauge(rank) },
    paragraph(msg('models.weakestDirectionStrength', { weakestInWords: weakestInWords(rank.weakest) })),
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
    table(
      msg('models.firstStage'),
      [
        msg('models.variable'),
        msg('models.instrument'),
        msg('models.estimate'),
        msg('models.standardError'),
        'F',
        msg('models.partialR'),
      ],
      rows,
      2,
    ),
    paragraph(msg('models.fUnderWeak', { weakInstruments: WEAK_INSTRUMENTS }), 'muted'),
  ];
}

function priorBlocks(nearPrior: Identification['nearPrior'] = []): Block[] {
  const rows = nearPrior.map((one) => [coefficientLabel(one), percent(one.ratio, 0)]);
  const labels = [msg('models.coefficient'), msg('models.spreadSharePriors')];
  return rows.length > 0 ? [table(msg('models.coefficientsDataSays'), labels, rows)] : [];
}

export function identificationBlocks({ grade, findings, rank, firstStages, nearPrior }: Identification): Block[] {
  const rows = findings.map((one) => [
    CHECK_WORDS[one.check],
    GRADE_WORDS[one.grade],
    joined([one.message, one.remedy], ' '),
  ]);
  return [
    { type: 'heading', text: msg('models.whetherDataCan') },
    paragraph(GRADE_VERDICTS[grade]),
    ...(rank ? rankBlocks(rank) : []),
    table(
      msg('models.identificationChecks'),
      [msg('models.check'), msg('models.result'), msg('models.finding')],
      rows,
      3,
    ),
    ...firstStageBlocks(firstStages),
    ...priorBlocks(nearPrior),
  ];
}
