import { table, tableData, type Block } from '../../../document/blocks';
import { baseOption } from '../../../document/charts';
import type { Privacy } from '../../../document/privacy';
import type { Flow, ScenarioResult } from '../../../policy/scenario-result';
import { decimal } from '../../../text/format';
import { cell, type ShownGroups } from './shown';

/**
 * Enrolment gives each type's net flow, which the opposite flow covers. Winners and losers give the sum of all flows,
 * which a flow within a type covers. Where they are hidden themselves, it is the flows that must not give their sum.
 */
function hiddenFlows(flows: Flow[], privacy: Privacy, moversHidden: boolean): boolean[] {
  const small = flows.filter(({ students }) => privacy.small(students.mean));
  const within = flows.filter(({ from, to, students }) => from === to && students.mean > 0);
  if (moversHidden && small.length + within.length === 0) return flows.map(({ students }) => students.mean > 0);
  const cover =
    small.length > 0 || moversHidden ? within.toSorted((a, b) => a.students.mean - b.students.mean).slice(0, 2) : [];
  const spent = cover.slice(0, small.includes(cover[0]) ? 2 : 1);
  return flows.map(
    (flow) =>
      small.includes(flow) ||
      spent.includes(flow) ||
      small.some(({ from, to }) => from === flow.to && to === flow.from),
  );
}

/** Students who change school, by the types that they leave and join. */
export function flowBlocks({ flows = [] }: ScenarioResult, { gains: [whole] }: ShownGroups, privacy: Privacy): Block[] {
  const hidden = hiddenFlows(flows, privacy, whole.winners === null || whole.losers === null);
  const all = flows
    .map(({ from, to, students }, at) => ({
      from: from ?? 'No place',
      to: to ?? 'No place',
      students: hidden[at] ? null : students,
    }))
    .filter(({ students }) => students?.mean !== 0);
  const drawn = all.flatMap(({ students, ...ends }) => (students && students.mean >= 0.5 ? { ...ends, students } : []));
  if (all.length === 0) return [];
  const columns = ['From', 'To', 'Students'];
  const rowsOf = (some: typeof all): string[][] =>
    some.map(({ from, to, students }) => [from, to, cell(students, decimal)]);
  const types = [...new Set(drawn.flatMap(({ from, to }) => [from, to]))];
  const nodes = (['from', 'to'] as const).flatMap((end) =>
    [...new Set(drawn.map((flow) => flow[end]))].map((type) => ({ end, type })),
  );
  const chart: Block = {
    type: 'chart',
    title: 'Students who change school, from today (left) to the scenario (right)',
    height: 140 + 36 * types.length,
    data: () => tableData(columns, rowsOf(drawn), 2),
    option: (palette) => ({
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
          formatter: ({ dataType, dataIndex }) =>
            dataType === 'edge'
              ? `${drawn[dataIndex].from} to ${drawn[dataIndex].to}: ${cell(drawn[dataIndex].students, decimal)}`
              : nodes[dataIndex].type,
        },
        data: nodes.map(({ end, type }) => ({
          name: `${end} ${type}`,
          itemStyle: { color: palette.series[types.indexOf(type) % palette.series.length] },
          label: { formatter: () => type, color: palette.text, position: end === 'from' ? 'right' : 'left' },
        })),
        links: drawn.map(({ from, to, students }) => ({
          source: `from ${from}`,
          target: `to ${to}`,
          value: students.mean,
        })),
      },
    }),
  };
  // With flows missing, the picture would mislead.
  return [
    ...(drawn.length > 0 && !hidden.includes(true) ? [chart] : []),
    table('Moves between types of school', columns, rowsOf(all), 2),
  ];
}
