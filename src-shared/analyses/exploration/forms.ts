import { MEASURES } from '../../policy/measures/registry';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { choice, named, SCHOOLS_FIELD, type Field, type Fields } from '../../settings/fields';
import type { SpecForm } from '../analysis';
import { firstModel, type Plan } from '../plan';
import { isShareMeasure } from '../scenario/describe/words';
import { modelField } from '../scenario/fields';
import { dialLabel, isShare } from './describe/words';
import { dialsOf, isWhole, withDial } from './dials';
import type { ExplorationSpec, Outcome, SeatsSpec, SweepSpec } from './spec';

/** An exploration of any kind, while it is being filled in. A target that is still blank is null. */
type Draft = Partial<Omit<SweepSpec, 'kind'> & Omit<SeatsSpec, 'kind'>> & {
  kind: string;
  below?: number | null;
  above?: number | null;
};

/** A number of the scenario to vary, with a range to start from. */
function rangeFor(
  study: Plan,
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

function outcomeRow(
  label: string,
  outcome: Outcome,
  { groups }: Plan,
  changed: (outcome: Outcome) => Partial<Draft>,
): Field {
  const measures = MEASURES.all.map(({ name, label: text }) => ({ value: name, label: text }));
  const whom = choice('group', `${label}, for whom`, named(Object.keys(groups)), 'All students');
  return {
    type: 'row',
    fields: [
      {
        ...choice('measure', label, measures),
        value: outcome.measure,
        set: (measure?: string) => changed({ ...outcome, measure: measure! }),
      },
      MEASURES.named(outcome.measure).kind !== 'total' && {
        ...whom,
        value: outcome.group,
        set: (group?: string) => changed({ ...outcome, group }),
      },
    ],
  };
}

const scenarioIn = ({ scenarios }: Plan, name?: string): ScenarioSpec =>
  scenarios.find((one) => one.name === name) ?? scenarios[0];

function scenarioField(study: Plan, follow: (name?: string) => Partial<Draft> = () => ({}), none?: string): Field {
  return {
    ...choice('scenario', 'Scenario', named(study.scenarios.map(({ name }) => name)), none),
    set: (scenario?: string) => ({ scenario, ...follow(scenario) }),
  };
}

function rangeFields(draft: Draft, study: Plan): Fields {
  const scenario = scenarioIn(study, draft.scenario);
  const dials = dialsOf(scenario, study.rules).map(({ path }) => ({ value: path, label: dialLabel(path) }));
  const type = isShare(draft.vary ?? '') ? 'percent' : 'number';
  const vary: Field = { ...choice('vary', 'Vary', dials), set: (path?: string) => rangeFor(study, scenario, path) };
  return [
    scenarioField(study, (name) => rangeFor(study, scenarioIn(study, name))),
    dials.length > 0
      ? { type: 'row', fields: [vary, { type, key: 'from', label: 'From' }, { type, key: 'to', label: 'To' }] }
      : {
          type: 'note',
          text: 'This scenario has no number to vary. Give it one in the Policies step, such as a reserve.',
        },
  ];
}

const startingScenario = ({ scenarios }: Plan): ScenarioSpec =>
  scenarios.find((one) => dialsOf(one).length > 0) ?? scenarios[0];
const startingRange = (study: Plan): Partial<Draft> => ({
  scenario: startingScenario(study).name,
  ...rangeFor(study, startingScenario(study)),
});

function startingOutcome({ groups }: Plan): Outcome {
  const group = Object.keys(groups).at(0);
  return group === undefined ? { measure: 'unplaced' } : { measure: 'dissimilarity', group };
}

const SIDES = [
  { value: 'below', label: 'Below' },
  { value: 'above', label: 'Above' },
];

const KINDS: Record<ExplorationSpec['kind'], Omit<SpecForm<Draft>, 'start'> & { start(study: Plan): Partial<Draft> }> =
  {
    sweep: {
      title: 'Trade-off',
      action: 'Draw a trade-off',
      help: 'Varies one number in a scenario, and draws one outcome against another.',
      start: (study) => ({ ...startingRange(study), outcomes: [startingOutcome(study), { measure: 'welfare' }] }),
      fields: (draft, study) => [
        ...rangeFields(draft, study),
        ...['Across', 'Up'].map((label, at) =>
          outcomeRow(label, draft.outcomes![at], study, (one) => ({ outcomes: draft.outcomes!.with(at, one) })),
        ),
      ],
    },
    goal: {
      title: 'Target',
      action: 'Meet a target',
      help: 'Finds the first setting that meets a target, such as the smallest reserve that brings segregation below 30%.',
      start: (study) => ({ ...startingRange(study), outcome: startingOutcome(study), below: null }),
      fields(draft, study) {
        const side = draft.above === undefined ? 'below' : 'above';
        const aim: Fields = [
          {
            ...choice('side', 'Should be', SIDES),
            value: side,
            set: (other?: string) => ({ [side]: undefined, [other!]: draft[side] }),
          },
          {
            type: isShareMeasure(draft.outcome!.measure) ? 'percent' : 'number',
            key: side,
            label: 'Target',
            set: (target?: number) => ({ [side]: target ?? null }),
          },
        ];
        return [
          ...rangeFields(draft, study),
          outcomeRow('Outcome', draft.outcome!, study, (outcome) => ({ outcome })),
          { type: 'row', fields: aim },
        ];
      },
    },
    seats: {
      title: 'More seats',
      action: 'Place more seats',
      help: 'Finds the schools where some more seats would help most, today or on top of a scenario.',
      available: () => true,
      start: (study) => ({
        model: firstModel(study),
        seats: 100,
        outcome: { measure: firstModel(study) ? 'welfare' : 'firstChoice' },
      }),
      fields: (draft, study) => [
        scenarioField(study, (name) => ({ model: name ? undefined : firstModel(study) }), 'None: start from today'),
        draft.scenario === undefined && modelField(study),
        { type: 'whole', key: 'seats', label: 'Seats to place' },
        SCHOOLS_FIELD,
        outcomeRow('To improve', draft.outcome ?? { measure: 'welfare' }, study, (outcome) => ({ outcome })),
      ],
    },
    robustness: {
      title: 'Robustness',
      action: 'Check robustness',
      help: 'Runs a scenario under every model, and flags conclusions that change sign.',
      start: (study) => ({ scenario: startingScenario(study).name }),
      fields: (_, study) => [scenarioField(study)],
    },
  };

export const EXPLORATION_FORMS = Object.entries(KINDS).map(([kind, own]): SpecForm<Draft> => ({
  available: ({ scenarios }) => scenarios.length > 0,
  ...own,
  edits: (spec) => spec.kind === kind,
  start: (study) => ({ kind, ...own.start(study) }),
  fields(draft, study, profile) {
    const none = draft.scenario === undefined ? String(DEFAULT_DRAWS) : 'As the scenario';
    return [
      ...own.fields(draft, study, profile),
      { type: 'whole', key: 'draws', label: 'Simulated rounds for each version', none },
    ];
  },
}));
