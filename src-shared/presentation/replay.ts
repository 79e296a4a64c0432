import type { ReplayResult, SchoolOutcome } from '../contract/replay-result';
import { paragraph, table, warningBlocks, type Block } from './blocks';
import { columnChart } from './charts';
import { decimal, exact, ordinal, percent, plural } from './format';
import { describeRules } from './rules';

const CHOICES_SHOWN = 6;

export function replayFinding({ rules, students, placed, firstChoice }: ReplayResult): string {
  return (
    `Under today's rules (${describeRules(rules).join('; ')}), ${decimal(placed)} of ${plural(students, 'student')} ` +
    `get a school, and ${decimal(firstChoice)} (${percent(firstChoice / students, 0)}) get their first choice.`
  );
}

function choicesChart({ byChoice, students, placed }: ReplayResult): Block {
  const bars = byChoice.slice(0, CHOICES_SHOWN).map((count, at): [string, number] => [ordinal(at + 1), count]);
  const lower = byChoice.slice(CHOICES_SHOWN).reduce((sum, count) => sum + count, 0);
  if (lower > 0) bars.push(['Lower', lower]);
  bars.push(['No place', students - placed]);
  const series = [{ name: 'Students', values: bars.map(([, count]) => count) }];
  const labels = bars.map(([label]) => label);
  return { type: 'chart', title: 'Students, by the choice that they got', ...columnChart(labels, series, decimal) };
}

export function replayBlocks(result: ReplayResult): Block[] {
  const { students, placed, firstChoice, blockingPairs, agreement, schools } = result;
  const spare = schools.reduce((sum, school) => sum + Math.max(0, school.seats - school.placed), 0);
  const full = schools.filter((school) => school.seats > 0 && school.placed >= school.seats).length;
  const figures = [
    { label: 'Placed', value: decimal(placed), detail: `${percent(placed / students)} of students` },
    { label: 'First choice', value: decimal(firstChoice), detail: `${percent(firstChoice / students)} of students` },
    { label: 'Spare seats', value: decimal(spare), detail: `${plural(full, 'school is', 'schools are')} full` },
    { label: 'Blocking pairs', value: decimal(blockingPairs), detail: 'grounds for appeal' },
    ...(agreement === undefined
      ? []
      : [{ label: 'Agreement', value: percent(agreement), detail: 'with the official result' }]),
  ];
  return [
    paragraph(replayFinding(result), 'lead'),
    ...warningBlocks(result.warnings),
    { type: 'figures', figures },
    paragraph(
      'A blocking pair is a student and a school that they listed above their own, where the school has a spare ' +
        'seat or admitted someone behind them in priority or in the lottery.',
      'muted',
    ),
    choicesChart(result),
  ];
}

function cutoffText({ seats, placed, cutoff }: SchoolOutcome, kind: ReplayResult['cutoffKind']): string {
  if (seats === 0) return 'No seats';
  if (placed < seats) return 'Not full';
  if (cutoff !== undefined) return exact(cutoff);
  return kind === 'lottery' ? 'By lottery' : 'No priority';
}

export function schoolBlocks({ schools, cutoffKind }: ReplayResult): Block[] {
  const meaning = {
    priority: 'the priority of the last student admitted (higher goes first)',
    order: "the place in the school's order of the last student admitted (1 goes first)",
    lottery: 'set by the lottery alone, since the data has no priorities',
  }[cutoffKind];
  const rows = schools.map((one) => [
    one.school,
    ...[one.seats, one.applicants, one.firstChoices, one.placed, one.seats - one.placed].map((count) => decimal(count)),
    cutoffText(one, cutoffKind),
  ]);
  return [
    paragraph(`A full school's cutoff is ${meaning}.`, 'muted'),
    table(
      'Seats and cutoffs',
      ['School', 'Seats', 'Applicants', 'First choices', 'Placed', 'Spare seats', 'Cutoff'],
      rows,
    ),
  ];
}
