import type { SeatsResult } from '../../contract/exploration-result';
import { outcomesNamedBy, type SeatsSpec } from '../../contract/exploration-spec';
import type { ScenarioSpec } from '../../contract/scenario-spec';
import { impossible } from '../levers/lever';
import { warningsAmong, type Crowded, type Lab } from './lab';
import { commonTo, LOWER_IS_BETTER, trialOf } from './measures';

const MOST_TRIED = 30;
const LOTS = 10;
const SEARCH_DRAWS = 20;
/** How many of the most promising schools are tried again after each lot, and alone at the end. */
const SHORTLIST = 5;

type Allocation = Map<string, number>;

/** In proportion to size, by largest remainders. */
function bySize(schools: Crowded[], seats: number): Allocation {
  const total = schools.reduce((sum, one) => sum + Math.max(1, one.seats), 0);
  const due = schools.map((one) => (seats * Math.max(1, one.seats)) / total);
  const spare = seats - due.reduce((sum, share) => sum + Math.floor(share), 0);
  const rounded = [...due.keys()].sort((a, b) => (due[b] % 1) - (due[a] % 1)).slice(0, spare);
  return new Map(schools.map(({ school }, at) => [school, Math.floor(due[at]) + Number(rounded.includes(at))]));
}

/**
 * Gives seats out a lot at a time, each to the school where it helps most. The result is then measured on draws that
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
    throw impossible(
      'None of these schools turns anyone away, so more seats would stay empty.',
      'Choose other schools.',
    );
  const candidates = crowded.slice(0, MOST_TRIED);
  const withMore = (allocation: Allocation): ScenarioSpec => ({
    ...scenario,
    addSeats: [...(scenario.addSeats ?? []), ...[...allocation].map(([school, seats]) => ({ school, seats }))],
  });
  const sign = LOWER_IS_BETTER.includes(outcomes[0].measure) ? -1 : 1;
  async function scores(allocations: Allocation[]): Promise<number[]> {
    const attempts = await lab.run(allocations.map(withMore), Math.min(draws, SEARCH_DRAWS), draws);
    commonTo(attempts, outcomes);
    return attempts.map((attempt) => sign * (trialOf(attempt, outcomes).figures?.[0].mean ?? -sign * Infinity));
  }

  const lot = Math.ceil(spec.seats / LOTS);
  const allocation: Allocation = new Map();
  // What a lot at each school added when it was last tried. It seldom adds more once other schools have grown.
  const promise = new Map(candidates.map(({ school }) => [school, Infinity]));
  const ranked = (): string[] =>
    [...promise].sort(([, a], [, b]) => Number(b > a) - Number(a > b)).map(([school]) => school);
  lab.stage(0, 0.01);
  let [score] = await scores([allocation]);
  let firstChoices: string[] | undefined;
  for (let given = 0; given < spec.seats; given += lot) {
    lab.stage(0.01 + (0.5 * given) / spec.seats, 0.01 + (0.5 * (given + lot)) / spec.seats);
    const grown = (school: string): Allocation =>
      new Map(allocation).set(school, (allocation.get(school) ?? 0) + Math.min(lot, spec.seats - given));
    const fresh = new Map<string, number>();
    while (!fresh.has(ranked()[0])) {
      const schools = ranked()
        .filter((school) => !fresh.has(school))
        .slice(0, given === 0 ? Infinity : SHORTLIST);
      (await scores(schools.map(grown))).forEach((own, at) => {
        fresh.set(schools[at], own);
        promise.set(schools[at], own - score);
      });
    }
    const [winner] = ranked();
    firstChoices ??= ranked().slice(0, SHORTLIST);
    allocation.set(winner, grown(winner).get(winner) ?? 0);
    score = fresh.get(winner) ?? score;
  }

  lab.stage(0.55, 1);
  const singles = (firstChoices ?? []).map((school): Allocation => new Map([[school, spec.seats]]));
  const attempts = await lab.run(
    [new Map(), allocation, bySize(candidates, spec.seats), ...singles].map(withMore),
    draws,
  );
  const [without, best, spread, ...alone] = attempts.map((attempt) => trialOf(attempt, outcomes));
  return {
    kind: 'seats',
    name: spec.name,
    spec,
    scenario,
    draws,
    ...commonTo(attempts, outcomes),
    oversubscribed: crowded.length,
    tried: candidates.length,
    lot,
    allocation: [...allocation].map(([school, seats]) => ({ school, seats })).sort((a, b) => b.seats - a.seats),
    without,
    best,
    spread,
    alone: (firstChoices ?? []).map((school, at) => ({ school, ...alone[at] })),
    warnings: warningsAmong(attempts),
  };
}
