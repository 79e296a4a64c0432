import type { ScenarioResult } from '@shared/contract/scenario-result';
import type { Study } from '@shared/contract/study';
import type { Progress } from '@shared/estimation/estimator';
import { selectStudents } from '@shared/formula/terms';
import type { Market } from '@shared/market/market';
import { checkStudy } from '@shared/policy/check-study';
import { prepareSimulation, type DrawOutcome, type ScenarioInput, type Simulation } from '@shared/policy/simulate';
import { summarise } from '@shared/policy/summarise';

const prepared = new WeakMap<ScenarioInput, Simulation>();

function simulationFor(input: ScenarioInput): Simulation {
  const simulation = prepared.get(input) ?? prepareSimulation(input);
  prepared.set(input, simulation);
  return simulation;
}

export const scenarioTasks = {
  checkStudy: (market: Market, study: Study): void => checkStudy(market, study),
  countGroup: (market: Market, formula: string): number => selectStudents(market, formula).reduce((n, x) => n + x, 0),
  simulate(
    input: ScenarioInput,
    { first, count }: { first: number; count: number },
    progress: Progress,
  ): DrawOutcome[] {
    const simulation = simulationFor(input);
    return Array.from({ length: count }, (_, k) => {
      progress(k / count);
      return simulation.run(first + k);
    });
  },
  summarise: (input: ScenarioInput, outcomes: DrawOutcome[]): ScenarioResult =>
    summarise(input, simulationFor(input), outcomes),
};
