import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import { SHOW_ALL } from '../../../document/privacy';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { percent, signed } from '../../../text/format';
import { groupFinding } from './findings';
import { choiceLines, mixLines } from './levels';
import { cell, ShownGroups } from './shown';
import { BEHAVIOUR_WORDS, gainFormat, groupLabel, UNITS } from './words';

/** As many as have a colour of their own, and as fit across a page. */
const [A_CHART, A_TABLE] = [6, 3];

interface Shown {
  result: ScenarioResult;
  groups: ShownGroups;
}

function inSets<T>(all: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(all.length / size) }, (_, set) => all.slice(set * size, (set + 1) * size));
}

/** Each figure's change from today, by the label of its row. */
function changesOf({ result, groups }: Shown): Map<string, string> {
  const row = (label: string, at: number): string => (at > 0 ? `${label}: ${groups.names[at]}` : label);
  const welfare = `Average gain, ${UNITS[result.unit].short}`;
  return new Map([
    ...groups.gains.map(({ winners }, at) => [row('Winners', at), cell(winners, percent)] as const),
    ...groups.gains.map(({ losers }, at) => [row('Losers', at), cell(losers, percent)] as const),
    ...groups.gains.map((gains, at) => [row(welfare, at), cell(gains.welfare, gainFormat([result]))] as const),
    ...[...choiceLines(groups), ...mixLines(result, groups)].flatMap(({ label, levels, formats }) => {
      // For all students where there is such a figure, or else for each group.
      const own = levels.flatMap((level, at) =>
        level?.change === undefined ? [] : [[row(label, at), cell(level.change, formats[1])] as const],
      );
      return levels[0] ? own.slice(0, 1) : own;
    }),
    ...(result.revenue
      ? [[row('Fee revenue', 0), cell(result.revenue.change, (change) => signed(change, 0))] as const]
      : []),
  ]);
}

function sideBySide(shown: Shown[]): Block {
  const columns = shown.map(changesOf);
  const labels = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  const rows = labels.map((label) => [label, ...columns.map((column) => column.get(label) ?? '')]);
  return table('Changes from today, side by side', ['Figure', ...shown.map(({ result }) => result.name)], rows);
}

/** Scenarios side by side, group by group. */
export function comparisonBlocks(all: ScenarioResult[], privacy = SHOW_ALL): Block[] {
  // A chart would lend confidence to numbers that have not settled.
  const usable = all
    .filter(({ converged }) => converged !== false)
    .map((result) => ({ result, groups: new ShownGroups(result, privacy) }));
  if (usable.length === 0) return [];
  const names = [...new Set(usable.flatMap(({ groups }) => groups.names))];
  const charts = (title: string, some: Shown[], outcome: 'winners' | 'losers' | 'welfare', axis: string): Block[] =>
    inSets(some, A_CHART).map((shown) => {
      const series = shown.map(({ result, groups }) => ({
        name: result.name,
        values: names.map((name) => groups.gains[groups.names.indexOf(name)]?.[outcome]),
      }));
      const named = shown.length === 1 ? `${title}: ${shown[0].result.name}` : title;
      return {
        type: 'chart',
        title: named,
        ...intervalChart(names.map(groupLabel), series, axis, outcome === 'welfare' ? shortNumber : shortPercent),
      };
    });
  // Utility units belong to one model, so they share an axis only within it.
  const scaleOf = ({ result: { unit, spec } }: Shown): string => (unit === 'utility' ? `${unit} ${spec.model}` : unit);
  const welfare = [...Map.groupBy(usable, scaleOf).values()].flatMap((shown) =>
    charts('Average change in welfare', shown, 'welfare', `Gain, ${UNITS[shown[0].result.unit].short}`),
  );
  const assumed = [...Map.groupBy(usable, ({ result }) => result.behaviour)].map(
    ([behaviour, own]) =>
      `In ${own.map(({ result }) => `“${result.name}”`).join(', ')}, families ${BEHAVIOUR_WORDS[behaviour]}.`,
  );
  return [
    ...charts('Who gains', usable, 'winners', 'Share of the group who are better off'),
    ...charts('Who loses', usable, 'losers', 'Share of the group who do worse'),
    ...welfare,
    paragraph(`Each dot is an estimate against today, and its line is a 95% interval. ${assumed.join(' ')}`, 'muted'),
    ...(usable.length > 1
      ? [
          {
            type: 'details' as const,
            title: 'Every figure, side by side',
            blocks: [
              ...inSets(usable, A_TABLE).map(sideBySide),
              paragraph('Changes in shares are in percentage points.', 'muted'),
            ],
          },
        ]
      : []),
  ];
}

/** A line for each scenario, about all students, with a pointer to any warnings. */
export function headlineBlocks(results: ScenarioResult[]): Block[] {
  const warned = results.filter(({ warnings }) => warnings.length > 0).map(({ name }) => `“${name}”`);
  const message = `Read the warnings below before relying on ${warned.join(' or ')}.`;
  return [
    ...results.map((result) =>
      paragraph(`${result.name}: ${groupFinding(result, new ShownGroups(result, SHOW_ALL).gains[0])}`, 'lead'),
    ),
    ...warningBlocks(warned.length > 0 ? [{ message }] : []),
  ];
}
