import { paragraph, table, type Block } from '../../../document/blocks';
import { unlessFew } from '../../../document/blur';
import { intervalChart, shortNumber } from '../../../document/charts';
import type { Interval } from '../../../numerics/summary';
import type { Appeal, ScenarioResult } from '../../../policy/scenario-result';
import { restingOn, withInterval } from '../../../text/cells';
import { rounded, signed } from '../../../text/format';
import { msg, type Text } from '../../../text/message';

function appealSentence({ level, gap, attributes }: Appeal, unit: Text): Text {
  const size = msg('scenario.lessMore', { gap: rounded(Math.abs(gap.mean), 2), unit, ifLess: gap.mean < 0 });
  const start = msg('scenario.theirFavouriteSchool', { level, size });
  const [main] = attributes.toSorted((a, b) => (b.matched?.mean ?? 0) - (a.matched?.mean ?? 0));
  if (gap.high >= 0 || !main?.matched || main.matched.low <= 0) return start;
  return msg('scenario.attributesPutsThem', {
    start,
    attribute: main.attribute,
    matched: rounded(main.matched.mean, 2),
    unit,
  });
}

/** Which attributes keep a group away from each type of school. */
export function appealBlocks({ groups }: ScenarioResult, unit: Text): Block[] {
  return Object.entries(groups).flatMap(([name, { appeal, students }]): Block[] => {
    if (!appeal) return [];
    const cell = (one: Interval | undefined): Text =>
      one
        ? restingOn(
            students,
            withInterval(one, (value) => signed(value, 1)),
          )
        : '';
    const matched = appeal[0].attributes.flatMap(({ matched: present }, a) => (present ? [a] : []));
    const chart = intervalChart(
      matched.map((a) => appeal[0].attributes[a].attribute),
      appeal.map(({ level, attributes }) => ({ name: level, values: matched.map((a) => cell(attributes[a].matched)) })),
      msg('scenario.gainIfMatched', { unit }),
      shortNumber,
    );
    const rows = appeal.flatMap(({ level, favourite, attributes }) => [
      [level, msg('scenario.valueBeforeAny'), cell(favourite), cell(favourite)],
      ...attributes.map((one) => [level, one.attribute, cell(one.matched), cell(one.removed)]),
    ]);
    const note = msg('scenario.matchingGivesEvery');
    const detail = [
      table(
        msg('scenario.changeFavouritesValue', { unit }),
        [msg('scenario.type'), msg('scenario.attribute'), msg('scenario.ifMatched'), msg('scenario.ifShutOff')],
        rows,
        2,
      ),
      paragraph(note, 'muted'),
    ];
    return [
      { type: 'heading', text: msg('scenario.whatKeepsAway', { name }) },
      { type: 'list', items: appeal.map((one) => unlessFew([students], appealSentence(one, unit))) },
      ...(matched.length > 0 ? [{ type: 'chart' as const, title: msg('scenario.ifEachAttribute'), ...chart }] : []),
      { type: 'details', title: msg('scenario.breakdownNumbers', { name }), blocks: detail },
    ];
  });
}
