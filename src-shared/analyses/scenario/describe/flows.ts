import { tableData, type Block } from '../../../document/blocks';
import { barOf, baseOption } from '../../../document/charts';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { pupils, withInterval } from '../../../text/cells';
import { distinct, identityOf, msg, type Text } from '../../../text/message';

/** Students who change school, by the types that they leave and join. */
export function flowBlocks({ flows = [] }: ScenarioResult): Block[] {
  const all = flows.filter(({ students }) => students.mean > 0);
  if (all.length === 0) return [];
  const nameOf = (type: Text | null): Text => type ?? msg('scenario.noPlace');
  const data = tableData(
    [msg('scenario.from'), msg('scenario.to'), msg('scenario.students')],
    all.map(({ from, to, students }) => [nameOf(from), nameOf(to), withInterval(students, pupils)]),
    2,
  );
  const types = distinct(
    all.flatMap(({ from, to }) => [from, to]),
    nameOf,
  ).map((type) => identityOf(nameOf(type)));
  const placeOf = (type: Text | null): number => types.indexOf(identityOf(nameOf(type)));
  const nodes = (['from', 'to'] as const).flatMap((end) =>
    distinct(
      all.map((flow) => flow[end]),
      nameOf,
    ).map((type) => ({ end, type })),
  );
  const idOf = (end: 'from' | 'to', type: Text | null): string => end + placeOf(type);
  const chart: Block = {
    type: 'chart',
    title: msg('scenario.studentsWhoChange'),
    height: 140 + 36 * types.length,
    data: () => data,
    option: (palette, printer) => ({
      ...baseOption(palette, false),
      series: {
        type: 'sankey',
        left: 8,
        right: 8,
        nodeGap: 14,
        draggable: false,
        layoutIterations: 0,
        lineStyle: { color: 'source', opacity: 0.3 },
        tooltip: {
          formatter({ dataType, dataIndex }) {
            if (dataType !== 'edge') return printer.say(nameOf(nodes[dataIndex].type));
            const [from, to, students] = data.rows[dataIndex];
            return printer.say(msg('scenario.to2', { from, to, students }));
          },
        },
        data: nodes.map(({ end, type }) => ({
          name: idOf(end, type),
          itemStyle: { color: palette.series[placeOf(type) % palette.series.length] },
          label: {
            formatter: () => printer.say(nameOf(type)),
            color: palette.text,
            position: end === 'from' ? 'right' : 'left',
          },
        })),
        links: all.map(({ from, to }, at) => ({
          source: idOf('from', from),
          target: idOf('to', to),
          value: barOf(printer, data.rows[at][2]).value,
        })),
      },
    }),
  };
  return [chart, { type: 'table', title: msg('scenario.movesBetweenTypes'), ...data }];
}
