import type { ScenarioResult } from '../contract/scenario-result';
import { EVERYONE } from '../contract/study';
import { paragraph, warningBlocks, type Block } from './blocks';
import { intervalChart } from './charts';
import { exact } from './format';
import { groupFinding, groupLabel, UNITS } from './scenario';

/** Scenarios side by side, group by group. */
export function comparisonBlocks(all: ScenarioResult[]): Block[] {
  // A chart would lend confidence to numbers that have not settled.
  const results = all.filter(({ converged }) => converged !== false);
  if (results.length === 0) return [];
  const names = [...new Set(results.flatMap(({ groups }) => Object.keys(groups)))];
  const chart = (
    title: string,
    shown: ScenarioResult[],
    outcome: 'winners' | 'losers' | 'welfare',
    axis: string,
  ): Block => {
    const series = shown.map(({ name, groups }) => ({ name, values: names.map((group) => groups[group]?.[outcome]) }));
    const short = (value: number): string => exact(Number(value.toPrecision(3)));
    const format = outcome === 'welfare' ? short : (share: number): string => `${short(100 * share)}%`;
    const named = shown.length === 1 ? `${title}: ${shown[0].name}` : title;
    return { type: 'chart', title: named, ...intervalChart(names.map(groupLabel), series, axis, format) };
  };
  // Utility units belong to one model, so they share an axis only within it.
  const scaleOf = ({ unit, spec }: ScenarioResult): string => (unit === 'utility' ? `${unit} ${spec.model}` : unit);
  const welfare = [...new Set(results.map(scaleOf))].map((scale) => {
    const shown = results.filter((result) => scaleOf(result) === scale);
    return chart('Average change in welfare', shown, 'welfare', `Gain, in ${UNITS[shown[0].unit].short}`);
  });
  return [
    chart('Who gains', results, 'winners', 'Share of the group who get a school that they prefer'),
    chart('Who loses', results, 'losers', 'Share of the group who do worse'),
    ...welfare,
    paragraph('Each dot is an estimate against today, and its line is a 95% interval.', 'muted'),
  ];
}

/** A line for each scenario, about all students, with a pointer to any warnings. */
export function headlineBlocks(results: ScenarioResult[]): Block[] {
  const warned = results.filter(({ warnings }) => warnings.length > 0).map(({ name }) => `“${name}”`);
  const message = `Read the warnings below before relying on ${warned.join(' or ')}.`;
  return [
    ...results.map((result) => paragraph(`${result.name}: ${groupFinding(result, result.groups[EVERYONE])}`, 'lead')),
    ...warningBlocks(warned.length > 0 ? [{ message }] : []),
  ];
}
