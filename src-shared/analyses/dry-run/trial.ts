import type { Population } from '../../behaviour/population';
import type { Market } from '../../market/market';
import type { ModelSpec } from '../../models/keys';
import type { Model } from '../../models/model';
import { estimatorFor } from '../../models/registry';
import { refuse, type Named, type Simulated, type World, type WorldInput } from '../../models/world';
import { Random } from '../../numerics/random';
import type { Interval } from '../../numerics/summary';
import type { ScenarioResult } from '../../policy/scenario-result';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { Baseline, prepareSimulation } from '../../policy/simulate';
import { summarise } from '../../policy/summarise';
import { msg, type Text } from '../../text/message';
import type { EffectMeasure } from './result';

export interface DryRunInput extends WorldInput {
  scenario?: ScenarioSpec;
}

/** An estimate with its 95% interval, and what it should have been. */
export interface Attempt extends Interval {
  truth: number;
}

export interface Effects {
  unit: ScenarioResult['unit'];
  attempts: ({ group: string; students: number; measure: EffectMeasure } & Attempt)[];
}

/** What came of one simulated market. */
export interface Trial {
  /** Why it gave no usable fit. */
  failure?: Text;
  coefficients: (Named & Interval)[];
  effects?: Effects;
}

const EFFECTS = ['winners', 'losers', 'welfare'] as const;
/** Enough for the ends of an interval to be within a tenth of its width. */
const MOST_DRAWS = 100;
/** The true effect varies only with the lottery. */
const TRUE_DRAWS = 20;

const worlds = new WeakMap<DryRunInput, World>();

function worldOf(input: WorldInput): World {
  const model = estimatorFor(input.model).resolve?.(input) ?? input.model;
  const { label, dryRun } = estimatorFor(model);
  return dryRun?.world({ ...input, model }) ?? refuse(msg('dryRun.methodNoDry', { label }), msg('dryRun.remove'));
}

/** The fit that stands in for the full one, where the study asks for that and the model has it. */
export function quickFitOf(model: ModelSpec): NonNullable<Model['dryRun']>['quickFit'] {
  return model.dryRun?.quick ? estimatorFor(model).dryRun?.quickFit : undefined;
}

export function worldFor(input: DryRunInput): World {
  if (!worlds.has(input)) worlds.set(input, worldOf(input));
  return worlds.get(input)!;
}

/** The seed of one market's lottery, fit and scenario. */
export function seedOf({ seed }: DryRunInput, index: number): number {
  return new Random(seed, 'dry-run seed', index).integer(2 ** 31);
}

function simulate(input: DryRunInput, index: number): Simulated {
  return worldFor(input).simulate(new Random(input.seed, 'dry-run market', index), seedOf(input, index));
}

export function simulatedMarket(input: DryRunInput, index: number): Market {
  return simulate(input, index).market;
}

/** The scenario in one simulated market: with the preferences that made it, and with those estimated from it. */
export function policyEffects(input: DryRunInput, { index, state }: { index: number; state: unknown }): Effects {
  const { rules, groups, model } = input;
  const { market, source } = simulate(input, index);
  const run = (draws: number, known?: Population): ScenarioResult => {
    const scenario = { ...input.scenario!, model: model.name };
    const setting = { market, rules, groups, seed: seedOf(input, index), scenario, fitted: { model, state } };
    const simulation = prepareSimulation(setting, new Baseline(setting, known));
    return summarise(
      setting,
      simulation,
      Array.from({ length: draws }, (_, draw) => simulation.run(draw)),
    );
  };
  const draws = Math.min(MOST_DRAWS, input.scenario!.draws ?? DEFAULT_DRAWS);
  const [estimated, real] = [run(draws), run(Math.min(TRUE_DRAWS, draws), source)];
  const attempts = Object.entries(estimated.groups).flatMap(([group, outcome]) =>
    EFFECTS.flatMap((measure) => {
      const [interval, truth] = [outcome[measure], real.groups[group][measure]?.mean];
      const isComparable = measure !== 'welfare' || estimated.unit === real.unit;
      return interval && truth !== undefined && isComparable
        ? [{ group, students: outcome.students, measure, truth, ...interval }]
        : [];
    }),
  );
  return { unit: real.unit, attempts };
}
