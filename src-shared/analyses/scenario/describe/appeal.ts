import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber } from '../../../document/charts';
import type { Appeal, ScenarioResult } from '../../../policy/scenario-result';
import { rounded, signed, withInterval } from '../../../text/format';

function appealSentence({ level, gap, attributes }: Appeal, unit: string): string {
  const size = `${rounded(Math.abs(gap.mean), 2)} ${unit} ${gap.mean < 0 ? 'less' : 'more'}`;
  const start = `Their favourite “${level}” school is worth ${size} to them than their favourite of any other type.`;
  const [main] = attributes.toSorted((a, b) => (b.matched?.mean ?? 0) - (a.matched?.mean ?? 0));
  if (gap.high >= 0 || !main?.matched || main.matched.low <= 0) return start;
  return `${start} Of its attributes, “${main.attribute}” puts them off most: matching the other school's would add ${rounded(main.matched.mean, 2)} ${unit}.`;
}

/** Which attributes keep a group away from each type of school. */
export function appealBlocks({ groups }: ScenarioResult, unit: string, mayShow: (group: string) => boolean): Block[] {
  return Object.entries(groups).flatMap(([name, { appeal }]): Block[] => {
    if (!appeal || !mayShow(name)) return [];
    const format = (value: number): string => signed(value, 1);
    const matched = appeal[0].attributes.flatMap(({ matched: present }, a) => (present ? [a] : []));
    const chart = intervalChart(
      matched.map((a) => appeal[0].attributes[a].attribute),
      appeal.map(({ level, attributes }) => ({ name: level, values: matched.map((a) => attributes[a].matched) })),
      `Gain if matched, in ${unit}. Further right is a greater deterrent.`,
      shortNumber,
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
