import { EVERYONE } from '../../market/input/outcomes-spec';
import type { Interval } from '../../numerics/summary';
import type { Measure } from '../../policy/measures/measure';
import { levelMeasures, MEASURES } from '../../policy/measures/registry';
import type { BeforeAndAfter, GroupOutcome, ScenarioResult } from '../../policy/scenario-result';
import { describeProblem, impossible } from '../../text/errors';
import { msg } from '../../text/message';
import { applicantsIn, behindGain, placedIn, type Side } from '../scenario/describe/shown';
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

function groupOf({ groups }: ScenarioResult, { group = EVERYONE }: Outcome): GroupOutcome {
  return groups[group] ?? groups[EVERYONE];
}

/** The students that a share is of. Winners and losers are counted among today's. */
export function studentsBehind(result: ScenarioResult, outcome: Outcome, side: Side): number {
  const group = groupOf(result, outcome);
  return levelMeasures().some(({ name }) => name === outcome.measure) ? applicantsIn(group, side) : group.students;
}

export function fewestBehind(result: ScenarioResult, outcome: Outcome, side: Side): number {
  const [group, kind] = [groupOf(result, outcome), kindOf(outcome.measure)];
  const counts = kind === 'share' ? [] : kind === 'gain' ? behindGain(group) : [placedIn(group, side)];
  return Math.min(group.students, ...counts.filter((count) => count > 1e-6));
}

export function trialOf(attempt: Attempt, outcomes: Outcome[], side: Side = 'scenario'): Trial {
  if (!hasResult(attempt)) return { problem: describeProblem(attempt.problem) };
  if (attempt.unanswered) return { problem: msg('exploration.modelCannotAnswer') };
  if (attempt.converged === false) return { problem: msg('exploration.modelEquilibriumDid') };
  const figures = outcomes.flatMap((outcome) => figureOf(attempt, outcome)?.[side] ?? []);
  const lacking = outcomes.find((outcome) => !figureOf(attempt, outcome));
  if (!lacking)
    return {
      figures,
      fewest: outcomes.map((outcome) => fewestBehind(attempt, outcome, side)),
      students: outcomes.map((outcome) => studentsBehind(attempt, outcome, side)),
    };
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
