import type { EChartsOption } from 'echarts';
import { paragraph, table, tableData, type Block, type TableData } from '../../document/blocks';
import { baseOption, shortNumber, shortPercent, valueAxis } from '../../document/charts';
import type { Palette } from '../../document/palette';
import { decimal, exact } from '../../text/format';
import { msg, type Text } from '../../text/message';
import type { Printer } from '../../text/printer';
import { CONVERGED, type SamplingResult, type Trace } from './result';

// Rounded down, so that a figure never seems to be on the other side of its limit.
export const rhatText = (rhat: number): Text => decimal(Math.floor(rhat * 1000) / 1000, 3);
export const essText = (ess: number): Text => decimal(Math.floor(ess));

function chainsChart(title: Text, axis: Text, lines: number[][][], fitsValues: boolean): Block {
  const option = (palette: Palette, printer: Printer): EChartsOption => ({
    ...baseOption(palette, true),
    xAxis: { ...valueAxis(palette, printer, axis, shortNumber), scale: true, splitLine: { show: false } },
    yAxis: { ...valueAxis(palette, printer, '', fitsValues ? shortNumber : shortPercent), scale: fitsValues },
    series: lines.map((data, chain) => ({
      type: 'line',
      name: printer.say(msg('sampling.chain', { chain: chain + 1 })),
      data,
      symbol: 'none',
      lineStyle: { width: 1.2 },
    })),
  });
  const data = (): TableData =>
    tableData(
      [msg('sampling.chain2'), axis, fitsValues ? msg('sampling.value') : msg('sampling.shareDraws')],
      lines.flatMap((line, chain) =>
        line.map(([x, y]) => [
          msg('sampling.chain', { chain: chain + 1 }),
          exact(Number(x.toPrecision(6))),
          shortNumber(y),
        ]),
      ),
    );
  return { type: 'chart', title, height: 200, option, data };
}

function traceBlocks({ label, chains, histogram }: Trace, draws: number): Block[] {
  const { low, high } = histogram;
  const paths = chains.map((values) => values.map((value, n) => [Math.floor((n * draws) / values.length), value]));
  const densities = histogram.chains.map((shares) =>
    shares.map((share, bin) => [low + ((bin + 0.5) * (high - low)) / shares.length, share]),
  );
  return [
    chainsChart(msg('sampling.trace', { label }), msg('sampling.draw'), paths, true),
    chainsChart(msg('sampling.density', { label }), msg('sampling.value'), densities, false),
  ];
}

/** How a sampler's run went, folded away, with plots of the `plotted` parameters that mixed worst. */
export function samplingBlocks({ sampling }: { sampling?: SamplingResult }, plotted: number): Block[] {
  if (!sampling) return [];
  const { chains, warmup, draws, divergences, worstRhat, leastEss, traces } = sampling;
  const figures = [
    {
      label: msg('sampling.worstRHat'),
      value: rhatText(worstRhat),
      detail: msg('sampling.mustUnder', { rhat: exact(CONVERGED.rhat) }),
    },
    {
      label: msg('sampling.fewestEffectiveDraws'),
      value: essText(leastEss),
      detail: msg('sampling.mustMore', { ess: CONVERGED.ess }),
    },
    {
      label: msg('sampling.draws'),
      value: decimal(chains * draws),
      detail: warmup > 0 ? msg('sampling.fromChainsAfter', { chains }) : msg('sampling.allFromWarm'),
    },
    { label: msg('sampling.divergences'), value: decimal(divergences), detail: msg('sampling.stepsWentAstray') },
  ];
  const [worst, ...others] = traces.slice(0, plotted);
  const folded = others.map((trace): Block => ({
    type: 'details',
    title: msg('sampling.plots', { label: trace.label }),
    blocks: traceBlocks(trace, draws),
  }));
  const rows = traces
    .slice(0, Math.max(10, plotted))
    .map(({ label, rhat, ess }) => [label, rhatText(rhat), essText(ess)]);
  const blocks: Block[] = [
    paragraph(msg('sampling.seatwiseExploresValues', { chains })),
    { type: 'figures', figures },
    ...traceBlocks(worst, draws),
    table(
      msg('sampling.parametersMixedWorst'),
      [msg('sampling.parameter'), msg('sampling.rHat'), msg('sampling.effectiveDraws')],
      rows,
    ),
    ...folded,
  ];
  return [{ type: 'details', title: msg('sampling.howRunWent'), blocks }];
}
