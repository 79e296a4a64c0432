import { MEASURES } from '../../policy/measures/registry';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { choice, named, SCHOOLS_FIELD, type Field, type Fields } from '../../settings/fields';
import { msg, type Text } from '../../text/message';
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
  label: Text,
  outcome: Outcome,
  { groups }: Plan,
  changed: (outcome: Outcome) => Partial<Draft>,
): Field {
  const measures = MEASURES.all.map(({ name, label: text }) => ({ value: name, label: text }));
  const whom = choice(
    'group',
    msg('exploration.whom', { label }),
    named(Object.keys(groups)),
    msg('exploration.allStudents'),
  );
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

function scenarioField(study: Plan, follow: (name?: string) => Partial<Draft> = () => ({}), none?: Text): Field {
  return {
    ...choice('scenario', msg('exploration.scenario'), named(study.scenarios.map(({ name }) => name)), none),
    set: (scenario?: string) => ({ scenario, ...follow(scenario) }),
  };
}

function rangeFields(draft: Draft, study: Plan): Fields {
  const scenario = scenarioIn(study, draft.scenario);
  const dials = dialsOf(scenario, study.rules).map(({ path }) => ({ value: path, label: dialLabel(path) }));
  const type = isShare(draft.vary ?? '') ? 'percent' : 'number';
  const vary: Field = {
    ...choice('vary', msg('exploration.vary'), dials),
    set: (path?: string) => rangeFor(study, scenario, path),
  };
  return [
    scenarioField(study, (name) => rangeFor(study, scenarioIn(study, name))),
    dials.length > 0
      ? {
          type: 'row',
          fields: [
            vary,
            { type, key: 'from', label: msg('exploration.from') },
            { type, key: 'to', label: msg('exploration.to') },
          ],
        }
      : {
          type: 'note',
          text: msg('exploration.scenarioNoNumberVary'),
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
  { value: 'below', label: msg('exploration.below') },
  { value: 'above', label: msg('exploration.above') },
];

const KINDS: Record<ExplorationSpec['kind'], Omit<SpecForm<Draft>, 'start'> & { start(study: Plan): Partial<Draft> }> =
  {
    sweep: {
      title: msg('exploration.tradeOff'),
      action: msg('exploration.drawTradeOff'),
      help: msg('exploration.variesOneNumber'),
      start: (study) => ({ ...startingRange(study), outcomes: [startingOutcome(study), { measure: 'welfare' }] }),
      fields: (draft, study) => [
        ...rangeFields(draft, study),
        ...[msg('exploration.across'), msg('exploration.up')].map((label, at) =>
          outcomeRow(label, draft.outcomes![at], study, (one) => ({ outcomes: draft.outcomes!.with(at, one) })),
        ),
      ],
    },
    goal: {
      title: msg('exploration.target'),
      action: msg('exploration.meetTarget'),
      help: msg('exploration.findsFirstSetting'),
      start: (study) => ({ ...startingRange(study), outcome: startingOutcome(study), below: null }),
      fields(draft, study) {
        const side = draft.above === undefined ? 'below' : 'above';
        const aim: Fields = [
          {
            ...choice('side', msg('exploration.should'), SIDES),
            value: side,
            set: (other?: string) => ({ [side]: undefined, [other!]: draft[side] }),
          },
          {
            type: isShareMeasure(draft.outcome!.measure) ? 'percent' : 'number',
            key: side,
            label: msg('exploration.target'),
            set: (target?: number) => ({ [side]: target ?? null }),
          },
        ];
        return [
          ...rangeFields(draft, study),
          outcomeRow(msg('exploration.outcome'), draft.outcome!, study, (outcome) => ({ outcome })),
          { type: 'row', fields: aim },
        ];
      },
    },
    seats: {
      title: msg('exploration.moreSeats'),
      action: msg('exploration.placeMoreSeats'),
      help: msg('exploration.findsSchoolsWhere'),
      available: () => true,
      start: (study) => ({
        model: firstModel(study),
        seats: 100,
        outcome: { measure: firstModel(study) ? 'welfare' : 'firstChoice' },
      }),
      fields: (draft, study) => [
        scenarioField(
          study,
          (name) => ({ model: name ? undefined : firstModel(study) }),
          msg('exploration.noneStartFrom'),
        ),
        draft.scenario === undefined && modelField(study),
        { type: 'whole', key: 'seats', label: msg('exploration.seatsPlace') },
        SCHOOLS_FIELD,
        outcomeRow(msg('exploration.improve'), draft.outcome ?? { measure: 'welfare' }, study, (outcome) => ({
          outcome,
        })),
      ],
    },
    robustness: {
      title: msg('exploration.robustness'),
      action: msg('exploration.checkRobustness'),
      help: msg('exploration.runsScenarioUnder'),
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
    const none = draft.scenario === undefined ? String(DEFAULT_DRAWS) : msg('exploration.scenario2');
    return [
      ...own.fields(draft, study, profile),
      { type: 'whole', key: 'draws', label: msg('exploration.simulatedRoundsEach'), none },
    ];
  },
}));
