import { shareAgreeing } from '../audit/replay';
import { InputError } from '../contract/errors';
import type { ModelSpec } from '../contract/model-spec';
import type { Rules } from '../contract/rules-spec';
import type { ScenarioResult } from '../contract/scenario-result';
import type { ScenarioSpec } from '../contract/scenario-spec';
import { EVERYONE } from '../contract/study';
import type { AppealDraw, UtilitySource } from '../estimation/estimator';
import { estimatorFor } from '../estimation/registry';
import { selectStudents } from '../formula/terms';
import { positionInList, type Market } from '../market/market';
import { admissionUnder, type Setting } from '../mechanisms/admission';
import { listsOf } from '../mechanisms/prepare-round';
import { leversOf, rulesOfScenario } from './levers';
import { tally, type Tally } from './outcomes';
import { sortingOf, type Sorting } from './sorting';

/** The appeal of school types costs several draws' work, and varies little between draws. */
const APPEAL_DRAWS = 50;

export interface ScenarioInput extends Setting {
  /** Today's rules. */
  rules?: Rules;
  scenario: ScenarioSpec;
  fitted?: { model: ModelSpec; state: unknown };
}

export interface DrawOutcome {
  /** One a group. */
  tallies: Tally[];
  /** One a group, where the model describes who goes where. */
  sorting?: Record<'today' | 'scenario', Sorting[]>;
  appeal?: (AppealDraw[] | undefined)[];
  agreement?: number;
  /** Whether the draw's lists were the submitted ones. */
  submitted: boolean;
}

/** A scenario made ready to run. Draws can be run in any order, by any worker. */
export interface Simulation {
  groups: { name: string; students: number }[];
  rules: { today: Rules; scenario: Rules };
  source: Omit<UtilitySource, 'unit' | 'draw'> & Pick<ScenarioResult, 'unit'>;
  run(draw: number): DrawOutcome;
}

/** With no model, a gain is a move up the submitted list, and no place counts as one below its end. */
function submittedLists(market: Market): Omit<UtilitySource, 'unit'> & { unit: 'places' } {
  const lists = listsOf(market);
  const value = (student: number, school: number): number => {
    const position = positionInList(lists, student, school);
    return position >= 0 ? -position : lists.offsets[student] - lists.offsets[student + 1];
  };
  return { unit: 'places', warnings: [], draw: () => ({ lists, value }) };
}

/** Any other rule, such as eligibility or a cap, might turn a student away from a school that has room. */
const ORDERING_RULES = ['mechanism', 'listLimit', 'bands', 'lottery', 'lotteryNumbers', 'lotteries'];

function refusesOnlyWhenFull(rules: Rules): boolean {
  return Object.entries(rules).every(
    ([key, value]) => value === undefined || value === null || ORDERING_RULES.includes(key),
  );
}

export function prepareSimulation(input: ScenarioInput): Simulation {
  const { market, seed, scenario, fitted } = input;
  const source = fitted
    ? estimatorFor(fitted.model).utilities({ market, rules: input.rules, model: fitted.model, seed }, fitted.state)
    : submittedLists(market);
  const today = input.rules ?? source.impliedRules;
  if (!today) {
    throw new InputError({
      code: 'missing-rules',
      cause: "A scenario is compared with today's rules, and the study has none.",
      remedy: 'Choose a mechanism in the Rules step, or add "rules" to the study.',
    });
  }
  const rules = { today, scenario: rulesOfScenario(today, scenario) };
  const [admitToday, admitAfter] = [admissionUnder(input, rules.today), admissionUnder(input, rules.scenario)];
  const shortLists = [rules.today, rules.scenario].every(refusesOnlyWhenFull);
  const change = leversOf(input, scenario, source.unlimited);
  const definitions = [[EVERYONE, '1'], ...Object.entries(input.groups)];
  const members = definitions.map(([, formula]) =>
    selectStudents(market, formula).map((member, student) => member & (source.counted?.[student] ?? 1)),
  );
  const describe = sortingOf(source, members, market.schools.ids.length);
  // The group that the policy is for, or else every named group.
  const explained = definitions.map(([name]) =>
    scenario.prioritise === undefined ? name !== EVERYONE : name === scenario.prioritise,
  );
  const observed =
    market.students.assigned ?? (market.lists && admitToday({ lists: market.lists, draw: 0 }).matching.school);

  return {
    groups: definitions.map(([name], group) => ({ name, students: members[group].reduce((sum, x) => sum + x, 0) })),
    rules,
    source,
    run(draw) {
      // Both regimes see the same parameters, utilities and lottery, so only the policy separates them.
      const utilities = source.draw(draw, shortLists);
      const applications = { lists: utilities.lists, schoolSide: utilities.schoolSide, seats: utilities.seats, draw };
      const before = admitToday(applications).matching.school;
      const after = admitAfter(change(applications)).matching.school;
      return {
        tallies: tally(utilities, before, after, members),
        sorting: describe && { today: describe(before), scenario: describe(after) },
        appeal:
          draw < APPEAL_DRAWS
            ? members.map((group, g) => (explained[g] ? utilities.appeal?.(group) : undefined))
            : undefined,
        agreement: observed && shareAgreeing(before, observed),
        submitted: utilities.lists === market.lists,
      };
    },
  };
}
