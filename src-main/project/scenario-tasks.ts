import type { Crowded, SeatTries } from '@shared/analyses/exploration/lab';
import { selectStudents } from '@shared/market/formula/terms';
import type { Market } from '@shared/market/market';
import type { Summary } from '@shared/policy/outcomes/totals';
import type { ScenarioResult } from '@shared/policy/scenario-result';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { BaselineInput } from '@shared/policy/simulate';
import { Workbench, type Batch, type Draws } from '@shared/policy/workbench';
import { checkStudy } from '@shared/study/check-study';
import type { Study } from '@shared/study/study';

const benches = new WeakMap<BaselineInput, Workbench>();

function benchFor(input: BaselineInput): Workbench {
  const bench = benches.get(input) ?? new Workbench(input);
  benches.set(input, bench);
  return bench;
}

export const scenarioTasks = {
  checkStudy: (market: Market, study: Study): void => checkStudy(market, study),
  countGroup: (market: Market, formula: string): number => selectStudents(market, formula).reduce((n, x) => n + x, 0),
  simulate(input: BaselineInput, batch: Batch): { draws: Draws[]; ms: number } {
    const [bench, started] = [benchFor(input), performance.now()];
    return { draws: bench.run(batch), ms: performance.now() - started };
  },
  summarise: (
    input: BaselineInput,
    args: { scenario: ScenarioSpec; summary: Summary; draws: number },
  ): ScenarioResult => benchFor(input).result(args.scenario, args.summary, args.draws),
  trySeats: (input: BaselineInput, tries: SeatTries): number[] => benchFor(input).trySeats(tries),
  crowded: (input: BaselineInput, args: { scenario: ScenarioSpec; schools?: string }): Crowded[] =>
    benchFor(input).crowded(args.scenario, args.schools),
};
