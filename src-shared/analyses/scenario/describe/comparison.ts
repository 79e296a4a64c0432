import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import type { ScenarioResult } from '../../../policy/scenario-result';
import { distinct, identityOf, joined, listed, msg, phrase, type Text } from '../../../text/message';
import { ledgerBlocks } from './aftermath';
import { groupFinding } from './findings';
import { choiceLines, mixLines } from './levels';
import { groupGains, groupNames, levelCells, revenueWriting } from './shown';
import { BEHAVIOUR_WORDS, groupLabel, UNITS } from './words';

/** As many as have a colour of their own, and as fit across a page. */
const [A_CHART, A_TABLE] = [6, 3];

function inSets<T>(all: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(all.length / size) }, (_, set) => all.slice(set * size, (set + 1) * size));
}

/** Each figure's change from today, with the label of its row. */
function changesOf(result: ScenarioResult): [label: Text, change: Text][] {
  const names = groupNames(result);
  const gains = names.map((name) => groupGains(result, name));
  const row = (label: Text, at: number, change: Text): [Text, Text] => [
    at > 0 ? phrase`${label}: ${names[at]}` : label,
    change,
  ];
  return [
    ...gains.map(({ winners }, at) => row(msg('scenario.winners'), at, winners)),
    ...gains.map(({ losers }, at) => row(msg('scenario.losers'), at, losers)),
    ...gains.map(({ welfare }, at) =>
      row(msg('scenario.averageGain', { short: UNITS[result.unit].short }), at, welfare),
    ),
    ...[...choiceLines(result), ...mixLines(result)].flatMap(({ label, levels }) => {
      // For all students where there is such a figure, or else for each group.
      const own = levels.flatMap((level, at) => (level?.change ? [row(label, at, level.change)] : []));
      return levels[0] ? own.slice(0, 1) : own;
    }),
    ...(result.revenue
      ? [row(msg('scenario.feeRevenue'), 0, levelCells(result.revenue, revenueWriting(result)).change)]
      : []),
  ];
}

function sideBySide(results: ScenarioResult[]): Block {
  const changes = results.map(changesOf);
  const columns = changes.map((own) => new Map(own.map(([label, change]) => [identityOf(label), change])));
  const labels = distinct(changes.flat().map(([label]) => label));
  const rows = labels.map((label) => [label, ...columns.map((column) => column.get(identityOf(label)) ?? '')]);
  return table(msg('scenario.changesFromToday'), [msg('scenario.figure'), ...results.map(({ name }) => name)], rows);
}

/** A chart would lend confidence to numbers that have not settled. */
const settled = (all: ScenarioResult[]): ScenarioResult[] => all.filter(({ converged }) => converged !== false);

/** The charts of winners and of losers, and those of the net gain. */
export function comparisonCharts(
  all: ScenarioResult[],
): Record<'halves' | 'welfare', Extract<Block, { type: 'chart' }>[]> {
  const usable = settled(all);
  const names = [...new Set(usable.flatMap(groupNames))];
  const charts = (title: Text, some: ScenarioResult[], outcome: 'winners' | 'losers' | 'welfare', axis: Text) =>
    inSets(some, A_CHART).map((results) => {
      const series = results.map((result) => ({
        name: result.name,
        values: names.map((name) => (Object.hasOwn(result.groups, name) ? groupGains(result, name)[outcome] : '')),
      }));
      return {
        type: 'chart' as const,
        title: results.length === 1 ? phrase`${title}: ${results[0].name}` : title,
        ...intervalChart(names.map(groupLabel), series, axis, outcome === 'welfare' ? shortNumber : shortPercent),
      };
    });
  // Utility units belong to one model, so they share an axis only within it.
  const scaleOf = ({ unit, spec }: ScenarioResult): string => JSON.stringify([unit, unit === 'utility' && spec.model]);
  return {
    halves: [
      ...charts(msg('scenario.whoGains'), usable, 'winners', msg('scenario.shareGroupWho')),
      ...charts(msg('scenario.whoLoses'), usable, 'losers', msg('scenario.shareGroupWhoDo')),
    ],
    welfare: [...Map.groupBy(usable, scaleOf).values()].flatMap((results) =>
      charts(
        msg('scenario.averageChangeWelfare'),
        results,
        'welfare',
        msg('scenario.gain', { short: UNITS[results[0].unit].short }),
      ),
    ),
  };
}

/** Scenarios side by side, group by group. */
export function comparisonBlocks(all: ScenarioResult[]): Block[] {
  const usable = settled(all);
  if (usable.length === 0) return [];
  const { halves, welfare } = comparisonCharts(usable);
  const assumed = [...Map.groupBy(usable, ({ behaviour }) => behaviour)].map(([behaviour, own]) =>
    msg('scenario.families', {
      own: own.map(({ name }) => `“${name}”`).join(', '),
      behaviourWord: BEHAVIOUR_WORDS[behaviour],
    }),
  );
  return [
    ...ledgerBlocks(usable),
    ...halves,
    ...welfare,
    paragraph(msg('scenario.eachDotEstimate', { assumed: joined(assumed, ' ') }), 'muted'),
    ...(usable.length > 1
      ? [
          {
            type: 'details' as const,
            title: msg('scenario.everyFigureSide'),
            blocks: [
              ...inSets(usable, A_TABLE).map(sideBySide),
              paragraph(msg('scenario.changesSharesPercentage'), 'muted'),
            ],
          },
        ]
      : []),
  ];
}

/** A line for each scenario, about all students, with a pointer to any warnings. */
export function headlineBlocks(results: ScenarioResult[]): Block[] {
  const warned = results.filter(({ warnings }) => warnings.length > 0).map(({ name }) => `“${name}”`);
  const message = msg('scenario.readWarningsBelow', { warned: listed(warned, 'disjunction') });
  return [
    ...results.map((result) => paragraph(phrase`${result.name}: ${groupFinding(result, EVERYONE)}`, 'lead')),
    ...warningBlocks(warned.length > 0 ? [{ message }] : []),
  ];
}
