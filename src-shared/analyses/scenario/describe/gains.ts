import { paragraph, table, type Block } from '../../../document/blocks';
import { intervalChart, shortNumber, shortPercent } from '../../../document/charts';
import { MEASURES } from '../../../policy/measures/registry';
import type { Gains, ScenarioResult, Spread } from '../../../policy/scenario-result';
import { restingOn, withInterval } from '../../../text/cells';
import { msg, type Text } from '../../../text/message';
import { behindGain, gainCells, groupGains, groupNames, type GainCells } from './shown';
import { gainDigits, groupLabel, numberFormats, UNITS } from './words';

export function gainsTable(result: ScenarioResult, title: Text, part: Text, labels: Text[], gains: GainCells[]): Block {
  const rows = gains.map(({ students, winners, losers, welfare }, at) => [
    labels[at],
    students,
    winners,
    losers,
    welfare || msg('scenario.notAvailable'),
  ]);
  return table(
    title,
    [
      part,
      msg('scenario.students'),
      msg('scenario.winners'),
      msg('scenario.losers'),
      msg('scenario.welfare', { short: UNITS[result.unit].short }),
    ],
    rows,
  );
}

export function winnersChart(result: ScenarioResult): Block {
  const names = groupNames(result);
  const series = (['winners', 'losers'] as const).map((key) => ({
    name: MEASURES.named(key).label,
    values: names.map((name) => groupGains(result, name)[key]),
  }));
  return {
    type: 'chart',
    title: msg('scenario.whoGainsLoses'),
    ...intervalChart(names.map(groupLabel), series, msg('scenario.shareGroup'), shortPercent),
  };
}

export function shownParts(result: ScenarioResult, parts: Gains[]): GainCells[] {
  return parts.map((part) => gainCells(result, part));
}

export function spreadBlocks(result: ScenarioResult): Block[] {
  const names = groupNames(result);
  const spreads = names.map((name) => result.groups[name].spread);
  if (!spreads.some((spread) => spread?.sd.mean)) return [];
  const [size, gain] = numberFormats(gainDigits(spreads.flatMap((spread) => [spread?.meanWin, spread?.meanLoss])));
  const rows = names.map((name) => {
    const { students, winners, losers, spread } = result.groups[name];
    const figure = (key: keyof Spread, share: number): Text =>
      spread?.[key]
        ? restingOn(
            [...behindGain(result.groups[name]), share * students],
            withInterval(spread[key], key === 'sd' ? size : gain),
          )
        : restingOn(students, '');
    return [
      groupLabel(name),
      figure('meanWin', winners.mean),
      figure('meanLoss', losers.mean),
      // A twentieth of a small group is one pupil.
      figure('p5', 1 / 20),
      figure('p95', 1 / 20),
      figure('sd', 1),
    ];
  });
  const columns = [
    msg('scenario.group'),
    msg('scenario.averageWinner'),
    msg('scenario.averageLoser'),
    msg('scenario.worstOffTwentieth'),
    msg('scenario.bestOffTwentieth'),
    msg('scenario.standardDeviation'),
  ];
  return [
    table(msg('scenario.howUnevenlyGains', { short: UNITS[result.unit].short }), columns, rows),
    paragraph(msg('scenario.oneStudentTwenty'), 'muted'),
  ];
}

export function decileBlocks(result: ScenarioResult): Block[] {
  const { deciles = [], unit } = result;
  if (deciles.length < 2) return [];
  const gains = shownParts(result, deciles);
  const labels = deciles.map(({ decile }) =>
    decile === 1 ? msg('scenario.poorest') : decile === 10 ? msg('scenario.richest') : String(decile),
  );
  const chart = intervalChart(
    labels,
    [{ name: msg('scenario.averageGain2'), values: gains.map(({ welfare }) => welfare) }],
    msg('scenario.gain', { short: UNITS[unit].short }),
    shortNumber,
  );
  return [
    ...(gains.some(({ welfare }) => welfare)
      ? [{ type: 'chart' as const, title: msg('scenario.averageGainIncome'), ...chart }]
      : []),
    gainsTable(result, msg('scenario.winnersLosersIncome'), msg('scenario.decile'), labels, gains),
  ];
}

export function sincerityBlocks(result: ScenarioResult): Block[] {
  const { sincere, strategic } = result;
  if (!sincere || !strategic) return [];
  return [
    gainsTable(
      result,
      msg('scenario.sincereStrategicFamilies'),
      msg('scenario.familiesWho'),
      [msg('scenario.listHonestly'), msg('scenario.adaptTheirLists')],
      shownParts(result, [sincere, strategic]),
    ),
  ];
}
