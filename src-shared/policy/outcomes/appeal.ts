import type { AppealDraw } from '../../behaviour/population';
import type { Appeal } from '../scenario-result';
import { intervalIn, type Figures, type Summary } from './totals';

/** The appeal of school types costs several draws' work, and varies little between draws. */
export const APPEAL_DRAWS = 50;

// A figure's name is a list, so that levels and attributes can be called anything.
type Name = ['appeal', number, string, string?];

export function appealFigures(group: number, draws: AppealDraw[] = []): Figures {
  const entry = (name: Name, ...values: number[]): [string, Float64Array] => [
    JSON.stringify(name),
    Float64Array.from(values),
  ];
  return Object.fromEntries(
    draws.flatMap(({ level, favourite, gap, attributes }) => [
      entry(['appeal', group, level], favourite, gap),
      ...attributes.map(({ attribute, removed, matched }) =>
        entry(['appeal', group, level, attribute], removed, matched ?? NaN),
      ),
    ]),
  );
}

export function appealIn(summary: Summary, group: number): Appeal[] | undefined {
  const keys = Object.keys(summary.figures).filter((key) => key.startsWith(`["appeal",${group},`));
  const named = keys.map((key) => {
    const [, , level, attribute] = JSON.parse(key) as Name;
    return { level, attribute, first: intervalIn(summary, key), second: intervalIn(summary, key, 1) };
  });
  const appeal = named.flatMap(({ level, attribute, first: favourite, second: gap }): Appeal[] => {
    if (attribute !== undefined || !favourite || !gap) return [];
    const attributes = named.flatMap((one) =>
      one.level === level && one.attribute !== undefined && one.first
        ? { attribute: one.attribute, removed: one.first, matched: one.second }
        : [],
    );
    return [{ level, favourite, gap, attributes }];
  });
  return appeal.length > 0 ? appeal : undefined;
}
