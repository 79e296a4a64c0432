import type { ExplorationSpec, Outcome } from '@shared/contract/exploration-spec';
import type { ScenarioSpec } from '@shared/contract/scenario-spec';
import type { Study } from '@shared/contract/study';
import { dialsOf, isWhole, withDial } from '@shared/policy/explore/dials';
import { isShare } from '@shared/presentation/exploration/words';

export type Kind = ExplorationSpec['kind'];

/** An exploration of any kind, while it is being filled in. */
export interface Draft {
  kind: Kind;
  name: string;
  scenario: string;
  draws?: number;
  vary?: string;
  from?: number;
  to?: number;
  outcomes?: Outcome[];
  outcome?: Outcome;
  below?: number;
  above?: number;
  seats?: number;
  schools?: string;
}

export const EXPLORATION_KINDS: Record<Kind, { title: string; action: string; help: string }> = {
  sweep: {
    title: 'Trade-off',
    action: 'Draw a trade-off',
    help: 'Varies one number in a scenario, and draws one outcome against another.',
  },
  goal: {
    title: 'Target',
    action: 'Meet a target',
    help: 'Finds the first setting that meets a target, such as the smallest reserve that brings segregation below 30%.',
  },
  seats: {
    title: 'More seats',
    action: 'Place more seats',
    help: 'Finds the schools where some more seats would help most, on top of a scenario. For today’s rules, use one that changes nothing.',
  },
  robustness: {
    title: 'Robustness',
    action: 'Check robustness',
    help: 'Runs a scenario under every model, and flags conclusions that change sign.',
  },
};

/** A number of the scenario to vary, with a range to start from. */
export function rangeFor(
  study: Study,
  scenario: ScenarioSpec,
  path = (dialsOf(scenario).at(0) ?? dialsOf(scenario, study.rules).at(0))?.path,
): Partial<Draft> {
  if (path === undefined) return { vary: undefined };
  const [base, dial] = withDial(scenario, study.rules, path);
  const counts = isWhole(base, dial) && path.startsWith('rules.') && !path.endsWith('seats');
  return {
    vary: path,
    from: counts ? 1 : 0,
    to:
      isShare(path) && dial.value >= 0
        ? Math.max(0.5, dial.value)
        : isShare(path)
          ? dial.value
          : Number((2 * dial.value).toPrecision(1)) || 10,
  };
}

export function blankDraft(kind: Kind, name: string, study: Study): Draft {
  const scenario = study.scenarios.find((one) => dialsOf(one).length > 0) ?? study.scenarios[0];
  const group = Object.keys(study.groups).at(0);
  const target: Outcome = group === undefined ? { measure: 'unplaced' } : { measure: 'dissimilarity', group };
  const own: Record<Kind, Partial<Draft>> = {
    sweep: { ...rangeFor(study, scenario), outcomes: [target, { measure: 'welfare' }] },
    goal: { ...rangeFor(study, scenario), outcome: target },
    seats: { seats: 100, outcome: { measure: 'welfare' } },
    robustness: {},
  };
  return { kind, name, scenario: scenario.name, ...own[kind] };
}
