import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { shortNumber, shortPercent } from '../../../document/charts';
import type { Privacy } from '../../../document/privacy';
import { withInterval } from '../../../text/format';
import { cell } from '../../scenario/describe/shown';
import { isShareMeasure } from '../../scenario/describe/words';
import type { GoalResult, Point, SweepResult } from '../result';
import { outcomesNamedBy } from '../spec';
import { curveChart, type Axis, type Dot } from './curve';
import { dialFormat, dialLabel, outcomeFormat, outcomeLabel, shownFigure } from './words';

function axesOf({ spec, points, unit }: SweepResult | GoalResult): Axis[] {
  return outcomesNamedBy(spec).map((outcome, at) => {
    const format = outcomeFormat(outcome, points, at);
    return {
      name: outcomeLabel(outcome, unit),
      format,
      tick: isShareMeasure(outcome.measure) ? shortPercent : shortNumber,
    };
  });
}

function pointBlocks(result: SweepResult | GoalResult, privacy: Privacy): Block[] {
  const { spec, points, today } = result;
  const [axes, setting] = [axesOf(result), dialFormat(spec.vary)];
  const rows = [{ ...today, value: NaN }, ...points]
    .filter(({ figures }) => figures)
    .map((point) => [
      Number.isNaN(point.value) ? 'Today' : setting(point.value),
      ...axes.map(({ format }, at) => cell(shownFigure(point, privacy, at), format)),
    ]);
  const failed = Map.groupBy(
    points.filter(({ problem }) => problem),
    ({ problem }) => problem,
  );
  return [
    table('Every setting tried', [dialLabel(spec.vary), ...axes.map(({ name }) => name)], rows),
    ...warningBlocks(
      [...failed].map(([problem, own]) => ({
        message: `No result at ${own.map(({ value }) => setting(value)).join(', ')}. ${problem}`,
      })),
    ),
  ];
}

function dotsOf(
  { spec, points }: SweepResult | GoalResult,
  place: (point: Point) => (Dot['x'] | null | undefined)[],
): Dot[] {
  return points.flatMap((point) => {
    const [x, y] = place(point);
    return x && y ? { label: dialFormat(spec.vary)(point.value), x, y } : [];
  });
}

const tradeOff = (result: SweepResult, privacy: Privacy): Dot[] =>
  dotsOf(result, (point) => [0, 1].map((at) => shownFigure(point, privacy, at)));

export function sweepFinding(result: SweepResult, privacy: Privacy): string {
  const dots = tradeOff(result, privacy);
  if (dots.length < 2) return 'Too few settings have figures that can be shown.';
  const [first, last] = [dots[0], dots[dots.length - 1]];
  const [x, y] = axesOf(result).map(({ name, format }, at) => {
    const side = at === 0 ? 'x' : 'y';
    // The ends alone would hide a turn between them.
    const [least, most] = [Math.min, Math.max].map((pick) => pick(first[side].mean, last[side].mean));
    const beyond = (dot: Dot): number => Math.max(least - dot[side].mean, dot[side].mean - most);
    const [turn] = dots.filter((dot) => beyond(dot) > 0.1 * (most - least)).sort((a, b) => beyond(b) - beyond(a));
    const via = turn ? `, by way of ${format(turn[side].mean)} at ${turn.label}` : '';
    return `“${name}” goes from ${format(first[side].mean)} to ${withInterval(last[side], format)}${via}`;
  });
  return `As “${dialLabel(result.spec.vary)}” goes from ${first.label} to ${last.label}, ${x}, and ${y}.`;
}

export function sweepBlocks(result: SweepResult, privacy: Privacy): Block[] {
  const [dots, [x, y]] = [tradeOff(result, privacy), axesOf(result)];
  const chart: Block = {
    type: 'chart',
    title: `The trade-off as “${dialLabel(result.spec.vary)}” varies`,
    ...curveChart(dots, x, y, { labelled: true }),
  };
  return [...(dots.length > 1 ? [chart] : []), ...pointBlocks(result, privacy)];
}

export function goalFinding(result: GoalResult, privacy: Privacy): string {
  const { spec, points, onAverage, surely } = result;
  const [[{ name, format }], setting] = [axesOf(result), dialFormat(spec.vary)];
  const target = `“${name}” ${spec.below === undefined ? 'above' : 'below'} ${format(spec.below ?? spec.above ?? 0)}`;
  const dial = `“${dialLabel(spec.vary)}”`;
  const gaps = points.some(({ problem }) => problem) ? ' Some settings have no result, and might do better.' : '';
  if (onAverage === undefined)
    return `No setting of ${dial} that was tried, from ${setting(spec.from)} to ${setting(spec.to)}, brings ${target}.${gaps}`;
  const reached = points
    .flatMap((point) => (point.value === onAverage && shownFigure(point, privacy)) || [])
    .map((figure) => `, at ${withInterval(figure, format)}`);
  const least = spec.to > spec.from ? 'smallest' : 'largest';
  const edge = onAverage === spec.from ? ' That is where the search began.' : '';
  const margin =
    surely === onAverage
      ? ''
      : surely === undefined
        ? ' No setting that was tried puts the whole interval there.'
        : ` To put the whole interval there takes ${setting(surely)}.`;
  return `The ${least} setting of ${dial} that brings ${target} is ${setting(onAverage)}${reached.join('')}.${edge}${margin}${gaps}`;
}

export function goalBlocks(result: GoalResult, privacy: Privacy): Block[] {
  const { spec, step } = result;
  const setting = dialFormat(spec.vary);
  const dots = dotsOf(result, (point) => [
    { mean: point.value, low: point.value, high: point.value },
    shownFigure(point, privacy),
  ]);
  const chart = curveChart(dots, { name: dialLabel(spec.vary), format: setting, tick: setting }, axesOf(result)[0], {
    target: spec.below ?? spec.above,
  });
  return [
    ...(dots.length > 1 ? [{ type: 'chart' as const, title: 'The search for the target', ...chart }] : []),
    ...pointBlocks(result, privacy),
    paragraph(
      `The search looks over the whole range, and then closes in, to steps of ${setting(step)}. It can miss a narrow dip between two settings tried.`,
      'muted',
    ),
  ];
}
