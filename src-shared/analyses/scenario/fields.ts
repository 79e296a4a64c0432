import { BEHAVIOURS, type Behaviour } from '../../behaviour/conduct';
import type { DataProfile } from '../../market/data-profile';
import { DEFAULT_DRAWS, type ScenarioSpec } from '../../policy/scenario-spec';
import { choice, named, type Field, type Fields } from '../../settings/fields';
import { msg, type Text } from '../../text/message';
import type { Plan } from '../plan';

const HINTS: Record<Behaviour, [label: Text, hint: Text]> = {
  adapt: [msg('scenario.adaptTheirLists'), msg('scenario.whereRulesReward')],
  unchanged: [msg('scenario.keepTheirSubmitted'), msg('scenario.likeFirstYear')],
  truthful: [msg('scenario.listTheirTrue'), msg('scenario.evenWhereHarms')],
};

export function modelField({ models }: Plan): Field & { type: 'choice' } {
  return choice(
    'model',
    msg('scenario.measureGains'),
    named(models.map(({ name }) => name)),
    msg('scenario.submittedListsAlone'),
  );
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
      ...choice('behaviour', msg('scenario.familiesWill'), options),
      hint: HINTS[behaviour][1],
      usual: 'adapt',
      set: (one?: string) => ({ behaviour: one, sincere: undefined }),
    },
    behaviour === 'adapt' && {
      type: 'percent',
      key: 'sincere',
      label: msg('scenario.familiesWhoStay'),
      none: msg('scenario.model'),
      least: 0,
      most: 1,
    },
    choice(
      'welfareIn',
      msg('scenario.countGains'),
      [{ value: 'money', label: msg('scenario.moneyIfModel') }],
      msg('scenario.modelsOwnUnit'),
    ),
  ];
  return [
    {
      ...modelField(study),
      hint: model ? undefined : msg('scenario.familiesKeepTheir'),
      set: (name?: string) =>
        name ? { model: name } : { model: name, behaviour: undefined, sincere: undefined, welfareIn: undefined },
    },
    ...(model ? modelled : []),
    {
      type: 'whole',
      key: 'draws',
      label: msg('scenario.simulatedRounds'),
      usual: DEFAULT_DRAWS,
      step: 100,
      least: 1,
      most: 100_000,
    },
  ];
}
