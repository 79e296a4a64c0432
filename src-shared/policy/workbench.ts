import { seatsOf } from '../admission/clearing/prepare-round';
import { coveredSchools } from '../admission/rules/formulas';
import { staysOpen } from '../behaviour/regime';
import { EVERYONE } from '../market/input/outcomes-spec';
import { isImpossible, type Problem } from '../text/errors';
import { MEASURES } from './measures/registry';
import type { Summary } from './outcomes/totals';
import type { ScenarioResult } from './scenario-result';
import type { ScenarioSpec } from './scenario-spec';
import { Baseline, prepareSimulation, type BaselineInput, type DrawOutcome, type Simulation } from './simulate';
import { resultOf } from './summarise';

const KEPT = 6;
const CROWDING_DRAWS = 5;

export interface Batch {
  scenarios: ScenarioSpec[];
  first: number;
  count: number;
  /** Leaves out the figures of each school. */
  brief?: boolean;
}

/** A scenario's draws in order, or why it cannot happen. With `certain`, there is one, and all others are the same. */
export type Draws = { outcomes: DrawOutcome[]; certain: boolean } | { impossible: Problem };

/** What a worker keeps between batches: today's side, and the scenarios that it has made ready. */
export class Workbench {
  private readonly baseline: Baseline;
  private readonly ready = new Map<string, Simulation>();

  constructor(private readonly input: BaselineInput) {
    this.baseline = new Baseline(input);
  }

  private simulation(scenario: ScenarioSpec): Simulation {
    const key = JSON.stringify(scenario);
    const simulation = this.ready.get(key) ?? prepareSimulation({ ...this.input, scenario }, this.baseline);
    this.ready.set(key, simulation);
    return simulation;
  }

  /** Scenarios take turns on each draw, so that today's round is played once for all. */
  run({ scenarios, first, count, brief }: Batch): Draws[] {
    const wanted = scenarios.map((scenario) => JSON.stringify(scenario));
    // The oldest go first. A few are kept, since jobs that run side by side share workers.
    const idle = [...this.ready.keys()].filter((key) => !wanted.includes(key));
    for (const key of idle.slice(0, -KEPT)) this.ready.delete(key);
    const all: Draws[] = scenarios.map(() => ({ outcomes: [], certain: false }));
    for (let draw = first; draw < first + count; draw++) {
      all.forEach((own, at) => {
        if ('impossible' in own || own.certain) return;
        try {
          const simulation = this.simulation(scenarios[at]);
          const figures = Object.entries(simulation.run(draw));
          own.outcomes.push(
            Object.fromEntries(brief ? figures.filter(([name]) => !name.startsWith('school.')) : figures),
          );
          own.certain = simulation.isCertain();
        } catch (error) {
          if (!isImpossible(error)) throw error;
          all[at] = { impossible: error.problem };
        }
      });
    }
    return all;
  }

  result(scenario: ScenarioSpec, summary: Summary, draws: number): ScenarioResult {
    return resultOf({ ...this.input, scenario }, this.simulation(scenario), summary, draws);
  }

  trySeats({ scenario, outcome, allocations, first, count }: SeatTries): number[] {
    const { regime, baseline, run, isCertain } = this.simulation(scenario);
    const schoolOf = new Map(regime.market.schools.ids.map((id, school) => [id, school]));
    const { measure, group = EVERYONE } = outcome;
    const at =
      MEASURES.named(measure).kind === 'total' ? 0 : baseline.lenses.groups.findIndex(({ name }) => name === group);
    const sums = allocations.map(() => 0);
    let draws = 0;
    for (; draws < count && !(draws > 0 && isCertain()); draws++) {
      allocations.forEach((allocation, k) => {
        const extra = new Int32Array(schoolOf.size);
        for (const [school, seats] of allocation) extra[schoolOf.get(school)!] = seats;
        const figures = run(first + draws, extra);
        sums[k] += (figures[`${measure} scenario`] ?? figures[measure])?.[at] ?? NaN;
      });
    }
    return sums.map((sum) => sum / draws);
  }

  crowded(scenario: ScenarioSpec, schools?: string): Crowded[] {
    const { regime, waiting } = this.simulation(scenario);
    const draws = Array.from({ length: CROWDING_DRAWS }, (_, draw) => waiting(draw));
    const [covered, seats] = [coveredSchools(regime.market, schools), seatsOf(regime.market)];
    return regime.market.schools.ids
      .map((school, at) => ({
        school,
        seats: seats[at],
        waiting: draws.reduce((sum, one) => sum + one[at], 0) / draws.length,
      }))
      .filter((one, at) => covered[at] && staysOpen(regime, at) && one.waiting > 0)
      .sort((a, b) => b.waiting - a.waiting);
  }
}

/** A school that turns students away. */
export interface Crowded {
  school: string;
  seats: number;
  waiting: number;
}

/** Ways to add seats to a scenario, each to be scored by its mean figure over some draws. */
export interface SeatTries {
  scenario: ScenarioSpec;
  outcome: { measure: string; group?: string };
  allocations: [school: string, seats: number][][];
  first: number;
  count: number;
}
