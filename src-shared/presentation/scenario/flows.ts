import type { ScenarioResult } from '../../contract/scenario-result';
import { table, tableData, type Block } from '../blocks';
import { baseOption } from '../charts';
import { decimal } from '../format';
import type { Privacy } from '../privacy';
import { cell } from './shown';

/** Students who change school, by the types that they leave and join. */
export function flowBlocks({ flows = [] }: ScenarioResult, privacy: Privacy): Block[] {
  const size = Math.sqrt(flows.length);
  const { cells } = privacy.grid(
    Array.from({ length: size }, (_, row) =>
      flows.slice(row * size, (row + 1) * size).map(({ students }) => students.mean),
    ),
  );
  const all = flows
    .map(({ from, to, students }, at) => ({
      from: from ?? 'No place',
      to: to ?? 'No place',
      students: cells.flat()[at] === null ? null : students,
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
  return [...(drawn.length > 0 ? [chart] : []), table('Moves between types of school', columns, rowsOf(all), 2)];
}
