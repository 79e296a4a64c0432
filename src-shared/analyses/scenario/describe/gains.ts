import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import { shown, type Privacy } from '../../../document/privacy';
import { EVERYONE } from '../../../market/input/outcomes-spec';
import { MEASURES } from '../../../policy/measures/registry';
import type { Gains, ScenarioResult, Spread } from '../../../policy/scenario-result';
import { decimal, percent } from '../../../text/format';
import { cell, shownGains, type ShownGains, type ShownGroups } from './shown';
import { gainFormat, gainsFormat, groupLabel, UNITS } from './words';

export function gainsTable(
  result: ScenarioResult,
  title: string,
  part: string,
  labels: string[],
  gains: ShownGains[],
): Block {
  const rows = gains.map(({ students, winners, losers, welfare }, at) => [
    labels[at],
    shown(students, decimal),
    cell(winners, percent),
    cell(losers, percent),
    welfare === undefined ? 'Not available' : cell(welfare, gainFormat([result])),
  ]);
  return table(title, [part, 'Students', 'Winners', 'Losers', `Welfare, ${UNITS[result.unit].short}`], rows);
}

export function winnersChart({ names, gains }: ShownGroups): Block {
  const series = (['winners', 'losers'] as const).map((key) => ({
    name: MEASURES.named(key).label,
    values: gains.map((one) => one[key]),
  }));
  return {
    type: 'chart',
    title: 'Who gains and who loses',
    ...intervalChart(names.map(groupLabel), series, 'Share of the group', shortPercent),
  };
}

export function shownParts(result: ScenarioResult, parts: Gains[], privacy: Privacy): ShownGains[] {
  return shownGains(parts, result.groups[EVERYONE], privacy).slice(0, -1);
}

export function spreadBlocks(result: ScenarioResult, { names, gains }: ShownGroups, privacy: Privacy): Block[] {
  const spreads = names.map((name) => result.groups[name].spread);
  if (!spreads.some((spread) => spread?.sd.mean)) return [];
  const format = gainsFormat(spreads.flatMap((spread) => [spread?.meanWin, spread?.meanLoss]));
  const rows = names.map((name, at) => {
    const { students, winners, losers, welfare } = gains[at];
    // A twentieth of a small group is one pupil.
    const tail = !!welfare && !privacy.small((students ?? 1) / 20);
    const figure = (key: keyof Spread, open: unknown): string =>
      cell(
        spreads[at]?.[key] && (open ? spreads[at][key] : null),
        key === 'sd' ? (sd) => format(sd).replace('+', '') : format,
      );
    return [
      groupLabel(name),
      figure('meanWin', winners && welfare),
      figure('meanLoss', losers && welfare),
      figure('p5', tail),
      figure('p95', tail),
      figure('sd', welfare),
    ];
  });
  const columns = [
    'Group',
    'Average winner',
    'Average loser',
    'Worst-off twentieth',
    'Best-off twentieth',
    'Standard deviation',
  ];
  return [
    table(`How unevenly gains fall, ${UNITS[result.unit].short}`, columns, rows),
    paragraph('One student in twenty does at least as badly, or as well, as the figure for that twentieth.', 'muted'),
  ];
}

export function decileBlocks(result: ScenarioResult, privacy: Privacy): Block[] {
  const { deciles = [], unit } = result;
  if (deciles.length < 2) return [];
  const gains = shownParts(result, deciles, privacy);
  const labels = deciles.map(({ decile }) => `${decile}${{ 1: ' (poorest)', 10: ' (richest)' }[decile] ?? ''}`);
  const chart = intervalChart(
    labels,
    [{ name: 'Average gain', values: gains.map(({ welfare }) => welfare) }],
    `Gain, ${UNITS[unit].short}`,
    shortNumber,
  );
  return [
    ...(gains.some(({ welfare }) => welfare)
      ? [{ type: 'chart' as const, title: 'Average gain by income decile', ...chart }]
      : []),
    gainsTable(result, 'Winners and losers by income decile', 'Decile', labels, gains),
  ];
}

export function sincerityBlocks(result: ScenarioResult, privacy: Privacy): Block[] {
  const { sincere, strategic } = result;
  if (!sincere || !strategic) return [];
  return [
    gainsTable(
      result,
      'Sincere and strategic families',
      'Families who',
      ['List honestly', 'Adapt their lists'],
      shownParts(result, [sincere, strategic], privacy),
    ),
  ];
}
