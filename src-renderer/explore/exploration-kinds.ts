import { isShare } from '@shared/analyses/exploration/describe/words';
import { dialsOf, isWhole, withDial } from '@shared/analyses/exploration/dials';
import type { ExplorationSpec, Outcome } from '@shared/analyses/exploration/spec';
import type { ScenarioSpec } from '@shared/policy/scenario-spec';
import type { Study } from '@shared/study/study';

export type Kind = ExplorationSpec['kind'];

/** An exploration of any kind, while it is being filled in. */
export interface Draft {
  kind: Kind;
  name: string;
  scenario?: string;
  model?: string;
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
    help: 'Finds the schools where some more seats would help most, today or on top of a scenario.',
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

export function firstModel({ models }: Study): string | undefined {
  return models.find(({ student }) => student.length > 0)?.name;
}

export function blankDraft(kind: Kind, name: string, study: Study): Draft {
  if (kind === 'seats')
    return {
      kind,
      name,
      model: firstModel(study),
      seats: 100,
      outcome: { measure: firstModel(study) ? 'welfare' : 'firstChoice' },
    };
  const scenario = study.scenarios.find((one) => dialsOf(one).length > 0) ?? study.scenarios[0];
  const group = Object.keys(study.groups).at(0);
  const target: Outcome = group === undefined ? { measure: 'unplaced' } : { measure: 'dissimilarity', group };
  const own: Record<typeof kind, Partial<Draft>> = {
    sweep: { ...rangeFor(study, scenario), outcomes: [target, { measure: 'welfare' }] },
    goal: { ...rangeFor(study, scenario), outcome: target },
    robustness: {},
  };
  return { kind, name, scenario: scenario.name, ...own[kind] };
}
