import { reads } from '../../admission/mechanisms/registry';
import { numbersOf } from '../../market/describe/attribute-options';
import { formulaInWords } from '../../market/describe/term-words';
import { msg } from '../../text/message';
import { familyMenu } from '../common/term-options';
import type { FormView, ModelForm } from '../model';
import type { PaidSeatsSpec } from './spec';

const SOURCES = [
  { value: 'favourites', label: msg('paidSeats.surveyFavourites') },
  { value: 'order-only', label: msg('paidSeats.surveysOrderAlone') },
  { value: 'unused', label: msg('paidSeats.submittedLists') },
];

export function paidSeatsForm(model: PaidSeatsSpec, { profile, rules }: FormView<unknown>): ModelForm {
  const traits = (model.fee ?? []).filter((term) => term !== '1');
  const offered = familyMenu(profile.attributes).traits.map(({ formula, label }) => ({ value: formula, label }));
  const typed = traits.filter((term) => !offered.some(({ value }) => value === term));
  const past = { type: 'choices', none: msg('paidSeats.yearsCutoffs'), options: numbersOf(profile, 'school') } as const;
  return {
    fields: [
      !(rules?.paidSeats && reads(rules, 'paidSeats')) && {
        type: 'note',
        tone: 'warning',
        text: msg('paidSeats.methodNeedsTodays'),
      },
      {
        type: 'choices',
        key: 'fee',
        label: msg('paidSeats.feesHurtDifferently'),
        none: msg('paidSeats.sameEveryone'),
        options: [...offered, ...typed.map((value) => ({ value, label: formulaInWords(value) }))],
        value: traits,
        set: (terms) => ({ fee: terms && ['1', ...terms] }),
      },
      profile.has.survey || model.survey
        ? {
            type: 'choice',
            key: 'survey',
            label: msg('paidSeats.learnTastesFrom'),
            options: SOURCES,
            usual: 'favourites',
          }
        : { type: 'note', text: msg('paidSeats.tastesComeFrom') },
      {
        type: 'group',
        label: msg('paidSeats.whatDidFamilies'),
        fields: [
          {
            ...past,
            key: 'pastCutoffs',
            label: msg('paidSeats.pastCutoffsOne'),
            set: (pastCutoffs?: string[]) => ({ pastCutoffs, pastPaidCutoffs: pastCutoffs && model.pastPaidCutoffs }),
          },
          model.pastCutoffs && { ...past, key: 'pastPaidCutoffs', label: msg('paidSeats.pastCutoffsPaid') },
          {
            type: 'number',
            key: 'spread',
            label: msg('paidSeats.spreadCutoffsPoints'),
            none: msg('paidSeats.workOut'),
            least: 0,
            set: (spread) => ({ spread: spread || undefined }),
          },
          !!rules?.fallback && {
            type: 'tick',
            key: 'outsideOption',
            label: msg('paidSeats.familiesMayTurn'),
          },
        ],
      },
    ],
  };
}
