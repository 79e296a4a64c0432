import { MEASURES } from '../../policy/measures/registry';
import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { Crowded } from '../../policy/workbench';
import { impossible } from '../../text/errors';
import { msg } from '../../text/message';
import { warningsAmong, type Lab } from './lab';
import { commonTo, trialOf } from './measures';
import type { SeatsResult } from './result';
import { searchSeats, type Allocation } from './seat-search';
import { outcomesNamedBy, type SeatsSpec } from './spec';

/** A round with a model costs many draws, so its steps are at least this share of the seats. */
const LOTS = 10;
const SEARCH_DRAWS = { withModel: 20, without: 5 };
const SHOWN_ALONE = 5;

/** In proportion to size, by largest remainders. */
function bySize(schools: Crowded[], seats: number): Allocation {
  const total = schools.reduce((sum, one) => sum + Math.max(1, one.seats), 0);
  const due = schools.map((one) => (seats * Math.max(1, one.seats)) / total);
  const spare = seats - due.reduce((sum, share) => sum + Math.floor(share), 0);
  const rounded = [...due.keys()].sort((a, b) => (due[b] % 1) - (due[a] % 1)).slice(0, spare);
  return new Map(schools.map(({ school }, at) => [school, Math.floor(due[at]) + Number(rounded.includes(at))]));
}

/**
 * Searches every school that turns students away for where seats help most. The result is then measured on draws that
 * the search never saw, so that luck in the search does not flatter it.
 */
export async function placeSeats(
  lab: Lab,
  spec: SeatsSpec,
  scenario: ScenarioSpec,
  draws: number,
): Promise<SeatsResult> {
  const outcomes = outcomesNamedBy(spec);
  const crowded = await lab.crowded(scenario, spec.schools);
  if (crowded.length === 0)
    throw impossible(msg('exploration.noneTheseSchools'), msg('exploration.chooseOtherSchools'));
  const withMore = (allocation: Allocation): ScenarioSpec => ({
    ...scenario,
    addSeats: [...(scenario.addSeats ?? []), ...[...allocation].map(([school, seats]) => ({ school, seats }))],
  });
  const sign = MEASURES.named(outcomes[0].measure).lowerIsBetter ? -1 : 1;
  // This refuses an outcome that has no figure, before the long work.
  lab.stage(0, 0.01);
  commonTo(await lab.run([scenario], 1, draws), outcomes);
  const hasModel = scenario.model !== undefined;
  const lot = hasModel ? Math.ceil(spec.seats / LOTS) : Math.ceil(spec.seats / LOTS ** 2);
  const tries = {
    scenario,
    outcome: outcomes[0],
    first: draws,
    count: Math.min(draws, SEARCH_DRAWS[hasModel ? 'withModel' : 'without']),
  };
  const { allocation, promising } = await searchSeats(crowded, spec.seats, lot, async (allocations, done) => {
    lab.stage(0.01 + 0.54 * done, 0.55);
    const figures = await lab.trySeats({ ...tries, allocations: allocations.map((one) => [...one]) });
    return figures.map((figure) => (Number.isNaN(figure) ? -Infinity : sign * figure));
  });
  const firstChoices = promising.slice(0, SHOWN_ALONE);

  lab.stage(0.55, 1);
  const singles = firstChoices.map((school): Allocation => new Map([[school, spec.seats]]));
  const attempts = await lab.run([new Map(), allocation, bySize(crowded, spec.seats), ...singles].map(withMore), draws);
  const [without, best, spread, ...alone] = attempts.map((attempt) => trialOf(attempt, outcomes));
  return {
    kind: 'seats',
    name: spec.name,
    spec,
    scenario,
    draws,
    ...commonTo(attempts, outcomes),
    oversubscribed: crowded.length,
    tried: crowded.length,
    lot,
    allocation: [...allocation].map(([school, seats]) => ({ school, seats })).sort((a, b) => b.seats - a.seats),
    without,
    best,
    spread,
    alone: firstChoices.map((school, at) => ({ school, ...alone[at] })),
    warnings: warningsAmong(attempts),
  };
}
