import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { blurred } from '../../document/blur';
import { fanChart } from '../../document/fan-chart';
import { withName } from '../../market/names';
import { pupils, restingOn } from '../../text/cells';
import { decimal } from '../../text/format';
import type { Text } from '../../text/message';
import { largest } from './counts';
import type { SchoolChange, TrendsResult } from './trends';

const CHANGES: Record<SchoolChange['change'], Text> = { opened: /*t*/ 'Opened', closed: /*t*/ 'Closed', renumbered: 'Changed its id' };
const MATCHES: Record<NonNullable<SchoolChange['by']>, Text> = { stated: 'As you said', name: 'The same name', site: 'The same site' };

const CHARTED = 5;

interface Trend {
  name: Text;
  counts: (number | null)[];
}

function moveOf({ counts }: Trend): number {
  const known = counts.filter((count) => count !== null).map(blurred);
  return Math.abs((known.at(-1) ?? 0) - (known[0] ?? 0));
}

export function trendBlocks({ rounds, changes, schools, areas, warnings }: TrendsResult, most = Infinity): Block[] {
  const label = (name: string): Text => name || "This project's round";
  const labels = rounds.map(({ name }) => label(name));
  const cells = ({ counts }: Trend): Text[] => counts.map((count) => (count === null ? '' : pupils(count)));
  const shown = (all: Trend[], chartTitle: Text, title: Text, heading: Text): Block[] => {
    if (all.length === 0) return [];
    const fans = largest(all, CHARTED, moveOf).map((one) => ({ name: one.name, values: cells(one) }));
    return [
      { type: 'chart', title: chartTitle, ...fanChart(labels, fans, 'Round') },
      table(title, [heading, ...labels], largest(all, most, moveOf).map((one) => [one.name, ...cells(one)])),
    ];
  };
  const bySchool = schools.map(({ school, name, firstChoices }) => ({ name: withName(school, name), counts: firstChoices })).filter(({ counts }) => counts.some((count) => count !== null));
  const byArea = areas.map(({ area, applicants }) => ({ name: restingOn(Math.max(...applicants.map(Number)), area), counts: applicants }));
  return [
    ...warningBlocks(warnings),
    table('Applicants and seats', ['Round', 'Applicants', 'Seats'], rounds.map(({ name, students, seats }) => [label(name), pupils(students), seats === undefined ? '' : decimal(seats)])),
    changes.length === 0
      ? paragraph('Every round has the same schools.')
      : table(
          'Schools that opened, closed or changed their id',
          ['Round', 'School', 'Change', 'Former id', 'Matched by'],
          changes.map(({ round, change, school, name, formerly, by }) => [label(round), withName(school, name), CHANGES[change], formerly ?? '', by ? MATCHES[by] : '']),
          5,
        ),
    ...shown(bySchool, 'Schools whose first choices moved most', 'First choices by school', 'School'),
    ...shown(byArea, 'Areas whose applicants moved most', 'Applicants by area', 'Area'),
    ...(Math.max(bySchool.length, byArea.length) > most ? [paragraph('The tables have the schools and areas that moved most.', 'muted')] : []),
  ];
}
