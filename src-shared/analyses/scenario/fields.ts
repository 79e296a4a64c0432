import { BEHAVIOURS, type Behaviour } from '../../behaviour/conduct';
import type { DataProfile } from '../../market/data-profile';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { choice, named, type Field, type Fields } from '../../settings/fields';
import type { Plan } from '../plan';

const HINTS: Record<Behaviour, [label: string, hint: string]> = {
  adapt: [
    'Adapt their lists',
    'Where the rules reward tactics, families change their lists until cutoffs settle. That takes longer.',
  ],
  unchanged: ['Keep their submitted lists', 'Like a first year, before families have understood the change.'],
  truthful: ['List in their true order', 'Even where that harms them, today as well as in the scenario.'],
};

export function modelField({ models }: Plan): Field & { type: 'choice' } {
  return choice('model', 'Measure gains with', named(models.map(({ name }) => name)), 'The submitted lists alone');
}

/** How a scenario is simulated, as opposed to what it changes. */
export function assumptionFields(
  { model, behaviour = 'adapt' }: ScenarioSpec,
  study: Plan,
  { has }: DataProfile,
): Fields {
  const options = BEHAVIOURS.filter((one) => one !== 'unchanged' || has.choices).map((value) => ({
    value,
    label: HINTS[value][0],
  }));
  const modelled: Fields = [
    {
      ...choice('behaviour', 'Families will', options),
      hint: HINTS[behaviour][1],
      usual: 'adapt',
      set: (one?: string) => ({ behaviour: one, sincere: undefined }),
    },
    behaviour === 'adapt' && {
      type: 'percent',
      key: 'sincere',
      label: 'Families who stay honest regardless',
      none: 'As in the model',
      least: 0,
      most: 1,
    },
    choice(
      'welfareIn',
      'Count gains in',
      [{ value: 'money', label: 'Money, if the model values fees' }],
      "The model's own unit",
    ),
  ];
  return [
    {
      ...modelField(study),
      hint: model ? undefined : 'Families keep their lists, and results follow each change at once.',
      set: (name?: string) =>
        name ? { model: name } : { model: name, behaviour: undefined, sincere: undefined, welfareIn: undefined },
    },
    ...(model ? modelled : []),
    {
      type: 'whole',
      key: 'draws',
      label: 'Simulated rounds',
      usual: DEFAULT_DRAWS,
      step: 100,
      least: 1,
      most: 100_000,
    },
  ];
}
