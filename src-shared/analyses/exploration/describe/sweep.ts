import { paragraph, table, warningBlocks, type Block } from '../../../document/blocks';
import { unlessFew } from '../../../document/blur';
import { shortNumber, shortPercent } from '../../../document/charts';
import type { Format } from '../../../text/cells';
import { identityOf, joined, msg, phrase, type Text } from '../../../text/message';
import { isShareMeasure } from '../../scenario/describe/words';
import type { GoalResult, Point, SweepResult, Trial } from '../result';
import { outcomesNamedBy } from '../spec';
import { curveChart, type Axis } from './curve';
import { dialFormat, dialLabel, outcomeFormat, outcomeLabel, shownFigure } from './words';

function axesOf({
  spec,
  points,
  unit,
}: SweepResult | GoalResult): (Axis & { format: Format; cell(trial: Trial, meanOnly?: boolean): Text })[] {
  return outcomesNamedBy(spec).map((outcome, at) => {
    const format = outcomeFormat(outcome, points, at);
    return {
      name: outcomeLabel(outcome, unit),
      format,
      cell: (trial, meanOnly) => shownFigure(trial, outcome, format, at, meanOnly),
      tick: isShareMeasure(outcome.measure) ? shortPercent : shortNumber,
    };
  });
}

function pointBlocks(result: SweepResult | GoalResult): Block[] {
  const { spec, points, today } = result;
  const [axes, setting] = [axesOf(result), dialFormat(spec.vary)];
  const rows = [{ ...today, value: NaN }, ...points]
    .filter(({ figures }) => figures)
    .map((point) => [
      Number.isNaN(point.value) ? msg('exploration.today') : setting(point.value),
      ...axes.map(({ cell }) => cell(point)),
    ]);
  const failed = Map.groupBy(
    points.filter(({ problem }) => problem),
    ({ problem }) => identityOf(problem!),
  );
  return [
    table(msg('exploration.everySettingTried'), [dialLabel(spec.vary), ...axes.map(({ name }) => name)], rows),
    ...warningBlocks(
      [...failed.values()].map((own) => ({
        message: msg('exploration.noResult', {
          own: joined(
            own.map(({ value }) => setting(value)),
            ', ',
          ),
          problem: own[0].problem,
        }),
      })),
    ),
  ];
}

export function sweepFinding(result: SweepResult): Text {
  const points = result.points.filter(({ figures }) => figures);
  if (points.length < 2) return msg('exploration.tooFewSettings');
  const [first, last] = [points[0], points[points.length - 1]];
  const setting = dialFormat(result.spec.vary);
  const [x, y] = axesOf(result).map(({ name, cell }, at) => {
    const meanAt = (point: Point): number => point.figures![at].mean;
    // The ends alone would hide a turn between them.
    const [least, most] = [Math.min, Math.max].map((pick) => pick(meanAt(first), meanAt(last)));
    const beyond = (point: Point): number => Math.max(least - meanAt(point), meanAt(point) - most);
    const [turn] = points.filter((point) => beyond(point) > 0.1 * (most - least)).sort((a, b) => beyond(b) - beyond(a));
    const via = turn
      ? unlessFew(
          [turn.fewest?.[at] ?? 0],
          msg('exploration.way', { shownFigure: cell(turn, true), setting: setting(turn.value) }),
        )
      : '';
    return msg('exploration.goesFrom', {
      name,
      shownFigure: cell(first, true),
      shownFigure2: cell(last),
      via,
    });
  });
  return msg('exploration.goesFrom2', {
    dialLabel: dialLabel(result.spec.vary),
    setting: setting(first.value),
    setting2: setting(last.value),
    x,
    y,
  });
}

export function sweepBlocks(result: SweepResult): Block[] {
  const [x, y] = axesOf(result);
  const dots = result.points
    .filter(({ figures }) => figures)
    .map((point) => ({
      label: dialFormat(result.spec.vary)(point.value),
      x: x.cell(point),
      y: y.cell(point),
    }));
  const chart: Block = {
    type: 'chart',
    title: msg('exploration.tradeOffVaries', { dialLabel: dialLabel(result.spec.vary) }),
    ...curveChart(dots, x, y, { labelled: true }),
  };
  return [...(dots.length > 1 ? [chart] : []), ...pointBlocks(result)];
}

export function goalFinding(result: GoalResult): Text {
  const { spec, points, onAverage, surely } = result;
  const [[{ name, format, cell }], setting] = [axesOf(result), dialFormat(spec.vary)];
  const target = msg('exploration.aboveBelow', {
    name,
    ifAbove: spec.below === undefined,
    below: format(spec.below ?? spec.above ?? 0),
  });
  const dial = phrase`“${dialLabel(spec.vary)}”`;
  const gaps = points.some(({ problem }) => problem) ? msg('exploration.someSettingsNo') : '';
  if (onAverage === undefined)
    return msg('exploration.noSettingWas', {
      dial,
      setting: setting(spec.from),
      setting2: setting(spec.to),
      target,
      gaps,
    });
  const reached = points
    .flatMap((point) => (point.value === onAverage && cell(point)) || [])
    .map((figure) => msg('exploration.at2', { figure }));
  const least = spec.to > spec.from ? 'smallest' : 'largest';
  const edge = onAverage === spec.from ? msg('exploration.whereSearchBegan') : '';
  const margin =
    surely === onAverage
      ? ''
      : surely === undefined
        ? msg('exploration.noSettingWasTried')
        : msg('exploration.putWholeInterval', { setting: setting(surely) });
  return msg('exploration.settingBrings', {
    least,
    dial,
    target,
    setting: setting(onAverage),
    reached: joined(reached, ''),
    edge,
    margin,
    gaps,
  });
}

export function goalBlocks(result: GoalResult): Block[] {
  const { spec, step } = result;
  const setting = dialFormat(spec.vary);
  const [axis] = axesOf(result);
  const dots = result.points
    .filter(({ figures }) => figures)
    .map((point) => ({ label: setting(point.value), x: setting(point.value), y: axis.cell(point) }));
  const chart = curveChart(dots, { name: dialLabel(spec.vary), tick: setting }, axis, {
    target: spec.below ?? spec.above,
  });
  return [
    ...(dots.length > 1 ? [{ type: 'chart' as const, title: msg('exploration.searchTarget'), ...chart }] : []),
    ...pointBlocks(result),
    paragraph(msg('exploration.searchLooksOver', { setting: setting(step) }), 'muted'),
  ];
}
