import type { ScenarioSpec } from '../../policy/scenario-spec';
import type { BaselineInput } from '../../policy/simulate';
import type { Crowded, SeatTries } from '../../policy/workbench';
import { InputError, type Warning } from '../../text/errors';
import { msg } from '../../text/message';
import type { Job } from '../job';
import { benchFor, hasResult, simulateDraws, type Attempt } from '../scenario/draws';
import { todayUnder, type Today } from '../scenario/today';
import type { ExplorationSpec } from './spec';

/** How an exploration runs versions of a scenario. */
export interface Lab {
  /** Runs scenarios of one model on the same draws, from draw `first` on. An impossible one fails alone. */
  run(scenarios: ScenarioSpec[], draws: number, first?: number): Promise<Attempt[]>;
  /** Among the schools that a formula picks, the most wanted first. */
  crowded(scenario: ScenarioSpec, schools?: string): Promise<Crowded[]>;
  /** One figure for each allocation, far more quickly than `run`. */
  trySeats(tries: SeatTries): Promise<number[]>;
  /** Says that the runs until the next call make up this part of the work. */
  stage(from: number, to: number): void;
}

/** One warning of each kind, since versions of a scenario differ only in their figures. */
export function warningsAmong(attempts: Attempt[]): Warning[] {
  const all = attempts.filter(hasResult).flatMap(({ warnings }) => warnings);
  return all.filter(({ code }, at) => all.findIndex((other) => other.code === code) === at);
}

export const trySeats = (input: BaselineInput, tries: SeatTries): number[] => benchFor(input).trySeats(tries);

export const crowded = (input: BaselineInput, args: { scenario: ScenarioSpec; schools?: string }): Crowded[] =>
  benchFor(input).crowded(args.scenario, args.schools);

export function labFor(job: Job, spec: ExplorationSpec): Lab {
  // No exploration looks at deciles or areas.
  const today = ({ model }: ScenarioSpec): Promise<Today> =>
    todayUnder(job, model, { fee: job.study.outcomes?.fee, income: null, area: null }, {});
  let [from, to] = [0, 1];
  return {
    stage: (...span) => void ([from, to] = span),
    async run(scenarios, draws, first) {
      try {
        const { input, inheritDoubts } = await today(scenarios[0]);
        const progress = (fraction: number): void =>
          job.progress(from + fraction * (to - from), msg('exploration.tryingVersionsScenario'));
        const attempts = await simulateDraws(job, input, { scenarios, draws, first, brief: true, progress });
        attempts.filter(hasResult).forEach(inheritDoubts);
        return attempts;
      } catch (error) {
        // A model that cannot be fitted should not hide what the others say.
        if (spec.kind !== 'robustness' || !(error instanceof InputError)) throw error;
        return scenarios.map(({ name }) => ({ name, problem: error.problem }));
      }
    },
    async trySeats(tries) {
      const { input } = await today(tries.scenario);
      job.progress(from, msg('exploration.tryingSeatsEach'));
      const size = Math.ceil(tries.allocations.length / job.workers);
      const parts = Array.from({ length: Math.ceil(tries.allocations.length / size) }, (_, part) =>
        job.run(trySeats, input, { ...tries, allocations: tries.allocations.slice(part * size, (part + 1) * size) }),
      );
      return (await Promise.all(parts)).flat();
    },
    crowded: async (scenario, schools) => job.run(crowded, (await today(scenario)).input, { scenario, schools }),
  };
}
