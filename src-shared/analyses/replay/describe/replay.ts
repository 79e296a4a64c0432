import { describeRules, sentenceCase } from '../../../admission/describe-rules';
import { honestyRisk } from '../../../admission/mechanisms/registry';
import { paragraph, table, warningBlocks, type Block, type Figure } from '../../../document/blocks';
import { columnChart } from '../../../document/charts';
import { HIDDEN, SHOW_ALL, shown, type Privacy, type Shown } from '../../../document/privacy';
import { decimal, percent, plural, withInterval } from '../../../text/format';
import type { ChancesSummary, ReplayResult } from '../result';
import { shownTotals } from './shown-replay';

export function replayFinding(result: ReplayResult, privacy = SHOW_ALL): string {
  const { rules, students, agreement } = result;
  const start = `Under today's rules (${describeRules(rules)[0]}),`;
  if (privacy.small(students)) return `${start} there are too few students to report on.`;
  const { placed, firstChoice } = shownTotals(result, privacy);
  const roughly = (count: number, most: string): string =>
    count < privacy.threshold ? `fewer than ${privacy.threshold}` : most;
  const got = placed === null ? roughly(result.placed, 'all but a few') : decimal(placed);
  const first =
    firstChoice === null
      ? roughly(result.firstChoice, 'nearly all of those')
      : `${decimal(firstChoice)} (${percent(firstChoice / students, 0)})`;
  const official =
    agreement === undefined
      ? ''
      : ` This agrees with the official result for ${privacy.shareInWords(agreement, students)} of students.`;
  return `${start} ${got} of ${plural(students, 'student')} get a school, and ${first} get their first choice.${official}`;
}

export function studentsChart(title: string, bars: [label: string, count: Shown][]): Block {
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

export function choicesChart(result: ReplayResult, privacy: Privacy): Block {
  return studentsChart('Students, by the choice that they got', shownTotals(result, privacy).byOutcome);
}

function specialSeatBlocks({ reserves, siblings, fees }: ReplayResult, privacy: Privacy): Block[] {
  const blocks: Block[] = [];
  if (reserves) {
    const rows = reserves.map(({ name, seats, filled }) => [name, decimal(seats), privacy.count(filled)]);
    blocks.push(table('Reserves', ['Reserved for', 'Seats', 'Filled by them'], rows));
  }
  if (siblings) {
    const { families, together, nothingShared } = siblings;
    const [joint, unshared, apart] = privacy
      .parts([together, nothingShared, Math.max(0, families - together - nothingShared)])
      .map((count) => (count === null ? 'an undisclosed number' : decimal(count)));
    const sentences = [
      `Of ${privacy.people(families, 'set')} of siblings, ${joint} are placed together.`,
      `${sentenceCase(unshared)} listed no school in common, and ${apart} found no school with room for all.`,
    ];
    blocks.push(paragraph(sentences.join(' ')));
  }
  if (fees?.length === 0) blocks.push(paragraph('Nobody pays more than the basic fee.'));
  else if (fees) {
    const rows = privacy
      .parts(fees.map(({ students }) => students))
      .map((count, at) => [
        decimal(fees[at].fee),
        shown(count, decimal),
        shown(count, (n) => decimal(fees[at].fee * n)),
      ]);
    blocks.push(table('Paid seats', ['Extra fee', 'Students', 'Total'], rows));
  }
  return blocks;
}

function chanceBlocks(
  { lotteries, placed, firstChoice, certain, byChance }: ChancesSummary,
  students: number,
  privacy: Privacy,
): Block[] {
  const labels = ['None', 'To 20%', 'To 40%', 'To 60%', 'To 80%', 'Under 100%', 'Certain'];
  const count = (interval: ChancesSummary['placed'], of: number): string =>
    privacy.hides(interval.mean, students) || privacy.hides(interval.mean, of)
      ? interval.mean < privacy.threshold
        ? `fewer than ${privacy.threshold}`
        : 'nearly all'
      : withInterval(interval, (value) => decimal(value));
  return [
    paragraph(
      `Over ${plural(lotteries, 'lottery', 'lotteries')}, ${count(placed, students)} students get a school and ` +
        `${count(firstChoice, placed.mean)} their first choice. The lottery never matters for ${privacy.shareInWords(certain / students, students)} of students.`,
    ),
    studentsChart(
      'Students, by their chance of their first choice',
      privacy.parts(byChance).map((count, at) => [labels[at], count]),
    ),
  ];
}

export function replayBlocks(result: ReplayResult, privacy = SHOW_ALL): Block[] {
  const { rules, students, blockingPairs, schools, chances } = result;
  const { placed, firstChoice } = shownTotals(result, privacy);
  const spare = schools.reduce((sum, school) => sum + Math.max(0, school.seats - school.placed), 0);
  const full = schools.filter((school) => school.seats > 0 && school.full).length;
  const ofStudents = (label: string, count: Shown): Figure =>
    count === null
      ? { label, value: HIDDEN }
      : { label, value: decimal(count), detail: `${percent(count / students)} of students` };
  const figures = [
    ofStudents('Placed', placed),
    ofStudents('First choice', firstChoice),
    {
      label: 'Spare seats',
      value: placed === null ? HIDDEN : decimal(spare),
      detail: `${plural(full, 'school is', 'schools are')} full`,
    },
    { label: 'Blocking pairs', value: privacy.count(blockingPairs), detail: 'grounds for appeal' },
  ];
  const others = describeRules(rules).slice(1);
  const risk = honestyRisk(rules);
  return [
    paragraph(replayFinding(result, privacy), 'lead'),
    ...warningBlocks(result.warnings),
    { type: 'figures', figures },
    paragraph(
      'A blocking pair is a student and a school that they listed above their own, where the school has a spare ' +
        `seat or admitted someone behind them in priority or in the lottery.${risk ? ` Lists may be tactical. ${risk}` : ''}`,
      'muted',
    ),
    choicesChart(result, privacy),
    ...specialSeatBlocks(result, privacy),
    ...(chances ? chanceBlocks(chances, students, privacy) : []),
    ...(others.length > 0 ? [paragraph(`Rules applied. ${others.map(sentenceCase).join('. ')}.`, 'muted')] : []),
  ];
}
