import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { fanChart } from '../../document/fan-chart';
import { SHOW_ALL } from '../../document/privacy';
import { withName } from '../../market/names';
import { decimal } from '../../text/format';
import { drawnRange, largest } from './counts';
import type { SchoolChange, TrendsResult } from './trends';

const CHANGES: Record<SchoolChange['change'], string> = {
  opened: 'Opened',
  closed: 'Closed',
  renumbered: 'Changed its id',
};
const MATCHES: Record<NonNullable<SchoolChange['by']>, string> = {
  stated: 'As you said',
  name: 'The same name',
  site: 'The same site',
};

const CHARTED = 5;

type Counts = (number | null)[];

function moveOf(counts: Counts): number {
  const known = counts.filter((count) => count !== null);
  return Math.abs((known.at(-1) ?? 0) - (known[0] ?? 0));
}

export function trendBlocks(
  { rounds, changes, schools, areas, warnings }: TrendsResult,
  privacy = SHOW_ALL,
  most = Infinity,
): Block[] {
  const label = (name: string): string => name || "This project's round";
  const labels = rounds.map(({ name }) => label(name));
  const cells = (counts: Counts): string[] => counts.map((count) => (count === null ? '' : privacy.count(count)));
  const chart = (title: string, rows: { name: string; counts: Counts }[]): Block => ({
    type: 'chart',
    title,
    ...fanChart(
      labels,
      largest(rows, CHARTED, ({ counts }) => moveOf(counts)).map(({ name, counts }) => ({
        name,
        values: counts.map((count) =>
          count === null ? null : drawnRange({ mean: count, low: count, high: count }, privacy),
        ),
      })),
      'Round',
    ),
  });
  const listed = (rows: { name: string; counts: Counts }[]): string[][] =>
    largest(rows, most, ({ counts }) => moveOf(counts)).map(({ name, counts }) => [name, ...cells(counts)]);
  const bySchool = schools
    .map(({ school, name, firstChoices }) => ({ name: withName(school, name), counts: firstChoices }))
    .filter(({ counts }) => counts.some((count) => count !== null));
  const byArea = areas.map(({ area, applicants }) => ({ name: area, counts: applicants }));
  return [
    ...warningBlocks(warnings),
    table(
      'Applicants and seats',
      ['Round', 'Applicants', 'Seats'],
      rounds.map(({ name, students, seats }) => [
        label(name),
        privacy.count(students),
        seats === undefined ? '' : decimal(seats),
      ]),
    ),
    changes.length === 0
      ? paragraph('Every round has the same schools.')
      : table(
          'Schools that opened, closed or changed their id',
          ['From', 'School', 'Change', 'Former id', 'Matched by'],
          changes.map(({ round, change, school, name, formerly, by }) => [
            label(round),
            withName(school, name),
            CHANGES[change],
            formerly ?? '',
            by ? MATCHES[by] : '',
          ]),
          5,
        ),
    ...(bySchool.length > 0
      ? [
          chart('Schools whose first choices moved most', bySchool),
          table('First choices by school', ['School', ...labels], listed(bySchool)),
        ]
      : []),
    ...(byArea.length > 0
      ? [
          chart('Areas whose applicants moved most', byArea),
          table('Applicants by area', ['Area', ...labels], listed(byArea)),
        ]
      : []),
    ...(Math.max(bySchool.length, byArea.length) > most
      ? [paragraph('The tables have the schools and areas that moved most.', 'muted')]
      : []),
  ];
}
