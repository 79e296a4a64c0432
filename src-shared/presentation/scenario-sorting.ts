import type { Appeal, BeforeAndAfter, GroupOutcome, ScenarioResult } from '../contract/scenario-result';
import { EVERYONE } from '../contract/study';
import { paragraph, table, type Block } from './blocks';
import { intervalChart } from './charts';
import { decimal, digitsFor, exact, percent, rounded, signed, withInterval } from './format';

/** More would not fit across a page. */
const GROUPS_A_TABLE = 2;

/** Who goes where and with whom, today and after, as in He, Sinha and Sun's Table III. */
export function sortingBlocks(
  result: ScenarioResult,
  label: (group: string) => string,
  gain: (value: number) => string,
  unit: string,
): Block[] {
  const all = Object.entries(result.groups);
  const { enrolment, peers } = result.groups[EVERYONE];
  if (!enrolment && !peers) return [];
  const groups = all.length > 1 ? all.filter(([name]) => name !== EVERYONE) : all;
  const pair = (both: BeforeAndAfter | undefined, format: (value: number) => string): string[] =>
    both ? [format(both.today.mean), format(both.scenario.mean)] : ['', ''];
  const lines: [string, (group: GroupOutcome) => string[]][] = [
    ...(peers ?? []).map(({ attribute, today }): (typeof lines)[number] => [
      `Schoolmates' mean ${attribute}`,
      (group) =>
        pair(
          group.peers?.find((one) => one.attribute === attribute),
          (x) => decimal(x, Math.min(3, digitsFor(today.mean, 4))),
        ),
    ]),
    ...(enrolment ?? []).map(({ level }, k): (typeof lines)[number] => [
      `Enrolled: ${level}`,
      (group) => pair(group.enrolment?.[k], percent),
    ]),
    ['Outside option', ({ unplaced }) => pair(unplaced, percent)],
    [`Welfare, ${unit}`, ({ welfare }) => ['', welfare ? gain(welfare.mean) : '']],
    ['Winners', ({ winners }) => ['', percent(winners.mean)]],
    ['Losers', ({ losers }) => ['', percent(losers.mean)]],
    ['Indifferent', ({ indifferent }) => ['', indifferent ? percent(indifferent.mean) : '']],
  ];
  return Array.from({ length: Math.ceil(groups.length / GROUPS_A_TABLE) }, (_, page) => {
    const shown = groups.slice(page * GROUPS_A_TABLE, (page + 1) * GROUPS_A_TABLE);
    const columns = shown.flatMap(([name]) => [`${label(name)}, today`, `${label(name)}, after`]);
    const rows = lines.map(([name, cells]) => [name, ...shown.flatMap(([, group]) => cells(group))]);
    return table('Who goes where, and with whom', ['Average over draws', ...columns], rows);
  });
}

function appealSentence({ level, gap, attributes }: Appeal, unit: string): string {
  const size = `${rounded(Math.abs(gap.mean), 2)} ${unit} ${gap.mean < 0 ? 'less' : 'more'}`;
  const start = `Their favourite “${level}” school is worth ${size} to them than their favourite of any other type.`;
  const [main] = attributes.toSorted((a, b) => (b.matched?.mean ?? 0) - (a.matched?.mean ?? 0));
  if (gap.high >= 0 || !main?.matched || main.matched.low <= 0) return start;
  return `${start} Of its attributes, “${main.attribute}” puts them off most: matching the other school's would add ${rounded(main.matched.mean, 2)} ${unit}.`;
}

/** Which attributes keep a group away from each type of school. */
export function appealBlocks({ groups }: ScenarioResult, unit: string): Block[] {
  return Object.entries(groups).flatMap(([name, { appeal }]): Block[] => {
    if (!appeal) return [];
    const format = (value: number): string => signed(value, 1);
    const matched = appeal[0].attributes.flatMap(({ matched: present }, a) => (present ? [a] : []));
    const chart = intervalChart(
      matched.map((a) => appeal[0].attributes[a].attribute),
      appeal.map(({ level, attributes }) => ({ name: level, values: matched.map((a) => attributes[a].matched) })),
      `Gain if matched, in ${unit}. Further right is a greater deterrent.`,
      (value) => exact(Number(value.toPrecision(3))),
    );
    const rows = appeal.flatMap(({ level, favourite, attributes }) => [
      [level, '(Its value before any change)', withInterval(favourite, format), withInterval(favourite, format)],
      ...attributes.map((one) => [
        level,
        one.attribute,
        one.matched ? withInterval(one.matched, format) : '',
        withInterval(one.removed, format),
      ]),
    ]);
    const note =
      "Matching gives every school of a type the attribute that the student's favourite school of another type has. " +
      "Shutting off sets the attribute's terms to 0, so its size depends on the attribute's units and origin.";
    const detail = [
      table(`Change in the favourite's value, ${unit}`, ['Type', 'Attribute', 'If matched', 'If shut off'], rows, 2),
      paragraph(note, 'muted'),
    ];
    return [
      { type: 'heading', text: `What keeps “${name}” away from each type of school` },
      { type: 'list', items: appeal.map((one) => appealSentence(one, unit)) },
      ...(matched.length > 0
        ? [{ type: 'chart' as const, title: 'If each attribute matched that of the best alternative', ...chart }]
        : []),
      { type: 'details', title: `The breakdown for “${name}” in numbers`, blocks: detail },
    ];
  });
}
