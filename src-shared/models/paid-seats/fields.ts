import { reads } from '../../admission/mechanisms/registry';
import { numbersOf } from '../../market/describe/attribute-options';
import { formulaInWords } from '../../market/describe/term-words';
import { familyMenu } from '../common/term-options';
import type { FormView, ModelForm } from '../model';
import type { PaidSeatsSpec } from './spec';

const SOURCES = [
  { value: 'favourites', label: 'A survey of favourites' },
  { value: 'order-only', label: "A survey's order alone" },
  { value: 'unused', label: 'The submitted lists' },
];

export function paidSeatsForm(model: PaidSeatsSpec, { profile, rules }: FormView<unknown>): ModelForm {
  const traits = (model.fee ?? []).filter((term) => term !== '1');
  const offered = familyMenu(profile.attributes).traits.map(({ formula, label }) => ({ value: formula, label }));
  const typed = traits.filter((term) => !offered.some(({ value }) => value === term));
  const past = { type: 'choices', none: "This year's cutoffs", options: numbersOf(profile, 'school') } as const;
  return {
    fields: [
      !(rules?.paidSeats && reads(rules, 'paidSeats')) && {
        type: 'note',
        tone: 'warning',
        text: "This method needs today's rules to have paid seats. Set them in the Rules step first.",
      },
      {
        type: 'choices',
        key: 'fee',
        label: 'Fees hurt differently by',
        none: 'The same for everyone',
        options: [...offered, ...typed.map((value) => ({ value, label: formulaInWords(value) }))],
        value: traits,
        set: (terms) => ({ fee: terms && ['1', ...terms] }),
      },
      profile.has.survey || model.survey
        ? { type: 'choice', key: 'survey', label: 'Learn tastes from', options: SOURCES, usual: 'favourites' }
        : { type: 'note', text: 'Tastes come from the lists. If you have a survey ranking, add it in the Data step.' },
      {
        type: 'group',
        label: 'What did families expect?',
        fields: [
          {
            ...past,
            key: 'pastCutoffs',
            label: 'Past cutoffs, one column a year',
            set: (pastCutoffs?: string[]) => ({ pastCutoffs, pastPaidCutoffs: pastCutoffs && model.pastPaidCutoffs }),
          },
          model.pastCutoffs && { ...past, key: 'pastPaidCutoffs', label: 'Past cutoffs of paid seats' },
          {
            type: 'number',
            key: 'spread',
            label: 'Spread of cutoffs, in points',
            none: 'Work it out',
            least: 0,
            set: (spread) => ({ spread: spread || undefined }),
          },
          !!rules?.fallback && {
            type: 'tick',
            key: 'outsideOption',
            label: 'Families may turn down a leftover school',
          },
        ],
      },
    ],
  };
}
