import { quoteList, type Warning } from '../contract/errors';
import type { GroupOutcome, ScenarioResult } from '../contract/scenario-result';
import { honestyIsSafe, reads } from '../mechanisms/registry';
import { intervalOf, type Interval } from '../numerics/summary';
import { percent } from '../presentation/format';
import type { Tally } from './outcomes';
import type { DrawOutcome, ScenarioInput, Simulation } from './simulate';
import { summariseAppeal, summariseSorting } from './sorting';

/** Below this, the 2.5th and 97.5th percentiles rest on less than one draw each. */
const ENOUGH_DRAWS = 40;
/** Below this agreement with the observed placements, the simulated "today" is not the real one. */
const CLOSE_BASELINE = 0.9;

function groupOutcome(tallies: Tally[], students: number): GroupOutcome {
  const share = (key: keyof Tally): Interval => intervalOf(tallies.map((counts) => counts[key] / students));
  return {
    students,
    winners: share('winners'),
    losers: share('losers'),
    indifferent: intervalOf(tallies.map(({ winners, losers }) => (students - winners - losers) / students)),
    welfare: tallies.every(({ gain }) => Number.isFinite(gain)) ? share('gain') : undefined,
    firstChoice: { today: share('firstToday'), scenario: share('firstAfter') },
    unplaced: { today: share('unplacedToday'), scenario: share('unplacedAfter') },
  };
}

function warningsOf(
  { market }: ScenarioInput,
  { rules, groups, source }: Simulation,
  result: ScenarioResult,
): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, text: string): number =>
    warnings.push({ code, message: `Scenario "${result.name}": ${text}` });
  const lists = result.behaviour === 'submitted-lists' ? 'keep the lists that they submitted' : 'list schools honestly';
  if (!honestyIsSafe(rules.scenario) || !honestyIsSafe(rules.today)) {
    const whose = honestyIsSafe(rules.scenario) ? "today's rules reward" : 'these rules reward';
    warn(
      'lists-not-adapted',
      `${whose} listing schools tactically, but families are assumed to ${lists}. ` +
        'Real families would adapt their lists, so the real effect may differ by more than the intervals show.',
    );
  }
  for (const { name, students } of groups)
    if (students === 0) warn('empty-group', `the group "${name}" has no students.`);
  if (Object.values(result.groups).some(({ welfare }) => !welfare)) {
    warn('not-identified', 'some students move to or from a school with no finite estimate, so welfare is left out.');
  }
  const unbound = Object.keys(result.spec.seats ?? {}).filter(
    (id) => source.unlimited?.[market.schools.ids.indexOf(id)],
  );
  if (unbound.length > 0) {
    warn(
      'seats-ignored',
      `the model has schools that cannot select take everyone, so new seats at ${quoteList(unbound)} change nothing.`,
    );
  }
  const both = [rules.today, rules.scenario];
  if (both.some((one) => one.paidSeats && reads(one, 'paidSeats'))) {
    warn('fees-not-counted', 'gains and losses count only which school a student gets, and not the fee that they pay.');
  }
  if (both.some(({ siblings }) => siblings)) {
    warn(
      'siblings-not-counted',
      "gains and losses follow each student's own list, and put no value on staying with a sibling.",
    );
  }
  if (result.draws < ENOUGH_DRAWS) warn('few-draws', `intervals from fewer than ${ENOUGH_DRAWS} draws are too narrow.`);
  if (result.baseline?.against === 'observed' && result.baseline.agreement.mean < CLOSE_BASELINE) {
    warn(
      'baseline-differs',
      `today's rules, as simulated, give only ${percent(result.baseline.agreement.mean, 0)} of students their ` +
        'observed school. Gains and losses are measured from that simulation, not from the official result.',
    );
  }
  return warnings;
}

/** `outcomes` must be in draw order, so that sums do not depend on which worker finished first. */
export function summarise(input: ScenarioInput, simulation: Simulation, outcomes: DrawOutcome[]): ScenarioResult {
  const groups = simulation.groups.flatMap(({ name, students }, group) => {
    const tallies = outcomes.map((outcome) => outcome.tallies[group]);
    if (students === 0) return [];
    const [today, after] = (['today', 'scenario'] as const).map((regime) =>
      outcomes.flatMap(({ sorting }) => sorting?.[regime][group] ?? []),
    );
    const appeal = summariseAppeal(
      outcomes.map((outcome) => outcome.appeal?.[group]).filter((draw) => draw !== undefined),
    );
    return [
      [
        name,
        { ...groupOutcome(tallies, students), ...summariseSorting(simulation.source, today, after), appeal },
      ] as const,
    ];
  });
  const agreements = outcomes.flatMap(({ agreement }) => agreement ?? []);
  const against = input.market.students.assigned ? 'observed' : 'replay';
  const result: ScenarioResult = {
    name: input.scenario.name,
    spec: input.scenario,
    draws: outcomes.length,
    converged: simulation.source.converged,
    unit: simulation.source.unit,
    behaviour: outcomes[0].submitted ? 'submitted-lists' : 'truthful-lists',
    baseline: agreements.length > 0 ? { against, agreement: intervalOf(agreements) } : undefined,
    groups: Object.fromEntries(groups),
    warnings: [],
  };
  return { ...result, warnings: [...simulation.source.warnings, ...warningsOf(input, simulation, result)] };
}
