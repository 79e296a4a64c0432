import type { ChancesSummary, ReplayResult } from '../contract/replay-result';
import { honestyRisk } from '../mechanisms/registry';
import { paragraph, table, warningBlocks, type Block } from './blocks';
import { columnChart } from './charts';
import { decimal, ordinal, percent, plural, withInterval } from './format';
import { describeRules, sentenceCase } from './rules';

const CHOICES_SHOWN = 6;

export function replayFinding({ rules, students, placed, firstChoice, agreement }: ReplayResult): string {
  const official =
    agreement === undefined ? '' : ` This agrees with the official result for ${percent(agreement)} of students.`;
  return (
    `Under today's rules (${describeRules(rules)[0]}), ${decimal(placed)} of ${plural(students, 'student')} ` +
    `get a school, and ${decimal(firstChoice)} (${percent(firstChoice / students, 0)}) get their first choice.${official}`
  );
}

export function studentsChart(title: string, bars: [label: string, count: number][]): Block {
  const series = [{ name: 'Students', values: bars.map(([, count]) => count) }];
  return {
    type: 'chart',
    title,
    ...columnChart(
      bars.map(([label]) => label),
      series,
      decimal,
    ),
  };
}

function choicesChart({ byChoice, students, placed, unlisted }: ReplayResult): Block {
  const bars = byChoice.slice(0, CHOICES_SHOWN).map((count, at): [string, number] => [ordinal(at + 1), count]);
  const lower = byChoice.slice(CHOICES_SHOWN).reduce((sum, count) => sum + count, 0);
  if (lower > 0) bars.push(['Lower', lower]);
  if (unlisted > 0) bars.push(['Unlisted', unlisted]);
  return studentsChart('Students, by the choice that they got', [...bars, ['No place', students - placed]]);
}

function specialSeatBlocks({ reserves, siblings, fees }: ReplayResult): Block[] {
  const blocks: Block[] = [];
  if (reserves) {
    const rows = reserves.map(({ name, seats, filled }) => [name, decimal(seats), decimal(filled)]);
    blocks.push(table('Reserves', ['Reserved for', 'Seats', 'Filled by them'], rows));
  }
  if (siblings) {
    const { families, together, nothingShared } = siblings;
    const apart = families - together - nothingShared;
    const sentences = [
      `Of ${plural(families, 'set')} of siblings, ${decimal(together)} are placed together.`,
      `${decimal(nothingShared)} listed no school in common, and ${decimal(Math.max(0, apart))} found no school with room for all.`,
    ];
    blocks.push(paragraph(sentences.join(' ')));
  }
  if (fees?.length === 0) blocks.push(paragraph('Nobody pays more than the basic fee.'));
  else if (fees) {
    const rows = fees.map(({ fee, students }) => [decimal(fee), decimal(students), decimal(fee * students)]);
    blocks.push(table('Paid seats', ['Extra fee', 'Students', 'Total'], rows));
  }
  return blocks;
}

function chanceBlocks(
  { lotteries, placed, firstChoice, certain, byChance }: ChancesSummary,
  students: number,
): Block[] {
  const labels = ['None', 'To 20%', 'To 40%', 'To 60%', 'To 80%', 'Under 100%', 'Certain'];
  const count = (value: number): string => decimal(value);
  return [
    paragraph(
      `Over ${plural(lotteries, 'lottery', 'lotteries')}, ${withInterval(placed, count)} students get a school and ` +
        `${withInterval(firstChoice, count)} their first choice. The lottery never matters for ${percent(certain / students)} of students.`,
    ),
    studentsChart(
      'Students, by their chance of their first choice',
      labels.map((label, at) => [label, byChance[at]]),
    ),
  ];
}

export function replayBlocks(result: ReplayResult): Block[] {
  const { rules, students, placed, firstChoice, blockingPairs, schools, chances } = result;
  const spare = schools.reduce((sum, school) => sum + Math.max(0, school.seats - school.placed), 0);
  const full = schools.filter((school) => school.seats > 0 && school.full).length;
  const figures = [
    { label: 'Placed', value: decimal(placed), detail: `${percent(placed / students)} of students` },
    { label: 'First choice', value: decimal(firstChoice), detail: `${percent(firstChoice / students)} of students` },
    { label: 'Spare seats', value: decimal(spare), detail: `${plural(full, 'school is', 'schools are')} full` },
    { label: 'Blocking pairs', value: decimal(blockingPairs), detail: 'grounds for appeal' },
  ];
  const others = describeRules(rules).slice(1);
  const risk = honestyRisk(rules);
  return [
    paragraph(replayFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    { type: 'figures', figures },
    paragraph(
      'A blocking pair is a student and a school that they listed above their own, where the school has a spare ' +
        `seat or admitted someone behind them in priority or in the lottery.${risk ? ` Lists may be tactical. ${risk}` : ''}`,
      'muted',
    ),
    choicesChart(result),
    ...specialSeatBlocks(result),
    ...(chances ? chanceBlocks(chances, students) : []),
    ...(others.length > 0 ? [paragraph(`Rules applied. ${others.map(sentenceCase).join('. ')}.`, 'muted')] : []),
  ];
}
