import { paragraph, table, warningBlocks, type Block } from '../../document/blocks';
import { blurred } from '../../document/blur';
import { fanChart } from '../../document/fan-chart';
import { withName } from '../../market/names';
import { pupils, restingOn } from '../../text/cells';
import { decimal } from '../../text/format';
import { msg, type Text } from '../../text/message';
import { largest } from './counts';
import type { SchoolChange, TrendsResult } from './trends';

const CHANGES: Record<SchoolChange['change'], Text> = {
  opened: msg('years.opened'),
  closed: msg('years.closed'),
  renumbered: msg('years.changedId'),
};
const MATCHES: Record<NonNullable<SchoolChange['by']>, Text> = {
  stated: msg('years.youSaid'),
  name: msg('years.sameName'),
  site: msg('years.sameSite'),
};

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
  const label = (name: string): Text => name || msg('years.projectsRound');
  const labels = rounds.map(({ name }) => label(name));
  const cells = ({ counts }: Trend): Text[] => counts.map((count) => (count === null ? '' : pupils(count)));
  const shown = (all: Trend[], chartTitle: Text, title: Text, heading: Text): Block[] => {
    if (all.length === 0) return [];
    const fans = largest(all, CHARTED, moveOf).map((one) => ({ name: one.name, values: cells(one) }));
    return [
      { type: 'chart', title: chartTitle, ...fanChart(labels, fans, msg('years.round')) },
      table(
        title,
        [heading, ...labels],
        largest(all, most, moveOf).map((one) => [one.name, ...cells(one)]),
      ),
    ];
  };
  const bySchool = schools
    .map(({ school, name, firstChoices }) => ({ name: withName(school, name), counts: firstChoices }))
    .filter(({ counts }) => counts.some((count) => count !== null));
  const byArea = areas.map(({ area, applicants }) => ({
    name: restingOn(Math.max(...applicants.map(Number)), area),
    counts: applicants,
  }));
  return [
    ...warningBlocks(warnings),
    table(
      msg('years.applicantsSeats'),
      [msg('years.round'), msg('years.applicants'), msg('years.seats')],
      rounds.map(({ name, students, seats }) => [
        label(name),
        pupils(students),
        seats === undefined ? '' : decimal(seats),
      ]),
    ),
    changes.length === 0
      ? paragraph(msg('years.everyRoundSame'))
      : table(
          msg('years.schoolsOpenedClosed'),
          [msg('years.round'), msg('years.school'), msg('years.change'), msg('years.formerId'), msg('years.matched')],
          changes.map(({ round, change, school, name, formerly, by }) => [
            label(round),
            withName(school, name),
            CHANGES[change],
            formerly ?? '',
            by ? MATCHES[by] : '',
          ]),
          5,
        ),
    ...shown(bySchool, msg('years.schoolsWhoseFirst'), msg('years.firstChoicesSchool'), msg('years.school')),
    ...shown(byArea, msg('years.areasWhoseApplicants'), msg('years.applicantsArea'), msg('years.area')),
    ...(Math.max(bySchool.length, byArea.length) > most ? [paragraph(msg('years.tablesSchoolsAreas'), 'muted')] : []),
  ];
}
