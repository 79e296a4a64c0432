import { EVERYONE } from '../../market/input/outcomes-spec';
import type { Interval } from '../../numerics/summary';
import type { Measure } from '../../policy/measures/measure';
import { MEASURES } from '../../policy/measures/registry';
import type { BeforeAndAfter, ScenarioResult } from '../../policy/scenario-result';
import { describeProblem, impossible } from '../../text/errors';
import { msg } from '../../text/message';
import { hasResult, type Attempt } from '../scenario/draws';
import type { Trial } from './result';
import type { Outcome } from './spec';

const NIL: Interval = { mean: 0, low: 0, high: 0 };

const kindOf = (measure: string): Measure['kind'] => MEASURES.named(measure).kind;

export function figureOf(result: ScenarioResult, { measure, group = EVERYONE }: Outcome): BeforeAndAfter | undefined {
  const holder = kindOf(measure) === 'total' ? result : result.groups[group];
  const figure: BeforeAndAfter | Interval | undefined = holder && Reflect.get(holder, measure);
  // Today nobody has gained or lost.
  return figure && 'mean' in figure ? { today: NIL, scenario: figure, change: figure } : figure;
}

export function fewestBehind(
  { groups }: ScenarioResult,
  { measure, group = EVERYONE }: Outcome,
  { mean }: Interval,
): number {
  const { students, winners, losers } = groups[group] ?? groups[EVERYONE];
  const counted =
    kindOf(measure) === 'share' ? [mean, 1 - mean] : kindOf(measure) === 'gain' ? [winners.mean + losers.mean] : [];
  return students * Math.min(1, ...counted.filter((share) => share > 0));
}

/** A group's figure also rests on its placed students, and beside the figure for all it gives the others'. */
function fewestAround(result: ScenarioResult, outcome: Outcome, side: 'today' | 'scenario'): number {
  const { measure, group = EVERYONE } = outcome;
  const countsIn = (name: string): number[] => {
    const { students, applicants, unplaced } = result.groups[name] ?? result.groups[EVERYONE];
    const size = applicants?.[side].mean ?? students;
    const share = figureOf(result, { measure, group: name })?.[side].mean ?? 0;
    if (kindOf(measure) === 'share') return [size * share, size * (1 - share)];
    return [kindOf(measure) === 'gain' ? size : size * (1 - unplaced[side].mean)];
  };
  const [own, all] = [countsIn(group), countsIn(EVERYONE)];
  return Math.min(...[...own, ...all.map((count, at) => count - own[at])].filter((count) => count > 1e-6));
}

export function trialOf(attempt: Attempt, outcomes: Outcome[], side: 'today' | 'scenario' = 'scenario'): Trial {
  if (!hasResult(attempt)) return { problem: describeProblem(attempt.problem) };
  if (attempt.unanswered) return { problem: msg('exploration.modelCannotAnswer') };
  if (attempt.converged === false) return { problem: msg('exploration.modelEquilibriumDid') };
  const figures = outcomes.flatMap((outcome) => figureOf(attempt, outcome)?.[side] ?? []);
  const lacking = outcomes.find((outcome) => !figureOf(attempt, outcome));
  const fewest = (figure: Interval, at: number): number =>
    Math.min(fewestBehind(attempt, outcomes[at], figure), fewestAround(attempt, outcomes[at], side));
  if (!lacking) return { figures, fewest: figures.map(fewest) };
  const remedy = MEASURES.named(lacking.measure).remedy ?? msg('exploration.chooseGroupStudents');
  return {
    problem: msg('exploration.thereNoFigure', {
      label: MEASURES.named(lacking.measure).label,
      group: lacking.group ?? EVERYONE,
      remedy,
    }),
  };
}

/** What versions of a scenario under one model have in common. It refuses when none has the figures asked for. */
export function commonTo(
  attempts: Attempt[],
  outcomes: Outcome[],
): { unit: ScenarioResult['unit']; behaviours: ScenarioResult['behaviour'][]; today: Trial } {
  const usable = attempts.filter(hasResult).filter((one) => trialOf(one, outcomes).figures);
  if (usable.length === 0)
    throw impossible(msg('exploration.noVersionScenario'), trialOf(attempts[0], outcomes).problem ?? '');
  return {
    unit: usable[0].unit,
    behaviours: [...new Set(usable.map(({ behaviour }) => behaviour))],
    today: trialOf(usable[0], outcomes, 'today'),
  };
}
