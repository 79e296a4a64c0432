import type { EChartsOption } from 'echarts';
import { paragraph, table, tableData, type Block, type TableData } from '../../document/blocks';
import { baseOption, valueAxis } from '../../document/charts';
import type { Palette } from '../../document/palette';
import { decimal, exact } from '../../text/format';
import { CONVERGED, type SamplingResult, type Trace } from './result';

const short = (value: number): string => exact(Number(value.toPrecision(3)));
// Rounded down, so that a figure never seems to be on the other side of its limit.
export const rhatText = (rhat: number): string => decimal(Math.floor(rhat * 1000) / 1000, 3);
export const essText = (ess: number): string => decimal(Math.floor(ess));

function chainsChart(title: string, axis: string, lines: number[][][], fitsValues: boolean): Block {
  const option = (palette: Palette): EChartsOption => ({
    ...baseOption(palette, true),
    xAxis: { ...valueAxis(palette, axis, short), scale: true, splitLine: { show: false } },
    yAxis: { ...valueAxis(palette, '', fitsValues ? short : (share) => `${short(100 * share)}%`), scale: fitsValues },
    series: lines.map((data, chain) => ({
      type: 'line',
      name: `Chain ${chain + 1}`,
      data,
      symbol: 'none',
      lineStyle: { width: 1.2 },
    })),
  });
  const data = (): TableData =>
    tableData(
      ['Chain', axis, fitsValues ? 'Value' : 'Share of draws'],
      lines.flatMap((line, chain) =>
        line.map(([x, y]) => [`Chain ${chain + 1}`, exact(Number(x.toPrecision(6))), short(y)]),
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
    chainsChart(`Trace of ${label}`, 'Draw', paths, true),
    chainsChart(`Density of ${label}`, 'Value', densities, false),
  ];
}

/** How a sampler's run went, folded away, with plots of the `plotted` parameters that mixed worst. */
export function samplingBlocks({ sampling }: { sampling?: SamplingResult }, plotted: number): Block[] {
  if (!sampling) return [];
  const { chains, warmup, draws, divergences, worstRhat, leastEss, traces } = sampling;
  const figures = [
    { label: 'Worst R-hat', value: rhatText(worstRhat), detail: `Must be under ${exact(CONVERGED.rhat)}` },
    { label: 'Fewest effective draws', value: essText(leastEss), detail: `Must be ${CONVERGED.ess} or more` },
    {
      label: 'Draws',
      value: decimal(chains * draws),
      detail: warmup > 0 ? `From ${chains} chains, after warm-up` : 'All from the warm-up',
    },
    { label: 'Divergences', value: decimal(divergences), detail: 'Steps that went astray' },
  ];
  const [worst, ...others] = traces.slice(0, plotted);
  const folded = others.map((trace): Block => ({
    type: 'details',
    title: `Plots of ${trace.label}`,
    blocks: traceBlocks(trace, draws),
  }));
  const rows = traces
    .slice(0, Math.max(10, plotted))
    .map(({ label, rhat, ess }) => [label, rhatText(rhat), essText(ess)]);
  const blocks: Block[] = [
    paragraph(
      `Seatwise explores the values that fit the data ${chains} times over, in separate chains. R-hat is near 1 when the ` +
        'chains agree. Effective draws count how many independent looks they add up to. In a good run the traces overlap ' +
        'like noise, and the densities coincide.',
    ),
    { type: 'figures', figures },
    ...traceBlocks(worst, draws),
    table('The parameters that mixed worst', ['Parameter', 'R-hat', 'Effective draws'], rows),
    ...folded,
  ];
  return [{ type: 'details', title: 'How the run went: traces, densities and divergences', blocks }];
}
