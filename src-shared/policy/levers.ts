import { didYouMean, InputError } from '../contract/errors';
import type { Rules } from '../contract/rules-spec';
import type { ScenarioSpec } from '../contract/scenario-spec';
import { selectStudents } from '../formula/terms';
import type { Applications, Setting } from '../mechanisms/admission';
import { seatsOf } from '../mechanisms/prepare-round';

export function rulesOfScenario(today: Rules, scenario: ScenarioSpec): Rules {
  const changes = Object.entries(scenario.rules ?? {}).filter(([, value]) => value !== undefined);
  return { ...today, ...Object.fromEntries(changes) };
}

/** Turns today's applications into the scenario's. The rules themselves are changed by `rulesOfScenario`. */
export function leversOf(
  { market, groups }: Setting,
  scenario: ScenarioSpec,
  unlimited?: Uint8Array,
): (today: Applications) => Applications {
  const prioritised =
    scenario.prioritise === undefined ? undefined : selectStudents(market, groups[scenario.prioritise]);
  const newSeats = Object.entries(scenario.seats ?? {}).map(([id, seats]) => {
    const school = market.schools.ids.indexOf(id);
    if (school >= 0) return { school, seats };
    throw new InputError({
      code: 'unknown-school',
      cause: `It changes the seats of "${id}", which is not a school in the data.`,
      remedy: `${didYouMean(id, market.schools.ids)}Use an id from the schools table.`,
    });
  });
  return (today) => {
    const seats = (today.seats ?? seatsOf(market)).slice();
    for (const change of newSeats) if (!unlimited?.[change.school]) seats[change.school] = change.seats;
    return { ...today, seats, prioritised };
  };
}
