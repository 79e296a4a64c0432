import type { Interval } from '../../numerics/summary';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Attempt } from '../scenario/draws';
import { isWhole, spaced, turned, type Dial } from './dials';
import { warningsAmong, type Lab } from './lab';
import { commonTo, trialOf } from './measures';
import type { GoalResult, Point, SweepResult } from './result';
import { DEFAULT_POINTS, type GoalSpec, type SweepSpec } from './spec';

/** Each round of a goal search splits what is left to search into this many parts. */
const PARTS = 4;

export async function sweep(
  lab: Lab,
  spec: SweepSpec,
  scenario: ScenarioSpec,
  dial: Dial,
  draws: number,
): Promise<SweepResult> {
  const values = spaced(spec.from, spec.to, spec.points ?? DEFAULT_POINTS, isWhole(scenario, dial));
  const attempts = await lab.run(
    values.map((value) => turned(scenario, dial, value)),
    draws,
  );
  const points = attempts.map((attempt, at) => ({ value: values[at], ...trialOf(attempt, spec.outcomes) }));
  return {
    kind: 'sweep',
    name: spec.name,
    spec,
    scenario,
    draws,
    ...commonTo(attempts, spec.outcomes),
    points,
    warnings: warningsAmong(attempts),
  };
}

/** A power of ten that cuts the range into 20 to 200 steps. */
function stepFor({ from, to, step }: GoalSpec, whole: boolean): number {
  const size = step ?? Number(`1e${Math.floor(Math.log10(Math.abs(to - from) / 20) + 1e-9)}`);
  return whole ? Math.max(1, Math.round(size)) : size;
}

/**
 * The first setting that meets a target. It looks over the whole range before it closes in, because more of a lever can
 * undo what less of it did: a very large reserve segregates schools again.
 */
export async function seekGoal(
  lab: Lab,
  spec: GoalSpec,
  scenario: ScenarioSpec,
  dial: Dial,
  draws: number,
): Promise<GoalResult> {
  const { from, to, outcome, below = Infinity, above = -Infinity } = spec;
  const step = stepFor(spec, isWhole(scenario, dial));
  const last = Math.ceil(Math.abs(to - from) / step - 1e-9);
  const valueAt = (notch: number): number =>
    notch === last ? to : Number((from + Math.sign(to - from) * notch * step).toFixed(10)) + 0;
  const [tried, attempts] = [new Map<number, Point>(), [] as Attempt[]];
  const notches = (): number[] => [...tried.keys()].sort((a, b) => a - b);
  const meets = (value: number): boolean => value < below && value > above;
  const tests = [
    ({ mean }: Interval) => meets(mean),
    ({ mean, low, high }: Interval) => [mean, low, high].every(meets),
  ];
  const firstMeeting = (test: (figure: Interval) => boolean): number =>
    notches().findIndex((notch) => tried.get(notch)?.figures?.every(test));

  let next = spaced(0, last, spec.points ?? DEFAULT_POINTS, true);
  for (let left = 1; next.length > 0; left /= 2) {
    lab.stage(1 - left, 1 - left / 2);
    const round = await lab.run(
      next.map((notch) => turned(scenario, dial, valueAt(notch))),
      draws,
    );
    round.forEach((attempt, at) => tried.set(next[at], { value: valueAt(next[at]), ...trialOf(attempt, [outcome]) }));
    attempts.push(...round);
    const gaps = tests
      .map(firstMeeting)
      .flatMap((at) => (at > 0 ? spaced(notches()[at - 1], notches()[at], PARTS + 1, true) : []));
    next = [...new Set(gaps)].filter((notch) => !tried.has(notch));
  }
  const points = notches().flatMap((notch) => tried.get(notch) ?? []);
  const [onAverage, surely] = tests.map((test) => points[firstMeeting(test)]?.value);
  return {
    kind: 'goal',
    name: spec.name,
    spec,
    scenario,
    draws,
    ...commonTo(attempts, [outcome]),
    step,
    points,
    onAverage,
    surely,
    warnings: warningsAmong(attempts),
  };
}
